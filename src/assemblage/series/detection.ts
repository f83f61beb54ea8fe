import { InputError, type NdArray, type Vector } from "../../base/index.ts";

export interface DetectionOptions {
  readonly sim_record: {
    readonly sample_properties: { readonly event_id?: Vector; readonly score_dca1_recovered: Vector };
    readonly sim_gradient_change_out?: { readonly event_start_end_times: NdArray };
  };
  /** A score above this has left the background. */
  readonly bg_upper_envelope?: number | null;
  /** Likewise below, for an excursion down the gradient. */
  readonly bg_lower_envelope?: number | null;
}

export interface Detection {
  /** The share of the record's events that were detected: 0 or 1 for a single one. */
  readonly detected: number;
  readonly event_samples: number;
  /** The highest and the lowest score of those samples; NaN if there are none. */
  readonly max_score: number;
  readonly min_score: number;
}

/** An event is detected if a sample that overlaps it scores outside the background's envelope (Belanger & Bapst 2023). */
export function scoreDetection({ sim_record, bg_upper_envelope, bg_lower_envelope }: DetectionOptions): Detection {
  const { event_id, score_dca1_recovered: scores } = sim_record.sample_properties;
  const events = sim_record.sim_gradient_change_out?.event_start_end_times.shape[0];
  if (!event_id || !events)
    throw new InputError("sim_record", "does not say where its events are; simulate it without thin_output");
  if (event_id.length !== scores.length) throw new InputError("sim_record", "must have an event_id for each score");
  if (bg_upper_envelope == null && bg_lower_envelope == null)
    throw new InputError("bg_upper_envelope, bg_lower_envelope", "give one or both");
  const [upper, lower] = [bg_upper_envelope ?? Number.POSITIVE_INFINITY, bg_lower_envelope ?? Number.NEGATIVE_INFINITY];
  if (!(lower <= upper)) throw new InputError("bg_lower_envelope", "lies above bg_upper_envelope");

  const samples = Array.from(event_id, (event, i) => ({ event, score: scores[i] })).filter(
    ({ event }) => !Number.isNaN(event),
  );
  const found = new Set(samples.filter(({ score }) => score > upper || score < lower).map(({ event }) => event));
  const sorted = Float64Array.from(samples, ({ score }) => score)
    .filter((score) => !Number.isNaN(score))
    .sort();
  return {
    detected: found.size / events,
    event_samples: samples.length,
    max_score: sorted.at(-1) ?? Number.NaN,
    min_score: sorted.at(0) ?? Number.NaN,
  };
}
