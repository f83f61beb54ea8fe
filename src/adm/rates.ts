import { checkChoice, type Vector } from "../base/index.ts";
import { queryEach } from "./follow.ts";
import type { Adm, Multiadm, PerModel } from "./model.ts";
import { firstEqual, searchFor } from "./search.ts";
import type { TiePoints } from "./tie-points.ts";
import { type TimeOptions, timesOf } from "./time-at.ts";

export interface RateOptions {
  /** Which rate holds at an inner tie point: the later one (`rcll`, the default) or the earlier (`lcrl`). */
  readonly mode?: "rcll" | "lcrl" | null;
}

/** The first is the default. */
export const RATE_MODES = ["rcll", "lcrl"] as const;

function ratesOf({ t, h }: TiePoints, times: Float64Array, { mode }: RateOptions): Float64Array {
  checkChoice("mode", mode, RATE_MODES);
  const prefersEarlier = (mode ?? RATE_MODES[0]) === "lcrl";
  const final = t.length - 1;
  const search = searchFor(t, times);
  return times.map((time) => {
    if (!(time >= t[0] && time <= t[final])) return Number.NaN;
    let i = search.lastAtMost(time);
    const takesEarlier = i === final || (prefersEarlier && time === t[i] && time > t[0]);
    if (takesEarlier) i = Math.max(0, firstEqual(t, i) - 1);
    return (h[i + 1] - h[i]) / (t[i + 1] - t[i]);
  });
}

/** The slope dh/dt at each time: 0 in a hiatus, and NaN outside the model. */
export function sedRateAtTime<X extends Adm | Multiadm>(
  x: X,
  t: Vector,
  options: RateOptions = {},
): PerModel<X, Float64Array> {
  return queryEach(x, t, "t", (points, times) => ratesOf(points, times, options));
}

function ratesAtHeights(points: TiePoints, heights: Float64Array, options: RateOptions & TimeOptions): Float64Array {
  return ratesOf(points, timesOf(points, heights, options), options);
}

/** The slope dh/dt at the time that `timeAt` gives for each height, so by default 0 at a hiatus. */
export function sedRateAtHeight<X extends Adm | Multiadm>(
  x: X,
  h: Vector,
  options: RateOptions & TimeOptions = {},
): PerModel<X, Float64Array> {
  return queryEach(x, h, "h", (points, heights) => ratesAtHeights(points, heights, options));
}

/** Time per thickness, dt/dh, at each height: the inverse of `sedRateAtHeight`, so by default infinite at a hiatus. */
export function condensation<X extends Adm | Multiadm>(
  x: X,
  h: Vector,
  options: RateOptions & TimeOptions = {},
): PerModel<X, Float64Array> {
  return queryEach(x, h, "h", (points, heights) => ratesAtHeights(points, heights, options).map((rate) => 1 / rate));
}
