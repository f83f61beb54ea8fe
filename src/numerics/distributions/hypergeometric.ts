import type { Vector } from "../../base/index.ts";
import type { Random } from "../random.ts";
import { logFactorialRatio } from "./log-factorial.ts";
import { LEAST_MEAN_FOR_REJECTION, ratioOfUniforms } from "./ratio-of-uniforms.ts";

function byInversion(random: Random, total: number, marked: number, picks: number): number {
  const neither = total - marked - picks;
  const none = Math.exp(logFactorialRatio(total - marked, neither) - logFactorialRatio(total, total - picks));
  // Rounding can leave the probabilities just short of 1; a draw that falls in the gap is made again.
  for (;;) {
    let rest = random();
    for (let k = 0, mass = none; mass > 0; k++) {
      if (rest <= mass) return k;
      rest -= mass;
      mass *= ((marked - k) * (picks - k)) / ((k + 1) * (neither + k + 1));
    }
  }
}

function byRejection(random: Random, total: number, marked: number, picks: number): number {
  const neither = total - marked - picks;
  const mean = (picks * marked) / total;
  const variance = (mean * (1 - marked / total) * (total - picks)) / (total - 1);
  const mode = Math.floor(((picks + 1) * (marked + 1)) / (total + 2));
  const logRatio = (k: number): number =>
    logFactorialRatio(mode, k) +
    logFactorialRatio(marked - mode, marked - k) +
    logFactorialRatio(picks - mode, picks - k) +
    logFactorialRatio(neither + mode, neither + k);
  return ratioOfUniforms(random, mean, variance, picks, logRatio);
}

/** Marked items among `picks` that are taken without replacement from `total` items, of which `marked` are marked. */
export function drawHypergeometric(random: Random, total: number, marked: number, picks: number): number {
  if (!(marked >= 0 && marked <= total && picks >= 0 && picks <= total && total <= Number.MAX_SAFE_INTEGER)) {
    throw new RangeError(`Cannot pick ${picks} of ${total} items with ${marked} marked.`);
  }
  // The symmetries of the 2 × 2 table lead to picks ≤ marked ≤ total / 2, where every count from 0 to picks can occur.
  if (2 * marked > total) return picks - drawHypergeometric(random, total, total - marked, picks);
  if (2 * picks > total) return marked - drawHypergeometric(random, total, marked, total - picks);
  const fewer = Math.min(marked, picks);
  const more = Math.max(marked, picks);
  if (fewer === 0) return 0;
  return fewer * more < LEAST_MEAN_FOR_REJECTION * total
    ? byInversion(random, total, more, fewer)
    : byRejection(random, total, more, fewer);
}

/** Takes `picks` items without replacement from `counts` items of each kind, and adds the numbers taken to `tally`. */
export function addMultivariateHypergeometric(
  random: Random,
  counts: Vector,
  picks: number,
  tally: Float64Array,
): void {
  let total = 0;
  for (let j = 0; j < counts.length; j++) total += counts[j];
  for (let j = 0, left = picks; left > 0; j++) {
    const taken = drawHypergeometric(random, total, counts[j], left);
    tally[j] += taken;
    left -= taken;
    total -= counts[j];
  }
}
