import type { Vector } from "../base/index.ts";

/** Quantile p of rising values: linear at position (n − 1)·p, R's default (type 7). NaN if there are none. */
export function quantileOfSorted(sorted: Vector, p: number): number {
  if (sorted.length === 0) return Number.NaN;
  const position = (sorted.length - 1) * p;
  const below = Math.floor(position);
  const share = position - below;
  if (share === 0 || sorted[below] === sorted[below + 1]) return sorted[below];
  return (1 - share) * sorted[below] + share * sorted[below + 1];
}

/** Quantile p of the values that are not missing. */
export function quantile(values: Vector, p: number): number {
  const present = new Float64Array(values).filter((value) => !Number.isNaN(value));
  return quantileOfSorted(present.sort(), p);
}
