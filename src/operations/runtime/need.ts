/** What the hub must know of a function that lives in a client, and the means to say so. */
import type { z } from "zod";
import type { Monitor } from "../../base/index.ts";
import type { Level } from "../../numerics/index.ts";

export type Need =
  | { form: "exact"; kind: "table" | "lookup" | "probe"; x: Float64Array | Level[]; first?: number }
  | { form: "adaptive"; kind: "table"; x: Float64Array; first?: number }
  | { form: "grid"; x: Float64Array; y: Float64Array }
  | { form: "draws"; count: number };

/** A function's values where a need of the kind "probe" asked for them. The function is then asked about again. */
export interface Probe {
  readonly x: Float64Array;
  readonly y: Float64Array;
}

/** One function among the parameters of a call. */
export interface Site extends Monitor {
  /** As messages name it, such as `input.facies[2].production`. */
  readonly name: string;
  /** How many arguments it requires. */
  readonly arity: number;
  /** The latest probe of each function at this place, such as the draws of one generator. */
  readonly probes: readonly Probe[];
  /**
   * Another part of the parameters, by its dotted path; `*` gives a list with that part of every entry. If a function
   * is still in it, this one waits a round.
   */
  read<Value>(path: string, schema: z.ZodType<Value, unknown>): Value;
}

export type Rule = (site: Site) => Need;

/** By the dotted path of the parameter; `*` stands for any position in a list, and in `name.*` for any key too. */
export type Needs = Readonly<Record<string, Rule>>;

const GOLDEN = (Math.sqrt(5) - 1) / 2;

function rising(points: ArrayLike<number>): Float64Array {
  const sorted = Float64Array.from(points).sort();
  let count = 0;
  for (let i = 0; i < sorted.length; i++) {
    if (Number.isFinite(sorted[i]) && (count === 0 || sorted[i] !== sorted[count - 1])) sorted[count++] = sorted[i];
  }
  return sorted.subarray(0, count);
}

/** The least and the greatest finite value, or two NaN. */
export function extent(values: ArrayLike<number>): [number, number] {
  const sorted = rising(values);
  return [sorted[0] ?? Number.NaN, sorted.at(-1) ?? Number.NaN];
}

export function exactly(points: ArrayLike<Level>): Need & { form: "exact" } {
  const x = [...new Set(Array.from(points))].filter((point) => !Number.isNaN(point));
  return { form: "exact", kind: "lookup", x: x.every((point) => typeof point === "number") ? new Float64Array(x) : x };
}

/** The starting grid is uneven, so that no periodic function looks flat on it. */
export function between(
  [from, to]: readonly number[],
  corners: ArrayLike<number> = [],
  intervals = 4096,
): Need & { form: "adaptive" } {
  const within = Array.from(corners).filter((corner) => corner > from && corner < to);
  const points = new Float64Array(intervals + 1 + within.length);
  for (let i = 0; i < intervals; i++) points[i] = from + ((i + 0.5 * ((i * GOLDEN) % 1)) / intervals) * (to - from);
  points[intervals] = to;
  points.set(within, intervals + 1);
  return { form: "adaptive", kind: "table", x: rising(points) };
}
