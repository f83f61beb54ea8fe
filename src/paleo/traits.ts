/** The mean of a trait through time. Each model is sampled exactly, however far apart the times are. */
import type { Series } from "../adm/index.ts";
import { asFloat64, checkAllFinite, checkFinite, checkNotNegative, InputError, type Vector } from "../base/index.ts";
import { drawNormal, randomStream, type Seeded } from "../numerics/index.ts";

export type TraitSeries = Series<"t"> & { readonly y: Float64Array };

/** What is left out comes from {@link STASIS_DEFAULTS}. */
export interface StasisOptions extends Seeded {
  readonly mean?: number | null;
  readonly sd?: number | null;
}

export const STASIS_DEFAULTS = { mean: 0, sd: 1 } as const;

/** What is left out comes from {@link RANDOM_WALK_DEFAULTS}. */
export interface RandomWalkOptions extends Seeded {
  /** Standard deviation of the change over one unit of time. */
  readonly sigma?: number | null;
  /** Drift per unit of time. */
  readonly mu?: number | null;
  /** The value at the first time. */
  readonly y0?: number | null;
}

export const RANDOM_WALK_DEFAULTS = { sigma: 1, mu: 0, y0: 0 } as const;

/** What is left out comes from {@link ORNSTEIN_UHLENBECK_DEFAULTS}. */
export interface OrnsteinUhlenbeckOptions extends Seeded {
  /** The optimum. */
  readonly mu?: number | null;
  /** Strength of the pull towards the optimum, per unit of time. */
  readonly theta?: number | null;
  /** Strength of the noise. */
  readonly sigma?: number | null;
  /** The value at the first time, or a draw from the long-run distribution. */
  readonly y0?: number | "stationary" | null;
}

export const ORNSTEIN_UHLENBECK_DEFAULTS = { mu: 0, theta: 1, sigma: 1, y0: 0 } as const;

/** A repeated time, as of two samples in one bed, is a step in which nothing changes. */
function risingTimes(given: Vector): Float64Array {
  const t = asFloat64(given);
  if (t.length < 2) throw new InputError("t", `must hold at least two times, but has ${t.length}`);
  checkAllFinite("t", t);
  for (let i = 1; i < t.length; i++) {
    if (t[i] < t[i - 1]) {
      throw new InputError(`t[${i + 1}]`, `is ${t[i]}, after ${t[i - 1]}. Sort the times.`);
    }
  }
  return t;
}

/** Independent normal values. */
export function stasis(t: Vector, options: StasisOptions = {}): TraitSeries {
  const mean = options.mean ?? STASIS_DEFAULTS.mean;
  const sd = options.sd ?? STASIS_DEFAULTS.sd;
  checkFinite("mean", mean);
  checkNotNegative("sd", sd);
  const random = randomStream(options.seed, "stasis");
  const y = new Float64Array(t.length);
  for (let i = 0; i < y.length; i++) y[i] = drawNormal(random, mean, sd);
  return { kind: "timelist", t: asFloat64(t), y };
}

/** Brownian motion with drift, dY = μ dt + σ dW. */
export function randomWalk(times: Vector, options: RandomWalkOptions = {}): TraitSeries {
  const t = risingTimes(times);
  const sigma = options.sigma ?? RANDOM_WALK_DEFAULTS.sigma;
  const mu = options.mu ?? RANDOM_WALK_DEFAULTS.mu;
  const y = new Float64Array(t.length);
  y[0] = options.y0 ?? RANDOM_WALK_DEFAULTS.y0;
  checkNotNegative("sigma", sigma);
  checkFinite("mu", mu);
  checkFinite("y0", y[0]);
  const random = randomStream(options.seed, "random walk");
  for (let i = 1; i < t.length; i++) {
    const step = t[i] - t[i - 1];
    y[i] = y[i - 1] + drawNormal(random, mu * step, sigma * Math.sqrt(step));
  }
  return { kind: "timelist", t, y };
}

/**
 * dY = θ (μ − Y) dt + σ dW. Over a step d the distance from μ shrinks by e^(−θd), and normal noise of variance
 * σ² (1 − e^(−2θd)) / 2θ is added.
 */
export function ornsteinUhlenbeck(times: Vector, options: OrnsteinUhlenbeckOptions = {}): TraitSeries {
  const t = risingTimes(times);
  const mu = options.mu ?? ORNSTEIN_UHLENBECK_DEFAULTS.mu;
  const theta = options.theta ?? ORNSTEIN_UHLENBECK_DEFAULTS.theta;
  const sigma = options.sigma ?? ORNSTEIN_UHLENBECK_DEFAULTS.sigma;
  const y0 = options.y0 ?? ORNSTEIN_UHLENBECK_DEFAULTS.y0;
  checkFinite("mu", mu);
  checkNotNegative("theta", theta);
  checkNotNegative("sigma", sigma);
  if (y0 !== "stationary") checkFinite("y0", y0);
  else if (theta === 0) throw new InputError("theta", 'must be positive for y0 = "stationary". Or give y0 a number.');

  const random = randomStream(options.seed, "Ornstein-Uhlenbeck");
  const y = new Float64Array(t.length);
  y[0] = y0 === "stationary" ? drawNormal(random, mu, sigma / Math.sqrt(2 * theta)) : y0;
  for (let i = 1; i < t.length; i++) {
    const step = t[i] - t[i - 1];
    // With p = 1 − e^(−θd), the variance's 1 − e^(−2θd) is p (2 − p), which stays exact for a weak pull.
    const pull = -Math.expm1(-theta * step);
    const variance = pull > 0 ? (pull / theta) * (1 - pull / 2) : step;
    y[i] = y[i - 1] + drawNormal(random, pull * (mu - y[i - 1]), sigma * Math.sqrt(variance));
  }
  return { kind: "timelist", t, y };
}
