import type { Monitor } from "../../base/index.ts";
import { type Abundances, matchSpecies } from "../abundance.ts";
import { type DcaSettings, sampleScorer } from "../dca/sample-dca.ts";

/** Scores row-major counts of the modelled `species`. A mismatch with the real samples is refused before any are picked. */
export function recovery(
  species: readonly string[],
  real: Abundances,
  settings: DcaSettings,
  monitor: Monitor,
): (counts: Float64Array) => Float64Array {
  matchSpecies("kde_rescaled", { species }, "orig_abund_data", real);
  const score = sampleScorer(real, settings, monitor);
  return (counts) => score({ species, samples: counts.length / species.length, counts });
}
