import type { Vector } from "../../base/index.ts";
import { quantileOfSorted } from "../../numerics/index.ts";

/** How well some chains have explored one quantity. */
export interface Mixing {
  /** The number of independent draws that would fix the mean as well. */
  readonly ess: number;
  /** The spread of all draws over that within half a chain. It is 1 when the chains agree. */
  readonly rhat: number;
}

const SUBSAMPLE = 128;

/** A copy with far-out values drawn in, since a Cauchy tail has no variance. A normal's would be 8 sd out. */
function fenced(draws: Vector): Float64Array {
  const stride = Math.ceil(draws.length / SUBSAMPLE);
  const some = new Float64Array(Math.floor(draws.length / stride)).map((_, i) => draws[i * stride]).sort();
  const [low, high] = [quantileOfSorted(some, 0.05), quantileOfSorted(some, 0.95)];
  const values = new Float64Array(draws);
  if (!(high > low)) return values;
  const [least, most] = [low - 2 * (high - low), high + 2 * (high - low)];
  for (let i = 0; i < values.length; i++) values[i] = Math.min(most, Math.max(least, values[i]));
  return values;
}

/** Takes its own mean from each run of `length` values, and gives the variance of those means. */
function centre(values: Float64Array, length: number): number {
  const origin = values[0];
  const runs = values.length / length;
  let [sum, squares] = [0, 0];
  for (let start = 0; start < values.length; start += length) {
    let mean = 0;
    for (let i = start; i < start + length; i++) mean += values[i] - origin;
    mean /= length;
    for (let i = start; i < start + length; i++) values[i] = values[i] - origin - mean;
    sum += mean;
    squares += mean * mean;
  }
  return Math.max(0, squares - (sum * sum) / runs) / (runs - 1);
}

function autocovariance(centred: Float64Array, length: number, lag: number): number {
  let sum = 0;
  for (let start = 0; start < centred.length; start += length) {
    for (let i = start + lag; i < start + length; i++) sum += centred[i] * centred[i - lag];
  }
  return sum / centred.length;
}

/**
 * The effective sample size and split R̂ of Gelman et al. (2013, §11.4–5), with Geyer's (1992) initial monotone sequence.
 * `draws` holds the chains one after another, each of the same even length. The size is at most the number of draws.
 */
export function mixingOf(draws: Vector, chains: number): Mixing {
  const length = draws.length / (2 * chains);
  if (!Number.isInteger(length) || length < 2) {
    throw new RangeError(`${draws.length} draws do not make ${chains} chains of an even length.`);
  }
  const values = fenced(draws);
  const between = centre(values, length);
  const within = (autocovariance(values, length, 0) * length) / (length - 1);
  const total = (within * (length - 1)) / length + between;
  if (total === 0) return { ess: draws.length, rhat: 1 };

  const correlation = (lag: number): number =>
    lag === 0 ? 1 : 1 - (within - autocovariance(values, length, lag)) / total;
  let time = -1;
  for (let lag = 0, last = 2; lag + 1 < length; lag += 2) {
    last = Math.min(last, correlation(lag) + correlation(lag + 1));
    if (!(last > 0)) break;
    time += 2 * last;
  }
  return { ess: draws.length / Math.max(1, time), rhat: Math.sqrt(total / within) };
}
