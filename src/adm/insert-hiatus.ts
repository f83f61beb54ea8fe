import { checkChoice, checkPositive, InputError } from "../base/index.ts";
import { countAtMost } from "../numerics/index.ts";
import { type Adm, createAdm, createMultiadm, type Multiadm } from "./model.ts";
import type { TiePoints } from "./tie-points.ts";
import { timesOf } from "./time-at.ts";

export interface HiatusOptions {
  readonly h: number;
  readonly duration: number;
  /** Whether the beds above the hiatus become younger (the default), or those below it older. */
  readonly shift?: "above" | "below" | null;
}

/** The first is the default. */
export const SHIFTS = ["above", "below"] as const;

function withHiatus(points: TiePoints, { h: height, duration, shift }: HiatusOptions, name: string): TiePoints {
  const { t, h } = points;
  const [time] = timesOf(points, Float64Array.of(height), { hiat_mode: "end", bdry_pts_hiat: "consistent" });
  if (Number.isNaN(time)) {
    throw new InputError("h", `must lie within ${name}, from ${h[0]} to ${h[h.length - 1]}, but is ${height}.`);
  }
  const [earlier, later] = (shift ?? SHIFTS[0]) === "below" ? [duration, 0] : [0, duration];
  const above = countAtMost(h, height);
  const below = h[above - 1] === height ? above - 1 : above;
  return {
    t: Float64Array.from([
      ...t.subarray(0, below).map((tie) => tie - earlier),
      time - earlier,
      time + later,
      ...t.subarray(above).map((tie) => tie + later),
    ]),
    h: Float64Array.from([...h.subarray(0, below), height, height, ...h.subarray(above)]),
  };
}

/** Lengthens the model, or each member, by a hiatus. Every bed keeps its rate, and a hiatus already there grows. */
export function insertHiatus<X extends Adm | Multiadm>(x: X, options: HiatusOptions): X;
export function insertHiatus(x: Adm | Multiadm, options: HiatusOptions): Adm | Multiadm {
  checkPositive("duration", options.duration);
  checkChoice("shift", options.shift, SHIFTS);
  if (x.kind === "adm") return createAdm({ ...x, ...withHiatus(x, options, "the section") });
  return createMultiadm({
    ...x,
    members: x.members.map((member, i) => withHiatus(member, options, `member ${i + 1}`)),
  });
}
