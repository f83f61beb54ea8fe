import { defaultMonitor, InputError, type Monitor, type Table } from "../../base/index.ts";
import { abundanceTable } from "../abundance.ts";
import { type CommunityOptions, steadyBurial } from "./communities.ts";
import type { Pool } from "./deposit.ts";
import { pickBuried } from "./pick-buried.ts";

export interface MixedSampleOptions extends CommunityOptions {
  readonly n_specimens: number;
}

/** One sample, picked without replacement from the pooled communities of all the gradient values. */
export function simMixedAssemblageSample(
  options: MixedSampleOptions,
  monitor: Monitor = defaultMonitor,
): { sim_sample: Table<Float64Array> } {
  if (options.gradient_values.length === 0) throw new InputError("gradient_values", "must hold at least one value");
  const own: Pool = [[0, options.gradient_values.length]];
  const layout = { pools: [{ own, foreign: [] }], foreignShare: 0 };
  const burial = steadyBurial(options);
  return { sim_sample: abundanceTable(burial.species, pickBuried(burial, layout, options, monitor)) };
}
