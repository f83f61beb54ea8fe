import { countAtMost, drawExponential, drawGamma, drawPoisson, type Random } from "../../numerics/index.ts";
import { PIECE_SHAPE } from "./gap-density.ts";

/**
 * A path from the prior: straight pieces with exponential thicknesses of the rate λ and gamma durations of the rate 1.
 * It turns each of the rising distances `at` into the time taken to get there, and gives the time at `end`, where the last
 * piece is cut short but keeps its whole duration. Pieces that hold none of `at` are drawn as one, so λ costs nothing.
 */
export function walk(random: Random, lambda: number, at: Float64Array, end = Number.POSITIVE_INFINITY): number {
  let top = 0;
  let time = 0;
  let base = Math.min(end, drawExponential(random, lambda));
  let duration = drawGamma(random, PIECE_SHAPE);
  for (let i = 0; i < at.length; i++) {
    const distance = Math.min(at[i], end);
    if (distance > base) {
      const passed = drawPoisson(random, lambda * (distance - base));
      time += duration + (passed > 0 ? drawGamma(random, PIECE_SHAPE * passed) : 0);
      top = passed > 0 ? base + (distance - base) * random() ** (1 / passed) : base;
      base = Math.min(end, distance + drawExponential(random, lambda));
      duration = drawGamma(random, PIECE_SHAPE);
    }
    at[i] = distance > top ? time + duration * ((distance - top) / (base - top)) : time;
  }
  if (base === end || end === Number.POSITIVE_INFINITY) return time + duration;
  return time + duration + drawGamma(random, PIECE_SHAPE * (1 + drawPoisson(random, lambda * (end - base))));
}

/** The dated levels of one draw from the top down, and its rates in the core's own units. */
export interface Skeleton {
  readonly depth: Float64Array;
  readonly age: Float64Array;
  readonly lambda: number;
  readonly beta: number;
}

const MOST_TRIES = 50;

/**
 * Fills the start of `ages` with a member's age at each knot. Between levels the path comes from the prior, and is scaled
 * to fill the gap. Above them it is drawn again while it passes `youngest`, and at last cut off there.
 */
export function drawPath(
  random: Random,
  skeleton: Skeleton,
  knots: Float64Array,
  youngest: number,
  ages: Float64Array,
): void {
  const { depth, age, lambda, beta } = skeleton;
  const above = countAtMost(knots, depth[0]);
  if (above > 0 && knots[0] < depth[0]) {
    const times = ages.subarray(0, above);
    for (let tries = 0; tries < MOST_TRIES; tries++) {
      for (let i = 0; i < above; i++) times[i] = depth[0] - knots[above - 1 - i];
      walk(random, lambda, times);
      if (age[0] - times[above - 1] / beta >= youngest) break;
    }
    times.reverse();
  }
  for (let i = 0; i < above; i++) ages[i] = Math.max(youngest, age[0] - ages[i] / beta);

  for (let level = 0, from = above; from < knots.length; level++) {
    const isLast = level === depth.length - 1;
    const base = isLast ? Number.POSITIVE_INFINITY : depth[level + 1];
    let to = from;
    for (; to < knots.length && knots[to] < base; to++) ages[to] = knots[to] - depth[level];
    if (to > from) {
      const whole = walk(random, lambda, ages.subarray(from, to), base - depth[level]);
      const scale = isLast ? 1 / beta : (age[level + 1] - age[level]) / whole;
      const oldest = isLast ? Number.POSITIVE_INFINITY : age[level + 1];
      for (let i = from; i < to; i++) ages[i] = Math.min(oldest, age[level] + scale * ages[i]);
    }
    if (to < knots.length && knots[to] === base) ages[to++] = age[level + 1];
    from = to;
  }
}
