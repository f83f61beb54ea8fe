import {
  checkFinite,
  checkNotNegative,
  checkPositive,
  checkShare,
  InputError,
  readRange,
  type Vector,
} from "../../base/index.ts";

/** Tied by R · w = s · E. Durations are in time steps; thicknesses share any one unit. */
interface LinkedParameters {
  /** R, the thickness of an event in sample widths: its "resolution potential". */
  event_sample_width_ratio: number;
  /** w */
  sample_width: number;
  /** E */
  event_duration: number;
  /** s */
  sed_rate_per_timestep: number;
}

/** Give exactly three of the four linked parameters. */
export type ScenarioOptions = { readonly [Name in keyof LinkedParameters]?: number | null } & {
  /** The size of the excursion, as a share of the whole gradient range. It may be negative. */
  readonly event_change_scale: number;
  readonly bg_gradient_value: number;
  readonly full_gradient_range: Vector;
  readonly max_sample_time_step?: number;
  readonly min_sample_time_step?: number;
  /** The share of the core that is sampled. */
  readonly sampling_completeness: number;
  /** The duration of each flank of an event, in event durations. */
  readonly transition_duration_ratio: number;
  /** The thickness of the mixing zone, in sample widths. */
  readonly bioturb_depth_ratio: number;
};

export const SCENARIO_DEFAULTS = { max_sample_time_step: 500, min_sample_time_step: 3 } as const;

export interface ImplicitParameters extends LinkedParameters {
  peak_gradient_value: number;
  sample_duration: number;
  transition_duration: number;
  bioturb_zone_depth: number;
  bg_duration_range: Float64Array;
  dist_between_samples: number;
  sampling_event_resolution: number;
}

const LINKED = ["event_sample_width_ratio", "sample_width", "event_duration", "sed_rate_per_timestep"] as const;
const ROUNDING = 1e-9;

function solveLinked(options: ScenarioOptions): LinkedParameters {
  const given = LINKED.filter((name) => options[name] != null);
  if (given.length !== 3) {
    throw new InputError(LINKED.join(", "), `give exactly three, which fix the fourth; ${given.length} are given`);
  }
  const [R, w, E, s] = LINKED.map((name) => options[name] ?? Number.NaN);
  const linked = {
    event_sample_width_ratio: options.event_sample_width_ratio ?? (s * E) / w,
    sample_width: options.sample_width ?? (s * E) / R,
    event_duration: options.event_duration ?? (R * w) / s,
    sed_rate_per_timestep: options.sed_rate_per_timestep ?? (R * w) / E,
  };
  for (const name of [...given, ...LINKED]) checkPositive(name, linked[name]);
  return linked;
}

function checkStepsPerSample(steps: number, options: ScenarioOptions): void {
  const {
    min_sample_time_step: least = SCENARIO_DEFAULTS.min_sample_time_step,
    max_sample_time_step: most = SCENARIO_DEFAULTS.max_sample_time_step,
  } = options;
  checkNotNegative("min_sample_time_step", least);
  if (!(most >= least)) {
    throw new InputError("max_sample_time_step", `must be at least min_sample_time_step (${least}), but is ${most}`);
  }
  const subject = "sample_width / sed_rate_per_timestep";
  const span = `a sample spans ${Number(steps.toPrecision(10))} time steps`;
  if (steps < least * (1 - ROUNDING)) {
    throw new InputError(subject, `${span}, fewer than min_sample_time_step (${least}). Use shorter time steps.`);
  }
  if (steps > most * (1 + ROUNDING)) {
    throw new InputError(subject, `${span}, more than max_sample_time_step (${most}). Raise it or use longer steps.`);
  }
}

function peakValue({
  bg_gradient_value: background,
  event_change_scale,
  full_gradient_range,
}: ScenarioOptions): number {
  const [low, high] = readRange("full_gradient_range", full_gradient_range);
  const outside = `outside full_gradient_range (${low} to ${high})`;
  if (!(background >= low && background <= high)) {
    throw new InputError("bg_gradient_value", `${background} lies ${outside}`);
  }
  checkFinite("event_change_scale", event_change_scale);
  const peak = background + event_change_scale * (high - low);
  // An excursion to the very end of the range may overshoot it in the last digit.
  const inRange = Math.min(high, Math.max(low, peak));
  if (Math.abs(peak - inRange) <= 4 * Number.EPSILON * Math.max(Math.abs(low), Math.abs(high))) return inRange;
  throw new InputError(
    "event_change_scale",
    `puts the peak at ${Number(peak.toPrecision(10))}, ${outside}. Make the excursion smaller or move the background.`,
  );
}

/** The durations and thicknesses that follow from the ratios of a scenario (Belanger & Bapst 2023). */
export function calculateImplicitParameters(options: ScenarioOptions): ImplicitParameters {
  const { sampling_completeness: completeness, transition_duration_ratio, bioturb_depth_ratio } = options;
  checkPositive("sampling_completeness", completeness);
  checkShare("sampling_completeness", completeness);
  checkNotNegative("transition_duration_ratio", transition_duration_ratio);
  checkNotNegative("bioturb_depth_ratio", bioturb_depth_ratio);
  const linked = solveLinked(options);
  const { event_sample_width_ratio: resolution, sample_width, event_duration } = linked;
  checkStepsPerSample(sample_width / linked.sed_rate_per_timestep, options);

  const sample_duration = event_duration / resolution;
  const bioturb_zone_depth = bioturb_depth_ratio * sample_width;
  const dist_between_samples = sample_width / completeness - sample_width;
  // Durations and thicknesses in one maximum, as in paleoAM, so that published settings give the same results.
  const background = 1.1 * Math.max(event_duration, sample_duration, bioturb_zone_depth, dist_between_samples);
  return {
    ...linked,
    peak_gradient_value: peakValue(options),
    sample_duration,
    transition_duration: transition_duration_ratio * event_duration,
    bioturb_zone_depth,
    bg_duration_range: Float64Array.of(2 * background, 3 * background),
    dist_between_samples,
    sampling_event_resolution: completeness / resolution,
  };
}
