/** What may be done to abundances before they are ordinated. Each function gives new row-major counts. */
import { checkAllFinite, checkNotNegative, checkPositive, InputError, type Vector } from "../../base/index.ts";
import { interpolate } from "../../numerics/index.ts";
import { type AbundanceInput, type Abundances, abundanceTable, readAbundances } from "../abundance.ts";
import { extremes } from "./vectors.ts";

export interface Downweighted {
  readonly veg: Record<string, Float64Array>;
  readonly v: Float64Array;
  readonly fraction: number;
}

export const DOWNWEIGHT_DEFAULTS = { fraction: 5 } as const;

/** Replaces each positive entry by interpolating in the points (`before`, `after`), if there are any. */
export function transformPiecewise(counts: Float64Array, before?: Vector | null, after?: Vector | null): Float64Array {
  if (!before && !after) return counts;
  if (!before) throw new InputError("before", "is required when after is given");
  if (!after) throw new InputError("after", "is required when before is given");
  if (before.length === 0) throw new InputError("before", "is empty. Leave it out to keep the abundances as they are.");
  if (after.length !== before.length) {
    throw new InputError("after", `has ${after.length} values, but before has ${before.length}`);
  }
  checkAllFinite("before", before);
  for (let i = 0; i < before.length; i++) {
    checkNotNegative(`after[${i + 1}]`, after[i]);
    if (i > 0 && before[i] <= before[i - 1]) {
      throw new InputError(`before[${i + 1}]`, `is ${before[i]} after ${before[i - 1]}, but the values must rise`);
    }
  }
  return counts.map((count) => (count > 0 ? interpolate(before, after, count) : 0));
}

/** v_j = min(1, e_j / (max e / fraction)), with the effective frequency e_j = (Σ_i a_ij)² / Σ_i a_ij² (Hill 1979). */
export function rarityWeights(counts: Float64Array, width: number, fraction: number): Float64Array {
  const sums = new Float64Array(width);
  const squares = new Float64Array(width);
  for (let k = 0; k < counts.length; k++) {
    sums[k % width] += counts[k];
    squares[k % width] += counts[k] * counts[k];
  }
  const frequencies = sums.map((sum, j) => (sum * sum) / (squares[j] + 1e-10));
  if (!frequencies.every(Number.isFinite)) throw new InputError("veg", "is too large to square. Scale it down.");
  const threshold = extremes(frequencies)[1] / fraction;
  return frequencies.map((frequency) => (frequency < threshold ? frequency / threshold : 1));
}

export function weighSpecies(counts: Float64Array, weights: Vector): Float64Array {
  return counts.map((count, k) => count * weights[k % weights.length]);
}

/** Downweights the species that are rarer than 1 / `fraction` of the commonest. A fraction below 1 means its reciprocal. */
export function downweight(veg: AbundanceInput, options: { readonly fraction?: number } = {}): Downweighted {
  const given = options.fraction ?? DOWNWEIGHT_DEFAULTS.fraction;
  checkPositive("fraction", given);
  const fraction = given < 1 ? 1 / given : given;
  const { species, counts } = readAbundances("veg", veg);
  const v = rarityWeights(counts, species.length, fraction);
  return { veg: abundanceTable(species, weighSpecies(counts, v)), v, fraction };
}

/** (b_j / Σ b)^(1 / root) in every sample. An empty sample stays empty. */
export function relativeAbundances(name: string, { species, counts }: Abundances, root: number): Float64Array {
  const width = species.length;
  const shares = new Float64Array(counts.length);
  for (let row = 0; row < counts.length; row += width) {
    let total = 0;
    for (let k = row; k < row + width; k++) total += counts[k];
    if (!Number.isFinite(total))
      throw new InputError(`${name}, row ${row / width + 1}`, "is too large to sum. Scale it down.");
    if (total > 0) for (let k = row; k < row + width; k++) shares[k] = counts[k] / total;
  }
  return root === 1 ? shares : shares.map((share) => (share > 0 ? share ** (1 / root) : 0));
}
