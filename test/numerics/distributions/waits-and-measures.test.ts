import { expect, it } from "vitest";
import {
  countAtMost,
  drawExponential,
  drawGamma,
  drawNormal,
  drawPoisson,
  randomStream,
} from "../../../src/numerics/index.ts";
import { misfit } from "../../chi-square.ts";

/** The quantiles below are R's qnorm and qgamma at these probabilities. */
const CUTS = [0.0001, 0.01, 0.1, 0.3, 0.5, 0.7, 0.9, 0.99, 0.9999];
const SHARES = new Map([...CUTS, 1].map((p, i) => [i, p - (CUTS[i - 1] ?? 0)]));

function misfitToQuantiles(quantiles, draws, draw) {
  const random = randomStream(1, "quantiles");
  return misfit(SHARES, draws, () => countAtMost(quantiles, draw(random)));
}

it("draws normal values, far into both tails", () => {
  const half = [0.524400512708, 1.28155156554, 2.32634787404, 3.71901648546];
  const quantiles = [...half.toReversed().map((z) => -z), 0, ...half].map((z) => 5 + 2 * z);
  expect(misfitToQuantiles(quantiles, 3e6, (random) => drawNormal(random, 5, 2))).toBeLessThan(4);
});

it("draws the normal law beyond the ziggurat's last layer", () => {
  // R's qnorm((1 - CUTS) * pnorm(-3.654152885361009), lower.tail = FALSE)
  const quantiles = [3.6541785, 3.656731, 3.6811007, 3.7446815, 3.828329, 3.9522811, 4.2076567, 4.7016778, 5.5677616];
  const fromTail = (random) => {
    // This first number falls in the tail of the lowest layer.
    const first = [0.9999 / 256];
    return drawNormal(() => first.pop() ?? random());
  };
  expect(misfitToQuantiles(quantiles, 1e5, fromTail)).toBeLessThan(4);
});

it("draws exponential waits", () => {
  const quantiles = CUTS.map((p) => -Math.log1p(-p) / 3);
  expect(misfitToQuantiles(quantiles, 2e5, (random) => drawExponential(random, 3))).toBeLessThan(4);
});

it.each([
  [0.2, [6.52548e-21, 6.52548e-11, 6.52552e-6, 0.00158779, 0.0207463, 0.121038, 0.604902, 2.2023, 6.12696]],
  [1, CUTS.map((p) => -Math.log1p(-p))],
  [2.5, [0.0410887, 0.277149, 0.805154, 1.49995, 2.17573, 3.03221, 4.61818, 7.54314, 12.8724]],
  [400, [329.8593, 354.9485, 374.5926, 389.2753, 399.6667, 410.2415, 425.8356, 447.9921, 478.6907]],
])("draws gamma values of shape %d", (shape, quantiles) => {
  expect(misfitToQuantiles(quantiles, 2e5, (random) => 4 * drawGamma(random, shape, 4))).toBeLessThan(4);
});

it.each([0.05, 3, 29.9, 30, 47.5, 5000])("draws Poisson counts of mean %d", (mean) => {
  const masses = new Map();
  for (let k = 0, logMass = -mean; k < 2 * mean + 50; k++) {
    masses.set(k, Math.exp(logMass));
    logMass += Math.log(mean / (k + 1));
  }
  const random = randomStream(mean, "poisson");
  expect(misfit(masses, 1e5, () => drawPoisson(random, mean))).toBeLessThan(4);
});

it("counts nothing at mean 0, and refuses a distribution that does not exist", () => {
  const random = randomStream(1, "edges");
  expect(drawPoisson(random, 0)).toBe(0);
  expect(() => drawPoisson(random, Number.NaN)).toThrow(RangeError);
  expect(() => drawGamma(random, 0)).toThrow(RangeError);
});
