import { checkCount, InputError, type Monitor } from "../../base/index.ts";
import { roundHalfEven } from "../../numerics/index.ts";
import { checkTableSize } from "../limits.ts";
import type { Deposit, Pool } from "./deposit.ts";
import type { SampleLayout, SamplePools } from "./sample-layout.ts";

/** A pool holds fewer specimens than are wanted from it. */
export class ShortPoolError extends InputError {
  constructor(sample: number, where: string, wanted: number, found: number) {
    const wayOut =
      found === 0
        ? "It meets no time step with any species, or lies beyond the end of the core."
        : "Pick fewer, or bury more specimens in each time step.";
    super("n_specimens", `sample ${sample} needs ${wanted} specimens from ${where}, but finds ${found}. ${wayOut}`);
  }
}

/** How many specimens a sample wants from one of its pools, and how many of those are there. */
export interface Demand {
  readonly pool: Pool;
  readonly where: string;
  readonly wanted: number;
  readonly found: number;
}

/**
 * Of a sample's n specimens round(q · n) come from its foreign pool, unless that is empty, and the rest from its own.
 * Ask from the top down, for the deposit forgets what lies above the sample.
 */
export function demandsOf(deposit: Deposit, { own, foreign }: SamplePools, share: number, specimens: number): Demand[] {
  deposit.release?.(Math.min(...[...own, ...foreign].map(([from]) => from)));
  const mixedIn = roundHalfEven(share * specimens);
  const found = deposit.available(foreign, mixedIn);
  const rest = found > 0 ? specimens - mixedIn : specimens;
  return [
    { pool: own, where: "its own time steps", wanted: rest, found: deposit.available(own, rest) },
    { pool: foreign, where: "the mixing zone around it", wanted: specimens - rest, found },
  ].filter(({ wanted }) => wanted > 0);
}

/** Row-major counts, a row a sample. */
export function pickSamples(
  deposit: Deposit,
  { pools, foreignShare }: Pick<SampleLayout, "pools" | "foreignShare">,
  specimens: number,
  monitor: Monitor,
): Float64Array {
  checkCount("n_specimens", specimens, Number.MAX_SAFE_INTEGER);
  const { species } = deposit;
  checkTableSize("sample_width", pools.length, species.length);
  const data = new Float64Array(pools.length * species.length);
  for (const [i, sample] of pools.entries()) {
    const tally = data.subarray(i * species.length, (i + 1) * species.length);
    for (const { pool, where, wanted, found } of demandsOf(deposit, sample, foreignShare, specimens)) {
      if (found < wanted) throw new ShortPoolError(i + 1, where, wanted, found);
      deposit.pick(pool, wanted, tally);
    }
    monitor.progress(i + 1, pools.length);
  }
  return data;
}
