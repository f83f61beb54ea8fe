import type { Vector } from "../../base/index.ts";
import type { Random } from "../random.ts";
import { logFactorialRatio } from "./log-factorial.ts";
import { LEAST_MEAN_FOR_REJECTION, ratioOfUniforms } from "./ratio-of-uniforms.ts";

function byInversion(random: Random, trials: number, p: number): number {
  const odds = p / (1 - p);
  const none = Math.exp(trials * Math.log1p(-p));
  // Rounding can leave the probabilities just short of 1; a draw that falls in the gap is made again.
  for (;;) {
    let rest = random();
    for (let k = 0, mass = none; mass > 0; k++) {
      if (rest <= mass) return k;
      rest -= mass;
      mass *= (odds * (trials - k)) / (k + 1);
    }
  }
}

function byRejection(random: Random, trials: number, p: number): number {
  const mode = Math.floor((trials + 1) * p);
  const logOdds = Math.log(p / (1 - p));
  const logRatio = (k: number): number =>
    logFactorialRatio(mode, k) + logFactorialRatio(trials - mode, trials - k) + (k - mode) * logOdds;
  return ratioOfUniforms(random, trials * p, trials * p * (1 - p), trials, logRatio);
}

/** Successes in a whole number of independent trials, each with probability `p`. */
export function drawBinomial(random: Random, trials: number, p: number): number {
  if (!(trials >= 0 && trials <= Number.MAX_SAFE_INTEGER && p >= 0 && p <= 1)) {
    throw new RangeError(`There is no binomial distribution of ${trials} trials with probability ${p}.`);
  }
  if (p > 0.5) return trials - drawBinomial(random, trials, 1 - p);
  if (p === 0 || trials === 0) return 0;
  return trials * p < LEAST_MEAN_FOR_REJECTION ? byInversion(random, trials, p) : byRejection(random, trials, p);
}

/** Shares `trials` out in proportion to `weights`, by a chain of binomial draws. All 0 if every weight is 0. */
export function drawMultinomial(random: Random, trials: number, weights: Vector): Float64Array {
  // Each entry first holds the weight from there on. Summed from the end, the last positive weight has a share of exactly 1.
  const counts = new Float64Array(weights.length);
  for (let j = weights.length - 1, sum = 0; j >= 0; j--) {
    sum += weights[j];
    counts[j] = sum;
  }
  for (let j = 0, left = trials; j < weights.length; j++) {
    counts[j] = weights[j] > 0 ? drawBinomial(random, left, weights[j] / counts[j]) : 0;
    left -= counts[j];
  }
  return counts;
}
