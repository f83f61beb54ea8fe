import type { Monitor } from "../../base/index.ts";
import { countAtMost } from "../../numerics/index.ts";
import type { Core } from "../core.ts";
import { shown } from "../dates.ts";
import type { Diagnostics } from "../estimate.ts";
import type { Mixing } from "./mixing.ts";

const PROMISED_SHARE = 1 / 4;
const LARGEST_RHAT = 1.1;

/** The last of the knots at each depth: at a hiatus, the older age. */
export function knotsAt(knots: Float64Array, depths: Iterable<number>): number[] {
  return Array.from(depths, (depth) => countAtMost(knots, depth) - 1);
}

/** `mixing` is that at the core's depths and then at `otherDepths`. Warns of the worst, unless it keeps the promise. */
export function diagnose(
  { depths, ssize }: Core,
  otherDepths: Iterable<number>,
  mixing: readonly Mixing[],
  wayOut: string,
  monitor: Monitor,
): Omit<Diagnostics, "depth"> {
  const [worst] = [...depths, ...otherDepths]
    .map((depth, i) => ({ depth, ...mixing[i] }))
    .filter(({ ess, rhat }) => !(ess >= PROMISED_SHARE * ssize && rhat <= LARGEST_RHAT))
    .sort((a, b) => a.ess - b.ess);
  if (worst) {
    monitor.warn(
      `The chains have not converged: at depth ${shown(worst.depth)} the ${ssize} members are worth ` +
        `${Math.round(worst.ess)} independent ones, and R-hat is ${worst.rhat.toFixed(2)}. ` +
        `Look for dates that contradict each other, or ${wayOut}.`,
    );
  }
  return { ess: depths.map((_, i) => mixing[i].ess), rhat: depths.map((_, i) => mixing[i].rhat) };
}
