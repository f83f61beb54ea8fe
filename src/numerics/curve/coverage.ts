/** Tables of which a call sees next to nothing. A table is constant beyond its ends, so a wrong unit or sign would pass. */

import type { Monitor } from "../../base/index.ts";
import { countAtMost } from "../interpolate.ts";
import type { Curve } from "./curve.ts";

/** The stretch of its axis on which a call reads a function. */
export interface Reading {
  readonly from: number;
  readonly to: number;
  /** What lies there, such as "the run". */
  readonly of: string;
  /** Of both the stretch and the table, if it is known. */
  readonly unit?: string;
  /** What to check; by default `SAME_AXIS`. */
  readonly wayOut?: string;
}

export const SAME_AXIS = "Check that both have the same unit, and that ages and depths are negated.";

/** A stretch lies outside a table if less than this share of it lies inside. */
const LEAST_INSIDE = 0.05;
/** A step within the stretch relies on the constant ends on purpose, as does a pulse, whose ends are equal. */
const MOST_POINTS_OF_STEP = 4;
/** Just above the 1/1000 of one wrong prefix. So small a share of a table is fine if it holds `ENOUGH_POINTS`. */
export const SLIVER = 1.5e-3;
const ENOUGH_POINTS = 10;
/** No number of points makes this share plausible. */
const LEAST_SHARE = 1e-5;

const shown = (value: number): number => Number(value.toPrecision(6));

function spread(curve: Curve, positions: Iterable<number>): number {
  let [low, high] = [Infinity, -Infinity];
  for (const x of positions) {
    const y = curve.at(x);
    if (y < low) low = y;
    if (y > high) high = y;
  }
  return high - low;
}

function faultOf(curve: Curve, x: Float64Array, { from, to }: Reading): string | undefined {
  const [first, last] = [x[0], x[x.length - 1]];
  const inside = Math.min(to, last) - Math.max(from, first);
  if (inside < LEAST_INSIDE * (to - from)) {
    const isWithin = Math.min(first - from, to - last) > LEAST_INSIDE * (to - from);
    const isEvent = x.length <= MOST_POINTS_OF_STEP || curve.at(first) === curve.at(last);
    if ((isWithin && isEvent) || !(spread(curve, x) > 0)) return undefined;
    return inside > 0 ? "is constant almost throughout" : "is constant throughout";
  }
  const share = inside / (last - first);
  if (share >= SLIVER) return undefined;
  const seen = x.subarray(countAtMost(x, from), countAtMost(x, to));
  if (seen.length >= ENOUGH_POINTS && share >= LEAST_SHARE) return undefined;
  // Far-off end points that only hold a value hide nothing.
  if (!(spread(curve, [from, ...seen, to]) < spread(curve, x) / 2)) return undefined;
  return "is used in almost none of its range";
}

/** Warns if the function `name` is a table that lies almost wholly beside the reading, or reaches far beyond it. */
export function warnOfCoverage(name: string, curve: Curve, reading: Reading, monitor: Monitor): void {
  const { corners: x, tabulated } = curve;
  const { from, to, of, unit, wayOut = SAME_AXIS } = reading;
  if (!tabulated || !x || x.length < 2 || !(from < to)) return;
  const fault = faultOf(curve, x, reading);
  if (!fault) return;
  const span = (low: number, high: number): string => `${shown(low)} to ${shown(high)}${unit ? ` ${unit}` : ""}`;
  monitor.warn(
    `${name} ${fault}: its table spans ${span(x[0], x[x.length - 1])}, and ${of} ${span(from, to)}. ${wayOut}`,
  );
}
