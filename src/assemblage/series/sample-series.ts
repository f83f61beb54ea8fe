import {
  asFloat64,
  checkAllFinite,
  defaultMonitor,
  InputError,
  isNumericArray,
  type Monitor,
  type NdArray,
  type Table,
} from "../../base/index.ts";
import { randomStream, type Seeded } from "../../numerics/index.ts";
import { type AbundanceInput, abundanceTable, readAbundances } from "../abundance.ts";
import { countedDeposit } from "./counted-deposit.ts";
import { pickSamples } from "./pick-samples.ts";
import { layOutSamples, type SamplingOptions } from "./sample-layout.ts";

export interface FossilSeriesOptions<Steps extends Table = Table> extends SamplingOptions, Seeded {
  /** A row a time step, in any order. Only its column `sed_column_depth` is used. */
  readonly sim_time_var: Steps;
  /** Whole numbers, a row for each row of `sim_time_var`. */
  readonly timestep_abundances: AbundanceInput;
  readonly n_specimens: number;
}

/** Samples are listed from the top down. */
export interface FossilSeries<Steps extends Table = Table> {
  sim_time_var: Steps;
  abundance_table: Table<Float64Array>;
  /** A row [bottom, top] for each sample. */
  sample_intervals: NdArray;
  /** Likewise for the mixing zones; all missing without mixing. */
  bioturb_intervals: NdArray;
}

function depthsOf({ sed_column_depth: depths }: Table): Float64Array {
  if (!isNumericArray(depths))
    throw new InputError("sim_time_var", 'needs a column of numbers called "sed_column_depth"');
  if (depths.length === 0) throw new InputError("sim_time_var", "has no rows");
  checkAllFinite("sim_time_var.sed_column_depth", depths);
  return asFloat64(depths);
}

/** Cuts a column of given communities into samples, mixes in their surroundings and picks specimens from each. */
export function sampleFossilSeries<Steps extends Table>(
  options: FossilSeriesOptions<Steps>,
  monitor: Monitor = defaultMonitor,
): FossilSeries<Steps> {
  const { sim_time_var, n_specimens, seed } = options;
  const depths = depthsOf(sim_time_var);
  const communities = readAbundances("timestep_abundances", options.timestep_abundances);
  if (communities.samples !== depths.length) {
    throw new InputError(
      "timestep_abundances",
      `has ${communities.samples} rows, but sim_time_var has ${depths.length}`,
    );
  }
  const downward = Array.from(depths.keys()).sort((a, b) => depths[a] - depths[b]);
  const layout = layOutSamples(
    downward.map((row) => depths[row]),
    options,
  );
  const random = randomStream(seed, "picking");
  const deposit = countedDeposit("timestep_abundances", communities.species, communities.counts, downward, random);
  const abundance_table = abundanceTable(deposit.species, pickSamples(deposit, layout, n_specimens, monitor));
  const { sample_intervals, bioturb_intervals } = layout;
  return { sim_time_var, abundance_table, sample_intervals, bioturb_intervals };
}
