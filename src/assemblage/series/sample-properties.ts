import type { NdArray } from "../../base/index.ts";
import { type GradientChange, gradientAt } from "./gradient-history.ts";
import type { ImplicitParameters } from "./implicit-parameters.ts";
import type { SampleLayout } from "./sample-layout.ts";

/** Where each sample lies in depth and in age, and its score. "Start" is the older, deeper end. */
export type SamplePositions = {
  sample_sed_column_depth_start: Float64Array;
  sample_sed_column_depth_end: Float64Array;
  sample_interval_start: Float64Array;
  sample_interval_end: Float64Array;
  sample_mid_age: Float64Array;
  score_dca1_recovered: Float64Array;
};

export type SampleProperties = SamplePositions & {
  bioturb_interval_start: Float64Array;
  bioturb_interval_end: Float64Array;
  true_gradient_value: Float64Array;
  /** Missing without the initial phase. */
  is_background_segment: (boolean | null)[];
  /** The event that the sample overlaps, the oldest being 1; missing if there is none. */
  event_id: Float64Array;
};

function startsAndEnds({ data }: NdArray): [Float64Array, Float64Array] {
  return [data.filter((_, i) => i % 2 === 0), data.filter((_, i) => i % 2 === 1)];
}

/** Samples run from young to old, so one sweep meets the events in turn. Intervals that only touch do not overlap. */
function eventIds(starts: Float64Array, ends: Float64Array, events: NdArray): Float64Array {
  const [eventStarts, eventEnds] = startsAndEnds(events);
  let event = eventStarts.length - 1;
  return starts.map((start, i) => {
    while (event >= 0 && eventStarts[event] <= ends[i]) event--;
    return event >= 0 && start > eventEnds[event] ? event + 1 : Number.NaN;
  });
}

export function sampleProperties(
  layout: SampleLayout,
  scores: Float64Array,
  history: GradientChange,
  { sed_rate_per_timestep, peak_gradient_value }: ImplicitParameters,
): SampleProperties {
  const [bottoms, tops] = startsAndEnds(layout.sample_intervals);
  const [starts, ends] = [bottoms, tops].map((depths) => depths.map((depth) => 1 + depth / sed_rate_per_timestep));
  const middles = starts.map((start, i) => (start + ends[i]) / 2);
  const [zoneBottoms, zoneTops] = startsAndEnds(layout.bioturb_intervals);
  const [backgroundStart, backgroundEnd] = history.background_start_end;
  return {
    sample_sed_column_depth_start: bottoms,
    sample_sed_column_depth_end: tops,
    sample_interval_start: starts,
    sample_interval_end: ends,
    sample_mid_age: middles,
    bioturb_interval_start: zoneBottoms,
    bioturb_interval_end: zoneTops,
    true_gradient_value: middles.map((age) => gradientAt(history, peak_gradient_value, age)),
    is_background_segment: Array.from(starts, (start, i) =>
      Number.isNaN(backgroundStart) ? null : start > backgroundEnd && backgroundStart > ends[i],
    ),
    event_id: eventIds(starts, ends, history.event_start_end_times),
    score_dca1_recovered: scores,
  };
}

export function positionsOnly(properties: SampleProperties): SamplePositions {
  const {
    bioturb_interval_start,
    bioturb_interval_end,
    true_gradient_value,
    is_background_segment,
    event_id,
    ...kept
  } = properties;
  return kept;
}
