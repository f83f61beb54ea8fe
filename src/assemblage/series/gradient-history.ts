import {
  checkCount,
  checkFinite,
  checkNotNegative,
  checkPositive,
  InputError,
  type NdArray,
  readRange,
  type Vector,
} from "../../base/index.ts";
import { countAtMost, interpolate, randomStream, type Seeded } from "../../numerics/index.ts";
import { MOST_EVENTS } from "../limits.ts";

/** Durations are in time steps. */
export interface GradientChangeOptions extends Seeded {
  readonly n_events: number;
  readonly peak_gradient_value: number;
  readonly bg_gradient_value: number;
  /** Each quiet interval lasts a fresh uniform draw from this range, or a fixed multiple of one. */
  readonly bg_duration_range: Vector;
  readonly transition_duration: number;
  readonly event_duration: number;
  /** With "riseOnly" the core ends at the peak of its one event. */
  readonly half_gradient_only?: false | "riseOnly";
  readonly include_initial_background_phase?: boolean;
}

export const GRADIENT_CHANGE_DEFAULTS = { half_gradient_only: false, include_initial_background_phase: true } as const;

/** Times are ages: 0 is the top of the core, and the start of anything is its older end. */
export interface GradientChange {
  /** The corners of the history, oldest first. */
  sim_gradient: { time: Float64Array; value: Float64Array };
  approx_gradient_series_function: { kind: "table"; x: Float64Array; y: Float64Array };
  /** A row [start, end] for the plateau of each event, oldest first. */
  event_start_end_times: NdArray;
  event_phase_start_times: Float64Array;
  /** Missing without the initial phase. */
  background_start_end: Float64Array;
}

/** A straight piece of the history, with the gradient value at its end. */
type Leg = readonly [duration: number, value: number, role?: "background segment" | "lead-in" | "event"];

/** Swings between both states and then rests, which gives a stretch of known background to calibrate against. */
function initialPhase(quiet: () => number, background: number, peak: number): Leg[] {
  const first = 3 * quiet();
  return [
    [first, peak],
    [0.001 * first, background],
    [3 * quiet(), background],
    [3 * quiet(), peak],
    [3 * quiet(), peak],
    [3 * quiet(), background],
    [quiet(), background],
    [20 * quiet(), background, "background segment"],
    [quiet(), background],
  ];
}

/** The first leg has no duration: it holds the value at which the history begins. */
function drawLegs(options: GradientChangeOptions): Leg[] {
  const { bg_gradient_value: background, peak_gradient_value: peak, transition_duration, event_duration } = options;
  const [shortest, longest] = readRange("bg_duration_range", options.bg_duration_range);
  checkNotNegative("bg_duration_range[1]", shortest);
  const random = randomStream(options.seed, "gradient history");
  const quiet = (): number => shortest + (longest - shortest) * random();

  const calibrates =
    options.include_initial_background_phase ?? GRADIENT_CHANGE_DEFAULTS.include_initial_background_phase;
  const half = options.half_gradient_only ?? GRADIENT_CHANGE_DEFAULTS.half_gradient_only;
  const opening: Leg[] = calibrates ? initialPhase(quiet, background, peak) : [[2 * quiet(), background]];
  const legs: Leg[] = [[0, calibrates ? peak : background], ...opening];
  for (let event = 0; event < options.n_events; event++) {
    legs.push([quiet(), background, "lead-in"], [transition_duration, peak], [event_duration, peak, "event"]);
    if (!half) legs.push([transition_duration, background], [quiet(), background]);
  }
  return legs;
}

function checkOptions(options: GradientChangeOptions): void {
  checkCount("n_events", options.n_events, MOST_EVENTS);
  checkFinite("peak_gradient_value", options.peak_gradient_value);
  checkFinite("bg_gradient_value", options.bg_gradient_value);
  checkNotNegative("transition_duration", options.transition_duration);
  checkPositive("event_duration", options.event_duration);
  const half = options.half_gradient_only ?? GRADIENT_CHANGE_DEFAULTS.half_gradient_only;
  if (half !== false && half !== "riseOnly") {
    throw new InputError("half_gradient_only", `must be false or "riseOnly", but is ${JSON.stringify(half)}`);
  }
  if (half && options.n_events !== 1) {
    throw new InputError("n_events", `must be 1 with half_gradient_only, which ends the core at the first peak`);
  }
}

/** A gradient history of excursions from a background, with quiet intervals of random length between them. */
export function setupSimulatedGradientChange(options: GradientChangeOptions): GradientChange {
  checkOptions(options);
  const legs = drawLegs(options);
  const time = new Float64Array(legs.length);
  for (let i = legs.length - 1; i > 0; i--) time[i - 1] = time[i] + legs[i][0];
  checkFinite("the sum of bg_duration_range, transition_duration and event_duration over the history", time[0]);
  const value = Float64Array.from(legs, (leg) => leg[1]);
  const spans = (role: Leg[2]): number[][] =>
    legs.flatMap((leg, i) => (leg[2] === role ? [[time[i - 1], time[i]]] : []));
  return {
    sim_gradient: { time, value },
    approx_gradient_series_function: { kind: "table", x: time.toReversed(), y: value.toReversed() },
    event_start_end_times: { shape: [options.n_events, 2], data: new Float64Array(spans("event").flat()) },
    event_phase_start_times: Float64Array.from(spans("lead-in"), ([start]) => start),
    background_start_end: new Float64Array(spans("background segment")[0] ?? [Number.NaN, Number.NaN]),
  };
}

/** The gradient at `age`. An instant transition is a jump, and the moment of the jump belongs to the peak. */
export function gradientAt(history: GradientChange, peak: number, age: number): number {
  const { x, y } = history.approx_gradient_series_function;
  for (let i = countAtMost(x, age) - 1; i >= 0 && x[i] === age; i--) if (y[i] === peak) return peak;
  return interpolate(x, y, age);
}
