import type { Vector } from "../base/index.ts";

/** How many entries of the non-falling `sorted` are at most `value`. */
export function countAtMost(sorted: Vector, value: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Linear between the points (x, y) and constant beyond them. `x` must not fall; at a repeated x the last y holds. */
export function interpolate(x: Vector, y: Vector, at: number): number {
  if (Number.isNaN(at)) return Number.NaN;
  const next = countAtMost(x, at);
  if (next === 0) return y[0];
  const i = next - 1;
  if (next === x.length || at === x[i]) return y[i];
  return y[i] + (y[next] - y[i]) * ((at - x[i]) / (x[next] - x[i]));
}

/** Points sorted by x, with those at one x replaced by their mean, as R's interpolators do. */
export function mergeKnots(x: Vector, y: Vector): { x: Float64Array; y: Float64Array } {
  const byX = new Map<number, number[]>();
  for (let i = 0; i < x.length; i++) {
    if (byX.has(x[i])) byX.get(x[i])?.push(y[i]);
    else byX.set(x[i], [y[i]]);
  }
  const knots = [...byX].sort(([a], [b]) => a - b);
  return {
    x: Float64Array.from(knots, ([at]) => at),
    y: Float64Array.from(knots, ([, values]) => values.reduce((sum, value) => sum + value) / values.length),
  };
}
