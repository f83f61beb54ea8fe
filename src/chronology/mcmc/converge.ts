import type { Monitor } from "../../base/index.ts";
import { type Mixing, mixingOf } from "./mixing.ts";
import type { Steps } from "./steps.ts";

export const CHAINS = 4;

export interface Chain {
  sweep(): void;
  /** The present state as a row of numbers. */
  record(): Float64Array;
}

export interface Sampler {
  /** {@link CHAINS} of them, with different starts. */
  readonly chains: readonly Chain[];
  readonly steps: Steps;
  /** The entries of a row that must have converged. */
  readonly watched: readonly number[];
  /** Those of the prior's own parameters. They must have settled when the warming up ends. */
  readonly parameters: readonly number[];
  /** About the microseconds of one sweep. The work is bounded by this count and not by a clock, so that it repeats. */
  readonly sweepCost: number;
}

export interface Draws {
  /** `ssize` rows, chain after chain. */
  readonly rows: Float64Array[];
  /** For each watched entry. */
  readonly mixing: Mixing[];
}

/** Fewer draws than this would not show whether the chains agree. */
const LEAST_DRAWS = 400;
const WARM_UP_DRAWS = 40;
/** The effective draws that a round of warming up must reach, which makes it ten autocorrelation times a chain. */
const WARM_UP_ESS = 40;
/** The estimate of the effective size is itself uncertain, so the aim lies well above the quarter that is promised. */
const AIMED_SHARE = 0.4;
/** The bound on the work for each draw, in the unit of `sweepCost`. Few draws are allowed as much as 1500. */
const MOST_COST = 7500;

function mixingOfRows(rows: readonly Float64Array[], watched: readonly number[]): Mixing[] {
  const column = new Float64Array(rows.length);
  return watched.map((entry) => {
    for (let i = 0; i < rows.length; i++) column[i] = rows[i][entry];
    return mixingOf(column, CHAINS);
  });
}

const leastEss = (mixing: readonly Mixing[]): number =>
  mixing.reduce((least, { ess }) => Math.min(least, ess), Infinity);

function advance(chain: Chain, draws: number, thinning: number, report: () => void): Float64Array[] {
  return Array.from({ length: draws }, () => {
    for (let i = 0; i < thinning; i++) chain.sweep();
    report();
    return chain.record();
  });
}

/** Tunes the steps in rounds of doubling length until the chains agree, and gives the sweeps for an independent draw. */
function warmUp({ chains, steps, watched, parameters }: Sampler, mostSweeps: number, report: () => void): number {
  for (let thinning = 1; ; thinning *= 2) {
    const rows = chains.map((): Float64Array[] => []);
    // The chains share their steps, so they take turns.
    for (let i = 0; i < WARM_UP_DRAWS; i++) {
      for (const [c, chain] of chains.entries()) rows[c].push(...advance(chain, 1, thinning, report));
    }
    if (thinning === 1) continue;
    const sweeps = CHAINS * WARM_UP_DRAWS * thinning;
    const ess = leastEss(mixingOfRows(rows.flat(), watched));
    const settled = ess >= WARM_UP_ESS && leastEss(mixingOfRows(rows.flat(), parameters)) >= WARM_UP_ESS / 2;
    if (settled || 4 * sweeps > mostSweeps) return sweeps / ess;
    steps.loosen();
  }
}

/**
 * Warms up, and then samples until every watched entry has enough effective draws or the work reaches its bound. Each
 * further round doubles the chains' length and keeps every second draw.
 */
export function converge(sampler: Sampler, ssize: number, monitor: Monitor): Draws {
  const { chains, steps, watched, sweepCost } = sampler;
  const each = 2 * Math.ceil(Math.max(ssize, LEAST_DRAWS) / (2 * CHAINS));
  const count = each * CHAINS;
  const mostSweeps = (MOST_COST * Math.max(1500, count)) / sweepCost;

  const time = warmUp(sampler, mostSweeps / 3, () => monitor.progress(0, count));
  steps.tuning = false;

  const affordable = Math.floor(mostSweeps / count);
  let thinning = Math.max(1, Math.min(Math.round(AIMED_SHARE * time), affordable));
  // The number of rounds is not known, so each takes half of what is left of the bar.
  let [done, share] = [0, 0.5];
  const report = (): void => {
    done += share;
    monitor.progress(Math.floor(done), count);
  };
  let kept = chains.map((chain) => advance(chain, each, thinning, report));
  let mixing = mixingOfRows(kept.flat(), watched);
  while (leastEss(mixing) < AIMED_SHARE * count && 2 * thinning <= affordable) {
    thinning *= 2;
    share = (count - done) / count;
    kept = chains.map((chain, c) => [
      ...kept[c].filter((_, i) => i % 2 === 1),
      ...advance(chain, each / 2, thinning, report),
    ]);
    mixing = mixingOfRows(kept.flat(), watched);
  }
  monitor.progress(count, count);

  const all = kept.flat();
  return {
    rows: Array.from({ length: ssize }, (_, i) => all[Math.floor((i * count) / ssize)]),
    mixing: mixing.map(({ ess, rhat }) => ({ ess: Math.min(ess, ssize), rhat })),
  };
}
