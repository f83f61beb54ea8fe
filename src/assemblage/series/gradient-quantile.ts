import { checkCount, checkShare, defaultMonitor, type Monitor, type Vector } from "../../base/index.ts";
import { quantileOfSorted, type Seeded } from "../../numerics/index.ts";
import { type AbundanceInput, readAbundances } from "../abundance.ts";
import { checkTableSize, MOST_SAMPLES } from "../limits.ts";
import { BURIAL_DEFAULTS, type ResponseModels, steadyBurial } from "./communities.ts";
import type { Pool } from "./deposit.ts";
import { pickBuried } from "./pick-buried.ts";
import { recovery } from "./recovery.ts";

export interface GradientQuantileOptions extends ResponseModels, Seeded {
  readonly quantile_probs?: Vector;
  readonly n_samples_sim: number;
  readonly gradient_value: number;
  readonly orig_abund_data: AbundanceInput;
  readonly power_root_transform?: number;
  readonly specimens_per_timestep?: number;
  readonly n_specimens: number;
}

export const QUANTILE_DEFAULTS = { quantile_probs: [0.95] } as const;

const STEPS_PER_LAYER = 3;

/**
 * Quantiles of the recovered score while the gradient stands still. Each sample is picked from two layers of three
 * communities, and shares a layer with each neighbour. A real sample that averages more communities scatters less.
 */
export function simulateGradientQuantile(
  options: GradientQuantileOptions,
  monitor: Monitor = defaultMonitor,
): Float64Array {
  const {
    quantile_probs = QUANTILE_DEFAULTS.quantile_probs,
    n_samples_sim,
    specimens_per_timestep = BURIAL_DEFAULTS.specimens_per_timestep,
    power_root_transform,
  } = options;
  for (const p of quantile_probs) checkShare("quantile_probs", p);
  checkCount("n_samples_sim", n_samples_sim, MOST_SAMPLES);
  const gradient_values = new Float64Array((n_samples_sim + 1) * STEPS_PER_LAYER).fill(options.gradient_value);
  const burial = steadyBurial({ ...options, gradient_values, specimens_per_timestep }, () => "gradient_value");
  checkTableSize("n_samples_sim", n_samples_sim, burial.species.length);
  const real = readAbundances("orig_abund_data", options.orig_abund_data);
  const score = recovery(burial.species, real, { power_root_transform }, monitor);
  const pools = Array.from({ length: n_samples_sim }, (_, k): { own: Pool; foreign: Pool } => ({
    own: [[k * STEPS_PER_LAYER, (k + 2) * STEPS_PER_LAYER]],
    foreign: [],
  }));
  const scores = score(pickBuried(burial, { pools, foreignShare: 0 }, options, monitor));
  // A sample that holds only species unknown to the real samples has no score.
  const sorted = scores.filter((value) => !Number.isNaN(value)).sort();
  return Float64Array.from(quantile_probs, (p) => quantileOfSorted(sorted, p));
}
