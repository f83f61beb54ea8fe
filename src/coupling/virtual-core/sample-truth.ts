/** What a simulation knows of its samples, and a real core does not tell. */
import { type Adm, maxHeight, minHeight, timeAt } from "../../adm/index.ts";
import { average, countAtMost, interpolate, quantileOfSorted, variance } from "../../numerics/index.ts";
import type { BuriedSteps, History } from "./steps.ts";

/** A row a sample, from the top down. What comes from its specimens is NaN if it has none. */
export type SectionSamples = {
  /** Of the sample's middle. */
  height: Float64Array;
  /** Of its middle, below the top of the section. */
  depth: Float64Array;
  n_specimens: Float64Array;
  score_dca1_recovered: Float64Array;
  /** The gradient when the sample's middle was laid down. */
  true_gradient_value: Float64Array;
  /** The mean of the gradient values at which its specimens lived. */
  mean_gradient_value: Float64Array;
  /** These four describe the times at which its specimens lived. */
  time_median: Float64Array;
  time_sd: Float64Array;
  time_min: Float64Array;
  time_max: Float64Array;
  /** Whether a hiatus lies between its oldest and youngest specimen. */
  spans_hiatus: boolean[];
  /** The summed duration of such hiatuses. */
  hiatus_duration: Float64Array;
  /** Its time to someone who dates the lowest and highest sediment exactly, and assumes steady sedimentation between. */
  time_if_steady: Float64Array;
  /** The gradient at that time, for which such a person would take the score. */
  gradient_if_steady: Float64Array;
};

/** One sample's entries in the columns that come from its specimens. */
export type SpecimenFacts = Record<
  "n_specimens" | "mean_gradient_value" | "time_median" | "time_sd" | "time_min" | "time_max" | "hiatus_duration",
  number
>;

/** `picked` holds the step of each specimen. */
export function specimenFacts(picked: readonly number[], steps: BuriedSteps): SpecimenFacts {
  const oldestFirst = Int32Array.from(picked).sort().reverse();
  const times = Float64Array.from(oldestFirst, (step) => steps.time[step]);
  return {
    n_specimens: picked.length,
    mean_gradient_value: average(picked.map((step) => steps.gradient[step])),
    time_median: quantileOfSorted(times, 0.5),
    time_sd: Math.sqrt(variance(times)),
    time_min: quantileOfSorted(times, 0),
    time_max: quantileOfSorted(times, 1),
    hiatus_duration: steps.timeLost[oldestFirst[picked.length - 1]] - steps.timeLost[oldestFirst[0]],
  };
}

function steadyTimes(adm: Adm, heights: Float64Array): Float64Array {
  const ends = [minHeight(adm), maxHeight(adm)];
  const [first] = timeAt(adm, [ends[0]], { hiat_mode: "end", bdry_pts_hiat: "consistent" });
  const [last] = timeAt(adm, [ends[1]], { hiat_mode: "start", bdry_pts_hiat: "consistent" });
  return heights.map((height) => interpolate(ends, [first, last], height));
}

/** The gradient when each height was laid down: linear between the steps around it, or that of the nearer if a hiatus parts them. */
function gradientAtHeights(
  adm: Adm,
  { time, gradient, timeLost, depth }: BuriedSteps,
  heights: Float64Array,
): Float64Array {
  const top = maxHeight(adm);
  return timeAt(adm, heights, { bdry_pts_hiat: "consistent" }).map((instant, i) => {
    const older = Math.min(countAtMost(depth, top - heights[i]), depth.length - 1);
    const younger = Math.max(0, older - 1);
    if (older === younger || timeLost[older] < timeLost[younger])
      return gradient[instant - time[older] < time[younger] - instant ? older : younger];
    return interpolate([time[older], time[younger]], [gradient[older], gradient[younger]], instant);
  });
}

interface Picked {
  readonly depth: Float64Array;
  readonly scores: Float64Array;
  readonly facts: readonly SpecimenFacts[];
}

export function sampleTable(
  adm: Adm,
  steps: BuriedSteps,
  history: History,
  { depth, scores, facts }: Picked,
): SectionSamples {
  const column = (name: keyof SpecimenFacts): Float64Array => Float64Array.from(facts, (sample) => sample[name]);
  const top = maxHeight(adm);
  const height = depth.map((below) => top - below);
  const time_if_steady = steadyTimes(adm, height);
  return {
    height,
    depth,
    n_specimens: column("n_specimens"),
    score_dca1_recovered: scores,
    true_gradient_value: gradientAtHeights(adm, steps, height),
    mean_gradient_value: column("mean_gradient_value"),
    time_median: column("time_median"),
    time_sd: column("time_sd"),
    time_min: column("time_min"),
    time_max: column("time_max"),
    spans_hiatus: facts.map(({ hiatus_duration }) => hiatus_duration > 0),
    hiatus_duration: column("hiatus_duration"),
    time_if_steady,
    gradient_if_steady: time_if_steady.map((time) => interpolate(history.time, history.gradient_value, time)),
  };
}
