import { checkFinite, defaultMonitor, InputError, type Monitor, type Vector } from "../../base/index.ts";
import { type Seeded, seedOrDraw } from "../../numerics/index.ts";
import type { Adm, Multiadm } from "../model.ts";
import { checkEnsembleSize } from "./checks.ts";
import { drawFrom, type FixedOrDrawn, memberStream } from "./sampler.ts";

/** What is left out comes from {@link ANCHOR_DEFAULTS}. */
export interface AnchorOptions extends Seeded {
  /** The tie point that is dated, counted from 1. */
  readonly index?: "first" | "last" | number | null;
  /** Its time: a number, or a list of one. */
  readonly t_anchor: FixedOrDrawn<number | Vector>;
  /** Number of members. */
  readonly n?: number | null;
}

export const ANCHOR_DEFAULTS = { index: "last", n: 1000 } as const;

/** Copies of a floating model, each shifted in time so that one tie point falls on a fresh draw of its date. */
export function anchor(x: Adm, options: AnchorOptions, monitor: Monitor = defaultMonitor): Multiadm {
  const { length } = x.t;
  const dated = options.index ?? ANCHOR_DEFAULTS.index;
  const index = dated === "first" ? 1 : dated === "last" ? length : dated;
  if (!Number.isInteger(index) || index < 1 || index > length) {
    throw new InputError("index", `must be "first", "last" or a whole number from 1 to ${length}, but is ${index}.`);
  }
  const count = options.n ?? ANCHOR_DEFAULTS.n;
  checkEnsembleSize(count, "n", length);
  const seed = seedOrDraw(options.seed);
  const offsets = x.t.map((time) => time - x.t[index - 1]);
  const members = Array.from({ length: count }, (_, member) => {
    const drawn = drawFrom(options.t_anchor, "t_anchor", memberStream(seed, member), member);
    const dates = typeof drawn === "number" ? [drawn] : drawn;
    if (dates.length !== 1) throw new InputError("t_anchor", `must give one time, but gives ${dates.length}.`);
    const date = dates[0];
    checkFinite("t_anchor", date);
    const t = new Float64Array(length);
    for (let i = 0; i < length; i++) t[i] = date + offsets[i];
    monitor.progress(member + 1, count);
    return { t, h: x.h };
  });
  return { kind: "multiadm", members, t_unit: x.t_unit, l_unit: x.l_unit, seed };
}
