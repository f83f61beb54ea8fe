import { checkNotNegative, orderedRecord } from "../../base/index.ts";
import { type BinOptions, binSamples } from "./bins.ts";

/** Defaults: {@link OCCURRENCE_DEFAULTS}. */
export interface ProbOccOptions extends BinOptions {
  /** Samples with every species present that are added to each bin. */
  readonly occurrence_floor?: number;
}

export const OCCURRENCE_DEFAULTS = { occurrence_floor: 0 } as const;

export interface ProbOcc {
  readonly kind: "prob_occ";
  /** The bins' edges, their numbers of samples, and their centres. */
  readonly breaks: Float64Array;
  readonly counts: Float64Array;
  readonly x: Float64Array;
  /** NaN in an empty bin, unless there is a floor. */
  readonly species: Record<string, Float64Array>;
}

/** The chance of finding each species in each bin: (samples with it + floor) / (samples + floor). */
export function getProbOccViaPresAbs(options: ProbOccOptions): ProbOcc {
  const { occurrence_floor: floor = OCCURRENCE_DEFAULTS.occurrence_floor } = options;
  checkNotNegative("occurrence_floor", floor);
  const { abundances, breaks, centres, sizes, presences } = binSamples(options);
  const chances = (j: number): Float64Array =>
    sizes.map((size, k) => (presences[j * sizes.length + k] + floor) / (size + floor));
  const species = orderedRecord(abundances.species.map((name, j) => [name, chances(j)]));
  return { kind: "prob_occ", breaks, counts: sizes, x: centres, species };
}
