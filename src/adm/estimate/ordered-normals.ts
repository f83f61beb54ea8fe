/**
 * Normal values, given that they rise. Redrawing until they do takes for ever once a dozen overlap, so they are drawn
 * directly. With φᵢ the density of value i, let F₀ = 1 and Fᵢ(x) = ∫ φᵢ·Fᵢ₋₁ up to x. The last value has the
 * distribution function Fₙ, and each earlier one Fᵢ, cut off at the value after it.
 */

import { InputError } from "../../base/index.ts";
import { countAtMost, interpolate, type Random } from "../../numerics/index.ts";

/** The integrals are taken on a grid that reaches this many standard deviations to either side of each mean. */
const REACH = 8;
const STEPS_PER_SD = 32;

/** Walks up in steps that suit the narrowest distribution within reach, and jumps to where the next one begins. */
function gridFor(mean: Float64Array, sd: Float64Array): Float64Array {
  const starts = mean.map((centre, i) => centre - REACH * sd[i]);
  const ends = mean.map((centre, i) => centre + REACH * sd[i]);
  const grid: number[] = [];
  for (let x = Math.min(...starts); x < Infinity; ) {
    grid.push(x);
    let next = Infinity;
    for (let i = 0; i < mean.length; i++) {
      if (x < ends[i]) next = Math.min(next, x < starts[i] ? starts[i] : x + sd[i] / STEPS_PER_SD);
    }
    x = next;
  }
  return Float64Array.from(grid);
}

/** Each sd must be large enough that a 32nd of it changes its mean. `name` is the parameter that holds the means. */
export function orderedNormals(mean: Float64Array, sd: Float64Array, name: string): (random: Random) => Float64Array {
  const grid = gridFor(mean, sd);
  let before: Float64Array = grid.map(() => 1);
  const distributions = Array.from(mean, (centre, i) => {
    const sums = new Float64Array(grid.length);
    for (let k = 1; k < grid.length; k++) {
      const z = ((grid[k - 1] + grid[k]) / 2 - centre) / sd[i];
      const density = Math.abs(z) < REACH ? Math.exp((-z * z) / 2) : 0;
      sums[k] = sums[k - 1] + (density * (grid[k] - grid[k - 1]) * (before[k - 1] + before[k])) / 2;
    }
    const total = sums[grid.length - 1];
    if (!(total > 0)) {
      const fault = "is out of order with those before it by far more than their errors. Check the order, or drop one.";
      throw new InputError(`${name}[${i + 1}]`, fault);
    }
    before = sums.map((sum) => sum / total);
    return before;
  });

  return (random) => {
    const values = new Float64Array(mean.length);
    for (let i = mean.length - 1, limit = Infinity; i >= 0; limit = values[i--]) {
      const sums = distributions[i];
      const share = random() * interpolate(grid, sums, limit);
      const k = countAtMost(sums, share);
      values[i] = grid[k - 1] + ((grid[k] - grid[k - 1]) * (share - sums[k - 1])) / (sums[k] - sums[k - 1]);
    }
    return values;
  };
}
