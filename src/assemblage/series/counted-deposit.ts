import { InputError, type Vector } from "../../base/index.ts";
import { addMultivariateHypergeometric, type Random } from "../../numerics/index.ts";
import type { Deposit, Pool } from "./deposit.ts";

/** Row k holds each species' specimens in the k steps nearest the top. */
function runningSums(name: string, species: readonly string[], counts: Float64Array, rows: Vector): Float64Array {
  const width = species.length;
  const sums = new Float64Array((rows.length + 1) * width);
  for (let step = 0; step < rows.length; step++) {
    const source = rows[step] * width;
    const above = step * width;
    for (let j = 0; j < width; j++) {
      const count = counts[source + j];
      if (count !== Math.floor(count)) {
        const place = `${name}, row ${rows[step] + 1}, column "${species[j]}"`;
        throw new InputError(place, `must be a whole number of specimens, but is ${count}`);
      }
      sums[above + width + j] = sums[above + j] + count;
    }
  }
  if (sums.subarray(-width).reduce((total, sum) => total + sum, 0) > Number.MAX_SAFE_INTEGER) {
    throw new InputError(name, "holds more than 9 × 10¹⁵ specimens, too many to count exactly");
  }
  return sums;
}

/**
 * A deposit of given counts: a row-major matrix with a column a species, in which step k is row `rows[k]`.
 * A pool is a difference of running sums and a pick a chain of hypergeometric draws, so the cost of a sample
 * goes with the species alone. `name` is what messages call the counts.
 */
export function countedDeposit(
  name: string,
  species: readonly string[],
  counts: Float64Array,
  rows: Vector,
  random: Random,
): Deposit {
  const width = species.length;
  const sums = runningSums(name, species, counts, rows);
  const pooled = new Float64Array(width);
  const countsIn = (pool: Pool): Float64Array => {
    pooled.fill(0);
    for (const [from, to] of pool) {
      for (let j = 0; j < width; j++) pooled[j] += sums[to * width + j] - sums[from * width + j];
    }
    return pooled;
  };
  return {
    species,
    available: (pool, wanted) =>
      Math.min(
        wanted,
        countsIn(pool).reduce((total, count) => total + count, 0),
      ),
    pick: (pool, count, tally) => addMultivariateHypergeometric(random, countsIn(pool), count, tally),
  };
}
