import type { CheckedDate } from "../dates.ts";
import { gridOf } from "../distribution.ts";
import { Fit } from "../mcmc/fit.ts";

/** ∫ (1 + z²/100)^(−101/2) dz */
const NEAR_NORMAL_AREA = 2.512902580371;

/** (1 + z²/100)^(−101/2): Student's t with 100 degrees of freedom. */
function nearNormal(zz: number): number {
  const q = 1 / (1 + zz / 100);
  const q2 = q * q;
  const q4 = q2 * q2;
  const q16 = q4 * q4 * (q4 * q4);
  return q16 * q16 * q16 * q2 * Math.sqrt(q);
}

/** The area under the Cauchy kernel over that under the near-normal one. */
function areaRatio({ curve, y, sigma }: CheckedDate): number {
  if (!curve) return Math.PI / NEAR_NORMAL_AREA;
  const { value: age, variance, width } = gridOf(curve, false);
  let near = 0;
  let far = 0;
  for (let i = 0; i < age.length; i++) {
    const square = (y - age[i]) * (y - age[i]);
    const v = sigma * sigma + variance[i];
    far += (width[i] * v) / (v + square);
    if (square < 400 * v) near += width[i] * nearNormal(square / v);
  }
  return near > 0 ? far / near : Math.PI / NEAR_NORMAL_AREA;
}

/** For each date, the weight of the Cauchy kernel beside the near-normal one: infinite for a sure outlier. */
export function outlierWeights(dates: readonly CheckedDate[]): Float64Array {
  return Float64Array.from(dates, (date) => date.outlier_prob / (1 - date.outlier_prob) / areaRatio(date));
}

/** The outlier's share of the likelihood of a date that misses by z. */
export function outlierShare(weight: number, z: number): number {
  return weight === 0 ? 0 : 1 / (1 + (nearNormal(z * z) * (1 + z * z)) / weight);
}

/** (1 − p)·g₁₀₀ + p·g₁, where g_ν is Student's t in z, scaled to sum to 1 over the curve. */
export class BchronFit extends Fit {
  private readonly weights: Float64Array;

  constructor(dates: readonly CheckedDate[], weights: Float64Array) {
    super(dates);
    this.weights = weights;
  }

  protected weigh(i: number, zz: number): void {
    const weight = this.weights[i];
    const likelihood = weight === 0 ? 1 : nearNormal(zz) / weight + 1 / (1 + zz);
    this.triedFactor[i] = 1 / (likelihood * likelihood);
    this.triedTerm[i] = weight === 0 ? 101 * Math.log(1 + zz / 100) : 0;
  }
}
