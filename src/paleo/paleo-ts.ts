import { checkNotNegative, InputError, type Vector } from "../base/index.ts";
import { average, variance } from "../numerics/index.ts";
import { type PlacedSpecimens, samplePositions } from "./specimens.ts";

/** Summaries of samples, as the R package paleoTS analyses them. */
export interface PaleoTs {
  readonly kind: "paleo_ts";
  /** Means. */
  readonly mm: Float64Array;
  /** Variances, with the divisor n − 1; NaN for a single specimen. */
  readonly vv: Float64Array;
  /** Sizes. */
  readonly nn: Float64Array;
  /** Positions, counted from the first. */
  readonly tt: Float64Array;
  /** The first position, unless that is 0. */
  readonly start_age: number | null;
  readonly time_dir: "increasing" | "decreasing";
}

/** What is left out comes from {@link REDUCE_DEFAULTS}. */
export interface ReduceOptions {
  /** Smaller samples are dropped. */
  readonly min_n?: number | null;
  /** Whether samples at a missing position are dropped. */
  readonly na_rm?: boolean | null;
}

export const REDUCE_DEFAULTS = { min_n: 1, na_rm: true } as const;

/** Each sample's mean, variance and size. */
export function reduceToPaleoTs(x: PlacedSpecimens<Vector>, options: ReduceOptions = {}): PaleoTs {
  const least = options.min_n ?? REDUCE_DEFAULTS.min_n;
  const keepsUnplaced = (options.na_rm ?? REDUCE_DEFAULTS.na_rm) === false;
  checkNotNegative("min_n", least);
  const all = samplePositions(x);
  const infinite = all.findIndex((position) => Math.abs(position) === Number.POSITIVE_INFINITY);
  if (infinite >= 0)
    throw new InputError("x", `sample ${infinite + 1} lies at ${all[infinite]}. Give it a finite position.`);
  const isKept = (_: unknown, i: number): boolean =>
    x.vals[i].length >= least && (keepsUnplaced || !Number.isNaN(all[i]));
  const samples = x.vals.filter(isKept);
  const positions = all.filter(isKept);
  if (samples.length === 0) {
    throw new InputError("x", `has no sample with a known position and at least min_n = ${least} specimen(s)`);
  }
  const first = positions[0];
  const last = positions[positions.length - 1];
  if (Number.isNaN(first) || Number.isNaN(last)) {
    throw new InputError("x", "begins or ends at a missing position, so it has no direction. Set na_rm to true.");
  }
  const decreasing = first > last;
  return {
    kind: "paleo_ts",
    mm: Float64Array.from(samples, average),
    vv: Float64Array.from(samples, variance),
    nn: Float64Array.from(samples, ({ length }) => length),
    tt: first === 0 ? positions : positions.map((position) => (decreasing ? first - position : position - first)),
    start_age: first === 0 ? null : first,
    time_dir: decreasing ? "decreasing" : "increasing",
  };
}
