/** A date's distribution over calendar ages, and its summaries. */
import { InputError } from "../base/index.ts";
import { countAtMost, type Random } from "../numerics/index.ts";
import { type CalibrationCurve, curveAt } from "./curves.ts";
import { type CheckedDate, nameDate } from "./dates.ts";

/** The probability of each cell of a grid of rising ages. They sum to 1. */
export interface AgeDistribution {
  readonly cal_bp: Float64Array;
  readonly prob: Float64Array;
}

/** The youngest range first. `from` is a range's old end, and `perc` its probability in per cent. */
export type HighestDensity = Record<"from" | "to" | "perc", Float64Array>;

export interface ErrorModel {
  readonly normal: boolean;
  readonly as_f: boolean;
}

const LIBBY_MEAN_LIFE = 8033;
const POSTBOMB_CELLS_PER_YEAR = 20;
/** exp(−x) is 0 beyond this, so leaving such cells out cuts off no tail. */
const UNDERFLOW = 746;

/** A radiocarbon age and its error as a fraction of modern carbon: F(a) = exp(−a/8033), and F(a − e) − F(a). */
function asFraction(age: number, error: number): [value: number, error: number] {
  const fraction = Math.exp(-age / LIBBY_MEAN_LIFE);
  return [fraction, fraction * Math.expm1(error / LIBBY_MEAN_LIFE)];
}

/** A curve on the grid of calibration: its value, its variance, and the width of each cell. */
type Grid = Record<"cal_bp" | "value" | "variance" | "width", Float64Array>;

const grids = new WeakMap<CalibrationCurve, Map<boolean, Grid>>();

/** Every whole year, and every twentieth of one after 1950. */
export function gridOf(curve: CalibrationCurve, as_f: boolean): Grid {
  const known = grids.get(curve) ?? new Map<boolean, Grid>();
  grids.set(curve, known);
  const ready = known.get(as_f);
  if (ready) return ready;
  const ages: number[] = [];
  const fine = POSTBOMB_CELLS_PER_YEAR;
  for (let i = Math.ceil(curve.youngest * fine); i < 0 && i / fine <= curve.oldest; i++) ages.push(i / fine);
  for (let year = Math.max(0, Math.ceil(curve.youngest)); year <= curve.oldest; year++) ages.push(year);
  const cal_bp = Float64Array.from(ages);
  const variance = new Float64Array(ages.length);
  const value = cal_bp.map((theta, i) => {
    const { age, error } = curveAt(curve, theta);
    const [mu, s] = as_f ? asFraction(age, error) : [age, error];
    variance[i] = s * s;
    return mu;
  });
  const grid = { cal_bp, value, variance, width: cal_bp.map((_, i) => widthAt(cal_bp, i)) };
  known.set(as_f, grid);
  return grid;
}

/** A cell reaches half way to its neighbours. */
export function widthAt(cal_bp: Float64Array, i: number): number {
  const [low, high] = [Math.max(i - 1, 0), Math.min(i + 1, cal_bp.length - 1)];
  return high > low ? (cal_bp[high] - cal_bp[low]) / (high - low) : 1;
}

/** Steps of a hundredth of the error, as far out as the tails of the error model matter. */
function calendarGrid({ y, sigma }: CheckedDate, normal: boolean): Grid {
  const reach = normal ? 800 : 10_000;
  const cal_bp = new Float64Array(2 * reach + 1).map((_, i) => y + (sigma * (i - reach)) / 100);
  return { cal_bp, value: cal_bp, variance: new Float64Array(cal_bp.length), width: cal_bp.map(() => 1) };
}

/** The likelihood in each cell of the grid, scaled to sum to 1. Cells at either end that hold exactly 0 are left out. */
export function calibrated(date: CheckedDate, { normal, as_f }: ErrorModel): AgeDistribution {
  const { curve, t_a, t_b } = date;
  const { cal_bp, value, variance, width } = curve ? gridOf(curve, as_f) : calendarGrid(date, normal);
  const [y, sigma] = curve && as_f ? asFraction(date.y, date.sigma) : [date.y, date.sigma];
  const likelihood = new Float64Array(cal_bp.length);
  let [first, last, sum] = [-1, -1, 0];
  for (let i = 0; i < cal_bp.length; i++) {
    const v = sigma * sigma + variance[i];
    const half = ((y - value[i]) * (y - value[i])) / (2 * v);
    if (normal && half > UNDERFLOW) continue;
    likelihood[i] = (width[i] * (normal ? Math.exp(-half) : (1 + half / t_b) ** -(t_a + 0.5))) / Math.sqrt(v);
    sum += likelihood[i];
    if (first < 0) first = i;
    last = i;
  }
  if (!(sum > 0 && sum < Infinity)) {
    throw new InputError(nameDate(date), "fits no calendar age. Check its error, and the units of both.");
  }
  return { cal_bp: cal_bp.slice(first, last + 1), prob: likelihood.slice(first, last + 1).map((l) => l / sum) };
}

/** The median is where the running sum passes ½, between the middles of the cells. */
export function pointEstimates({ cal_bp, prob }: AgeDistribution): Record<"mean" | "median" | "mode", number> {
  let [mean, median, mode, highest, sum] = [0, Number.NaN, Number.NaN, 0, 0];
  for (let i = 0; i < prob.length; i++) {
    const width = widthAt(cal_bp, i);
    mean += prob[i] * cal_bp[i];
    if (prob[i] / width > highest) [highest, mode] = [prob[i] / width, cal_bp[i]];
    if (sum < 0.5 && sum + prob[i] >= 0.5) median = cal_bp[i] + width * ((0.5 - sum) / prob[i] - 0.5);
    sum += prob[i];
  }
  return { mean, median, mode };
}

/** Cells are taken in order of falling density until they hold `share`. Each unbroken run is a range. */
export function highestDensity({ cal_bp, prob }: AgeDistribution, share: number): HighestDensity {
  const density = prob.map((p, i) => p / widthAt(cal_bp, i));
  // All the cells below this together hold too little to be needed.
  const negligible = (1 - share) / (2 * POSTBOMB_CELLS_PER_YEAR * prob.length);
  const cells: number[] = [];
  for (let i = 0; i < prob.length; i++) if (prob[i] > negligible) cells.push(i);
  cells.sort((a, b) => density[b] - density[a]);
  let count = 0;
  for (let held = 0; held < share && count < cells.length; count++) held += prob[cells[count]];
  const ranges: { from: number; to: number; perc: number }[] = [];
  const taken = Int32Array.from(cells.slice(0, count)).sort();
  for (const [k, i] of taken.entries()) {
    if (taken[k - 1] !== i - 1) ranges.push({ from: cal_bp[i], to: cal_bp[i], perc: 0 });
    const range = ranges[ranges.length - 1];
    range.from = cal_bp[i];
    range.perc += 100 * prob[i];
  }
  const [from, to, perc] = (["from", "to", "perc"] as const).map((end) => Float64Array.from(ranges, (r) => r[end]));
  return { from, to, perc };
}

/** Draws a cell, and an age evenly within it. */
export function ageSampler({ cal_bp, prob }: AgeDistribution): (random: Random) => { age: number; density: number } {
  const upTo = prob.slice();
  for (let i = 1; i < upTo.length; i++) upTo[i] += upTo[i - 1];
  return (random) => {
    const i = Math.min(countAtMost(upTo, random() * upTo[upTo.length - 1]), upTo.length - 1);
    const width = widthAt(cal_bp, i);
    return { age: cal_bp[i] + width * (random() - 0.5), density: prob[i] / width };
  };
}
