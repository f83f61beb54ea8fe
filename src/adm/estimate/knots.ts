import { checkNotNegative, checkSize } from "../../base/index.ts";
import { drawExponential, type Random } from "../../numerics/index.ts";

const MOST_KNOTS = 1e6;

/** Draws `low`, the points of a Poisson process of `rate` above it, and `high`, in rising order. */
export function poissonKnots(low: number, high: number, rate: number): (random: Random) => Float64Array {
  checkNotNegative("rate", rate);
  const span = high - low;
  checkSize("rate", rate * span, MOST_KNOTS, "knots", "Lower the rate.");
  return (random) => {
    const knots = [low];
    for (let up = drawExponential(random, rate); up < span; up += drawExponential(random, rate)) {
      knots.push(Math.min(low + up, high));
    }
    knots.push(high);
    return new Float64Array(knots);
  };
}
