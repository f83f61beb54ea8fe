/** Warnings of functions that StratPal takes as they are, but that a user is unlikely to mean. */

import { type Monitor, ROUNDING_NOISE, type Vector } from "../base/index.ts";
import { asCurve, type CurveLike, findNegative, type Reading, warnOfCoverage } from "../numerics/index.ts";
import type { Chance, Gradient } from "./evaluate.ts";

export type ChanceWatcher = (chance: number, position: number) => void;

/** Warns of the first chance outside [0, 1] that it is told of. */
export function chanceWatcher(name: string, monitor: Monitor): ChanceWatcher {
  let hasWarned = false;
  return (chance, position) => {
    if (hasWarned || !(chance < -ROUNDING_NOISE || chance > 1 + ROUNDING_NOISE)) return;
    hasWarned = true;
    monitor.warn(
      `${name} is a chance from 0 to 1, but is ${chance} at the position ${position}. ` +
        (chance < 0 ? "It counts as 0." : "It counts as 1; give 50 % as 0.5."),
    );
  };
}

export function watched(chance: Chance, watch: ChanceWatcher): Chance {
  return (position) => {
    const p = chance(position);
    if (p < 0 || p > 1) watch(p, position);
    return p;
  };
}

export function warnOfGradient(name: string, f: Gradient, where: Reading, monitor: Monitor): void {
  if (typeof f === "object") warnOfCoverage(name, asCurve(f), where, monitor);
}

/** Fewer positions can lie close together, or beyond a table, by chance. */
const LEAST_POSITIONS = 3;
const MOST_POSITIONS = 64;

/** The positions are judged by an evenly spaced few, so that the cost does not grow with their number. */
export function warnOfGradientAt(name: string, f: Gradient, positions: Vector, monitor: Monitor): void {
  const count = Math.min(positions.length, MOST_POSITIONS);
  let [from, to, known] = [Infinity, -Infinity, 0];
  for (let i = 0; i < count; i++) {
    const position = positions[Math.round((i * (positions.length - 1)) / (count - 1))];
    if (!Number.isFinite(position)) continue;
    from = Math.min(from, position);
    to = Math.max(to, position);
    known++;
  }
  if (known >= LEAST_POSITIONS) warnOfGradient(name, f, { from, to, of: "the positions in x" }, monitor);
}

export function warnOfRate(name: string, rate: CurveLike, where: Reading, monitor: Monitor): void {
  const curve = asCurve(rate);
  warnOfGradient(name, curve, where, monitor);
  const negative = findNegative(curve, where.from, where.to);
  if (negative) monitor.warn(`${name} is ${negative.y} at ${negative.x}. Where it is negative, it counts as 0.`);
}
