import type { DataSet, Header, Setup, Span } from "../../platform/index.ts";
import {
  headerOf,
  inheritedRock,
  inputArrays,
  inputAttributes,
  savesActiveLayer,
  spanHeader,
} from "../../platform/index.ts";
import type { States } from "./states.ts";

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
  readonly states?: States;
}

export function describeRun(setup: Setup, data_sets: Record<string, DataSet>): RunDescription {
  return {
    header: { ...headerOf(setup), data_sets, attributes: inputAttributes(setup) },
    has_active_layer: savesActiveLayer(setup),
    ...inputArrays(setup),
  };
}

export function describeSpan(span: Span): RunDescription {
  const { setup, first, last, from, sets } = span;
  const whole = describeRun(setup, sets);
  if (!from && last === setup.time.steps) return whole;
  const header = spanHeader(span);
  const cells = setup.box.nx * setup.box.ny;
  const inherited = from && whole.initial_sediment && inheritedRock(span, from).planes;
  return {
    ...whole,
    header: { ...header, data_sets: sets, attributes: { ...whole.header.attributes, t0: header.axes.t[0] } },
    insolation: whole.insolation?.slice(first, last),
    ...(inherited && { initial_sediment: inherited.map((plane) => plane.slice(0, cells)) }),
    states: { start: from },
  };
}
