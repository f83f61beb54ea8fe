import { checkFinite } from "../../base/index.ts";
import { type Core, checkTwoDepths, distinctDepths, isYears } from "../core.ts";
import type { CheckedDate } from "../dates.ts";
import { checkYoungest } from "../mcmc/start.ts";
import { outlierWeights } from "./fit.ts";

/** A place with one age: a date with a thickness, or all those without one at a depth. */
export interface Level {
  /** Its range of the model's dates. */
  readonly from: number;
  readonly to: number;
  readonly depth: number;
  readonly thickness: number;
}

export interface BchronModel {
  /** From the top down, level after level. */
  readonly dates: readonly CheckedDate[];
  readonly weights: Float64Array;
  readonly levels: readonly Level[];
  /** The depths of a member's tie points. */
  readonly knots: Float64Array;
  /** What counts as 1 in the prior: the dated range, and a kyr. */
  readonly depthScale: number;
  readonly ageScale: number;
  readonly youngest: number;
}

/** The bounds of the flat prior on m and ψ. */
export const [LEAST_PARAMETER, MOST_PARAMETER] = [0.001, 1000];

/** A kyr. In another unit, or where the bound on m would not let the path span the dates, a tenth of their span. */
function ageScaleOf({ dates, age_unit }: Core): number {
  const ages = dates.map(({ y }) => y).sort((a, b) => a - b);
  const span = ages[ages.length - 1] - ages[0];
  return isYears(age_unit) && span <= 1000 * MOST_PARAMETER ? 1000 : (span || dates[0].sigma) / 10;
}

export function bchronModel(core: Core, youngest: number): BchronModel {
  checkTwoDepths(core.dates);
  checkFinite("extract_date", youngest);
  checkYoungest("extract_date", youngest, core.dates);
  const dates = core.dates.toSorted((a, b) => a.depth - b.depth || a.thickness - b.thickness);
  const levels: Level[] = [];
  for (const [i, { depth, thickness }] of dates.entries()) {
    const shared = thickness === 0 && dates[i - 1]?.depth === depth;
    levels.push({ from: shared ? (levels.pop()?.from ?? i) : i, to: i + 1, depth, thickness });
  }
  return {
    dates,
    weights: outlierWeights(dates),
    levels,
    knots: distinctDepths(
      core.depths,
      dates.map(({ depth }) => depth),
    ),
    depthScale: dates[dates.length - 1].depth - dates[0].depth,
    ageScale: ageScaleOf(core),
    youngest,
  };
}
