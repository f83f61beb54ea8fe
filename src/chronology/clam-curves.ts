/** The curves that clam lays through one draw of each date. */
import { countAtMost } from "../numerics/index.ts";

/** Writes the curve's age at each knot into `ages`, from a draw and a weight for each date. */
export type Fit = (draws: Float64Array, weights: Float64Array, ages: Float64Array) => void;

/** Straight lines between the dates at the rising depths `dated`, the outer ones carried on. */
export function linesThrough(dated: Float64Array, knots: Float64Array): Fit {
  const levels = Float64Array.from(new Set(dated));
  const levelOf = Array.from(dated, (depth) => countAtMost(levels, depth) - 1);
  const counts = new Float64Array(levels.length);
  for (const level of levelOf) counts[level]++;
  const above = Array.from(knots, (depth) => Math.min(Math.max(countAtMost(levels, depth) - 1, 0), levels.length - 2));
  const share = knots.map((depth, k) => (depth - levels[above[k]]) / (levels[above[k] + 1] - levels[above[k]]));
  const means = new Float64Array(levels.length);
  return (draws, _, ages) => {
    means.fill(0);
    for (let i = 0; i < draws.length; i++) means[levelOf[i]] += draws[i] / counts[levelOf[i]];
    for (let k = 0; k < ages.length; k++)
      ages[k] = means[above[k]] + share[k] * (means[above[k] + 1] - means[above[k]]);
  };
}

/**
 * Weighted least squares, by polynomials that are orthogonal over the dates (Forsythe 1957), which stay accurate where
 * the normal equations do not: p_(j+1) = (x − a_j)·p_j − b_j·p_(j−1).
 */
export function polynomialThrough(dated: Float64Array, knots: Float64Array, degree: number): Fit {
  const count = dated.length;
  const x = Float64Array.from([...dated, ...knots], (depth) => (depth - dated[0]) / (dated[count - 1] - dated[0]));
  const [p, before] = [x.slice(), x.slice()];
  const left = new Float64Array(count);
  return (draws, weights, ages) => {
    p.fill(1);
    before.fill(0);
    ages.fill(0);
    left.set(draws);
    for (let j = 0, lastNorm = 1; j <= degree; j++) {
      let [norm, moment, projection] = [0, 0, 0];
      for (let i = 0; i < count; i++) {
        norm += weights[i] * p[i] * p[i];
        moment += weights[i] * p[i] * p[i] * x[i];
        projection += weights[i] * p[i] * left[i];
      }
      for (let i = 0; i < x.length; i++) {
        if (i < count) left[i] -= (projection / norm) * p[i];
        else ages[i - count] += (projection / norm) * p[i];
        const next = (x[i] - moment / norm) * p[i] - (norm / lastNorm) * before[i];
        before[i] = p[i];
        p[i] = next;
      }
      lastNorm = norm;
    }
  };
}
