import { checkAllFinite, checkFinite, checkPositive, InputError, type Vector } from "../../base/index.ts";

export interface TransitionOptions {
  /** A simulated record, or just these parts of one. Samples are listed from the top down. */
  readonly sim_record: {
    readonly sample_properties: { readonly score_dca1_recovered: Vector; readonly sample_mid_age: Vector };
    readonly implicit_parameters: { readonly event_duration: number };
  };
  readonly bg_upper_envelope: number;
  /** Without it, the transition ends at the highest score. */
  readonly event_lower_envelope?: number | null;
  readonly return_as_age?: boolean;
  readonly true_event_duration?: number | null;
}

export const TRANSITION_DEFAULTS = { return_as_age: false } as const;

function firstAbove(scores: number[], name: string, envelope: number): number {
  checkFinite(name, envelope);
  const first = scores.findIndex((score) => score > envelope);
  if (first < 0) throw new InputError(name, `no sample scores above ${envelope}, so the record shows no event`);
  return first;
}

function unitOfResult({
  return_as_age = TRANSITION_DEFAULTS.return_as_age,
  true_event_duration,
}: TransitionOptions): number {
  if (!return_as_age) return 1;
  if (true_event_duration == null) throw new InputError("true_event_duration", "is required with return_as_age");
  checkPositive("true_event_duration", true_event_duration);
  return true_event_duration;
}

/**
 * The time from the first sample above the background to the first in the event, going down the core, in event
 * durations. This is the younger flank of an event, and a chance excess higher up lengthens it.
 */
export function getRecoveredTransitionDuration(options: TransitionOptions): number {
  const { sim_record, bg_upper_envelope, event_lower_envelope } = options;
  const { event_duration } = sim_record.implicit_parameters;
  const ages = sim_record.sample_properties.sample_mid_age;
  const scores = Array.from(sim_record.sample_properties.score_dca1_recovered);
  const unit = unitOfResult(options);
  checkPositive("sim_record.implicit_parameters.event_duration", event_duration);
  checkAllFinite("sim_record.sample_properties.sample_mid_age", ages);
  if (ages.length !== scores.length) {
    throw new InputError("sim_record.sample_properties", `has ${ages.length} ages, but ${scores.length} scores`);
  }

  const leaves = firstAbove(scores, "bg_upper_envelope", bg_upper_envelope);
  if (!scores.some((score) => score <= bg_upper_envelope)) {
    throw new InputError("bg_upper_envelope", `every sample scores above ${bg_upper_envelope}, so none is background`);
  }
  const arrives =
    event_lower_envelope == null
      ? scores.reduce((best, score, i) => (score > scores[best] ? i : best), leaves)
      : firstAbove(scores, "event_lower_envelope", event_lower_envelope);
  if (arrives < leaves) {
    throw new InputError(
      "event_lower_envelope",
      `sample ${arrives + 1} exceeds it while still in the background. Set it above bg_upper_envelope.`,
    );
  }
  return (Math.abs(ages[leaves] - ages[arrives]) / event_duration) * unit;
}
