/** From a gradient value to the probability that a taxon lives, or is preserved, there. */

import { InputError, type Vector } from "../base/index.ts";
import { type Curve, constantCurve, type Level, stepCurve } from "../numerics/index.ts";

export interface BoundedNicheOptions {
  readonly g_min: number;
  readonly g_max: number;
}

/** What is left out comes from {@link DISCRETE_NICHE_DEFAULTS}. */
export interface DiscreteNicheOptions {
  /** Categories, as names or numbers. Of two equal ones, the first counts. */
  readonly bins: ArrayLike<Level>;
  /** The probability in each. */
  readonly rec_prob: Vector;
  /** The probability anywhere else, and at a missing value. */
  readonly outval?: number | null;
}

export const DISCRETE_NICHE_DEFAULTS = { outval: 0 } as const;

/** 1 from `g_min` to `g_max`, both included. Otherwise 0, also at a missing value. */
export function boundedNiche({ g_min, g_max }: BoundedNicheOptions): Curve {
  if (!(g_min < g_max)) throw new InputError("g_max", `must be more than g_min = ${g_min}, but is ${g_max}`);
  const level = (x: Level): number => (typeof x === "number" && x >= g_min && x <= g_max ? 1 : 0);
  return { ...stepCurve([g_min, g_max], [1], { below: 0, above: 0 }), at: level, level };
}

/** A probability for each category. */
export function discreteNiche({ bins, rec_prob, outval }: DiscreteNicheOptions): Curve {
  if (rec_prob.length !== bins.length) {
    throw new InputError(
      "rec_prob",
      `must hold a value for each of the ${bins.length} bins, but has ${rec_prob.length}`,
    );
  }
  const otherwise = outval ?? DISCRETE_NICHE_DEFAULTS.outval;
  const probabilities = new Map(Array.from(bins, (bin, i) => [bin, rec_prob[i]] as const).reverse());
  probabilities.delete(Number.NaN);
  const level = (x: Level): number => probabilities.get(x) ?? otherwise;
  // Single points add nothing to an integral.
  return { ...constantCurve(otherwise), at: level, level };
}
