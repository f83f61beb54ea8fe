/** From a section's time to the communities that it buries. */
import {
  type Adm,
  heightAt,
  hiatuses,
  maxHeight,
  maxTime,
  minTime,
  totalDuration,
  totalThickness,
} from "../../adm/index.ts";
import { MOST_STEPS } from "../../assemblage/index.ts";
import { checkPositive, checkSize, InputError } from "../../base/index.ts";
import { type Curve, countAtMost, levelAt } from "../../numerics/index.ts";

/** Rounding must not decide whether a step lies on a sample's edge. A share of the section's thickness. */
const SLACK = 1e-10;

/** The gradient in each time step, oldest first, hiatuses included; NaN where it has no number. */
export type History = { time: Float64Array; gradient_value: Float64Array };

/** The time steps that are not lost in a hiatus, from the top down. */
export interface BuriedSteps {
  readonly time: Float64Array;
  readonly gradient: Float64Array;
  /** Below the top of the section. */
  readonly depth: Float64Array;
  /** The summed duration of the hiatuses below each. */
  readonly timeLost: Float64Array;
  /** Depths this close count as equal. */
  readonly slack: number;
}

/** The instants tₖ = t_top − k·Δt at which a community lives, back to the model's start; oldest first. */
export function stepTimes(adm: Adm, timeStep: number): Float64Array {
  checkPositive("time_step", timeStep);
  const count = Math.floor((totalDuration(adm) / timeStep) * (1 + 1e-12)) + 1;
  checkSize("time_step", count, MOST_STEPS, "time steps", "Use longer steps, in the time unit of adm.");
  const [start, end] = [minTime(adm), maxTime(adm)];
  return new Float64Array(count).map((_, k) => Math.max(start, end - (count - 1 - k) * timeStep));
}

/** `gradient` is read at the steps alone, and each of its values is passed through `map`. */
export function historyAt(time: Float64Array, gradient: Curve, map: Curve): History {
  const gradient_value = time.map((instant) => {
    const value = levelAt(map, levelAt(gradient, instant));
    return typeof value === "number" ? value : Number.NaN;
  });
  return { time, gradient_value };
}

export function buriedSteps(adm: Adm, { time: times, gradient_value }: History): BuriedSteps {
  const heights = heightAt(adm, times);
  const index = new Int32Array(times.length)
    .map((_, k) => k)
    .filter((k) => !Number.isNaN(heights[k]))
    .reverse();
  const slack = SLACK * totalThickness(adm);
  if (slack === 0) throw new InputError("adm", "has no thickness, so there is nothing to sample");
  if (index.length === 0) {
    throw new InputError("time_step", "puts every step into a hiatus. Use shorter steps, in the time unit of adm.");
  }
  const gaps = hiatuses(adm).filter(({ start, end }) => end > start);
  const starts = gaps.map(({ start }) => start);
  const lostBelow = [0];
  for (const [i, { start, end }] of gaps.entries()) lostBelow.push(lostBelow[i] + (end - start));

  const top = maxHeight(adm);
  const [time, gradient, depth, timeLost] = Array.from({ length: 4 }, () => new Float64Array(index.length));
  for (let i = 0; i < index.length; i++) {
    time[i] = times[index[i]];
    gradient[i] = gradient_value[index[i]];
    const bed = countAtMost(starts, time[i]);
    // A step that touches a hiatus stays on its own side of it, out of reach of a sample that ends there.
    const floor = (gaps[bed - 1]?.height ?? Number.NEGATIVE_INFINITY) + 2 * slack;
    const ceiling = (gaps[bed]?.height ?? Number.POSITIVE_INFINITY) - 2 * slack;
    depth[i] = Math.max(top - Math.min(ceiling, Math.max(floor, heights[index[i]])), depth[i - 1] ?? 0);
    timeLost[i] = lostBelow[bed];
  }
  return { time, gradient, depth, timeLost, slack };
}
