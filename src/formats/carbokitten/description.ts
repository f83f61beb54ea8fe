import type { DataSet, Header, Setup } from "../../platform/index.ts";
import { headerOf, inputArrays, inputAttributes, savesActiveLayer } from "../../platform/index.ts";

/** All of a file but its records. `header.axes.t` and `header.sea_level` have an entry for every step. */
export interface RunDescription {
  readonly header: Omit<Header, "generation">;
  readonly has_active_layer: boolean;
  readonly insolation?: Float64Array;
  /** For each facies, with x running fastest. */
  readonly initial_sediment?: readonly Float64Array[];
  /** The JSON from which the run can be repeated. */
  readonly parameters?: string;
  /** In the copy of an interrupted run: by set, the first step that the original lacks. */
  readonly missing_from?: Readonly<Record<string, number>>;
}

export function describeRun(setup: Setup, data_sets: Record<string, DataSet>): RunDescription {
  return {
    header: { ...headerOf(setup), data_sets, attributes: inputAttributes(setup) },
    has_active_layer: savesActiveLayer(setup),
    ...inputArrays(setup),
  };
}
