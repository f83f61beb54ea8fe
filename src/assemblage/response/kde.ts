import { checkNotNegative, checkPositive, checkSize, InputError, orderedRecord } from "../../base/index.ts";
import { roundHalfEven } from "../../numerics/index.ts";
import { sampleTotals } from "../abundance.ts";
import { extremes } from "../dca/vectors.ts";
import { MOST_TABLE_ENTRIES } from "../limits.ts";
import { type BinOptions, type Bins, binSamples } from "./bins.ts";
import { gaussianSmoother, POINTS, type Smoother } from "./density.ts";

/** Defaults: {@link KDE_DEFAULTS}. */
export interface RescaledKdeOptions extends BinOptions {
  /** This share of the smallest positive count is added to every count. */
  readonly abundance_floor_ratio?: number;
  /** Every sample is brought to this many specimens. */
  readonly modeled_site_abundance?: number;
  /** Smooth as R did up to 4.3; false follows R 4.4. */
  readonly old_coords?: boolean;
}

export const KDE_DEFAULTS = { abundance_floor_ratio: 0.5, modeled_site_abundance: 10000, old_coords: true } as const;

export interface SpeciesKde {
  /** Expected relative abundance `y`, if present, at the gradient values `x`. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly bw: number;
  /** The sum, the largest and the smallest of the species' abundances in the bins, in specimens. */
  readonly n: number;
  readonly max_samp_corr_abund: number;
  readonly min_samp_corr_abund: number;
}

export interface RescaledKde {
  readonly kind: "rescaled_kde";
  readonly species: Record<string, SpeciesKde>;
}

function checkBins({ breaks, sizes }: Bins): void {
  const name = "n_breaks_gradient_hist";
  if (sizes.length < 2) throw new InputError(name, "gives one bin, but a curve needs two. Ask for more breaks.");
  const empty = sizes.indexOf(0);
  if (empty < 0) return;
  throw new InputError(
    name,
    `leaves no sample between ${breaks[empty]} and ${breaks[empty + 1]}. Ask for fewer breaks.`,
  );
}

/** A_kj = ⌈Σ_i (z_ij + floor) / (presences + 1)⌉ over the samples of bin k, brought to `specimens`; a row a species. */
function abundanceIfPresent(bins: Bins, specimens: number, floorRatio: number): Float64Array {
  const { abundances, binOf, sizes, presences } = bins;
  const { species, counts } = abundances;
  const totals = sampleTotals("orig_abund_data", abundances);
  const sums = new Float64Array(presences.length);
  let smallest = Number.POSITIVE_INFINITY;
  for (let i = 0; i < totals.length; i++) {
    for (let j = 0; j < species.length; j++) {
      const count = counts[i * species.length + j];
      if (count === 0) continue;
      const z = roundHalfEven((count / totals[i]) * specimens);
      if (z > 0 && z < smallest) smallest = z;
      sums[j * sizes.length + binOf[i]] += z;
    }
  }
  if (smallest === Number.POSITIVE_INFINITY) {
    throw new InputError("modeled_site_abundance", `is ${specimens}, so few that every count rounds to 0. Raise it.`);
  }
  const floor = Math.ceil(floorRatio * smallest);
  if ((specimens + floor) * totals.length > Number.MAX_SAFE_INTEGER) {
    const name = floor > specimens ? "abundance_floor_ratio" : "modeled_site_abundance";
    throw new InputError(name, "gives too many specimens to count exactly. Lower it.");
  }
  return sums.map((sum, at) => Math.ceil((sum + floor * sizes[at % sizes.length]) / (presences[at] + 1)));
}

/**
 * How abundant each species is along the gradient where it is present (Belanger & Bapst 2023): a kernel density of
 * its abundance in the bins, one bin wide, stretched to run from the lowest to the highest of those abundances.
 */
export function getSpeciesSpecificRescaledKde(options: RescaledKdeOptions): RescaledKde {
  const {
    abundance_floor_ratio = KDE_DEFAULTS.abundance_floor_ratio,
    modeled_site_abundance: specimens = KDE_DEFAULTS.modeled_site_abundance,
    old_coords = KDE_DEFAULTS.old_coords,
  } = options;
  checkNotNegative("abundance_floor_ratio", abundance_floor_ratio);
  checkPositive("modeled_site_abundance", specimens);
  const bins = binSamples(options);
  checkBins(bins);
  const { centres, width, abundances } = bins;
  checkSize(
    "orig_abund_data",
    2 * POINTS * abundances.species.length,
    MOST_TABLE_ENTRIES,
    "values",
    "Give fewer species.",
  );
  const inBins = abundanceIfPresent(bins, specimens, abundance_floor_ratio);
  const overAllBins = gaussianSmoother(centres, width, old_coords);
  const smootherFor = (from: number, to: number): Smoother =>
    to - from === centres.length ? overAllBins : gaussianSmoother(centres.subarray(from, to), width, old_coords);

  const curveOf = (j: number): SpeciesKde => {
    const weights = inBins.subarray(j * centres.length, (j + 1) * centres.length);
    const [least, most] = extremes(weights);
    const n = weights.reduce((sum, weight) => sum + weight);
    const facts = { bw: width, n, max_samp_corr_abund: most, min_samp_corr_abund: least };
    const y = new Float64Array(POINTS);
    if (most === 0) return { x: overAllBins.x.slice(), y, ...facts };
    const from = weights.findIndex((weight) => weight > 0);
    const to = weights.findLastIndex((weight) => weight > 0) + 1;
    const { x, smooth } = smootherFor(from, to);
    smooth(weights.subarray(from, to), y);
    const [low, high] = extremes(y);
    const slope = (most - least) / (high - low);
    for (let l = 0; l < POINTS; l++) y[l] = (least + slope * (y[l] - low)) / specimens;
    return { x: x.slice(), y, ...facts };
  };
  return { kind: "rescaled_kde", species: orderedRecord(abundances.species.map((name, j) => [name, curveOf(j)])) };
}
