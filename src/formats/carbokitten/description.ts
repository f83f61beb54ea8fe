import type { Attributes, DataSet, Header, Setup } from "../../platform/index.ts";
import { headerOf } from "../../platform/index.ts";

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

function inputAttributes({ model, physics, time, box, automaton, active_layer: layer }: Setup): Attributes {
  return {
    t0: time.t0,
    grid_size_x: box.nx,
    grid_size_y: box.ny,
    phys_scale: box.dx,
    ...(layer && { intertidal_zone: layer.intertidal_zone, disintegration_rate: layer.disintegration_rate }),
    ...(layer?.lithification_time != null && { lithification_time: layer.lithification_time }),
    model,
    physics,
    ...(automaton?.seed != null && { seed: automaton.seed }),
  };
}

export function describeRun(setup: Setup, data_sets: Record<string, DataSet>): RunDescription {
  const { facies, active_layer, insolation } = setup;
  return {
    header: { ...headerOf(setup), data_sets, attributes: inputAttributes(setup) },
    has_active_layer: active_layer?.save_active_layer ?? false,
    insolation,
    initial_sediment: active_layer ? facies.map(({ initial_sediment }) => initial_sediment) : undefined,
  };
}
