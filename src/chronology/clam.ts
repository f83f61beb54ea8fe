/** Classical age-depth models (Blaauw 2010): a curve through one draw from each date's calibrated distribution. */
import {
  checkAllFinite,
  checkCount,
  checkShare,
  defaultMonitor,
  InputError,
  type Monitor,
  ROUNDING_NOISE,
  type Vector,
} from "../base/index.ts";
import { countAtMost, randomStream } from "../numerics/index.ts";
import { type Fit, linesThrough, polynomialThrough } from "./clam-curves.ts";
import { type Core, type CoreOptions, checkTwoDepths, distinctDepths, readCore } from "./core.ts";
import { type CheckedDate, nameDates, shown } from "./dates.ts";
import { ageSampler, calibrated } from "./distribution.ts";
import { type Estimate, estimateFrom } from "./estimate.ts";
import { readSlumps, withoutSlumps } from "./slumps.ts";

export const CLAM_DEFAULTS = { ssize: 1000, type: 1, smooth: 1, wghts: 1, remove_reverse: 0.5 } as const;

/** What is left out comes from {@link CLAM_DEFAULTS}. */
export interface ClamOptions extends CoreOptions {
  /** 1 for straight lines between the dates, 2 for a least-squares polynomial of the degree `smooth`. */
  readonly type?: number | null;
  readonly smooth?: number | null;
  /** With 1, a draw's weight in the polynomial is its calibrated density; with 0, all weigh the same. */
  readonly wghts?: number | null;
  /** Depths that cut the core into parts, which are fitted apart. A date at such a depth lies below the hiatus. */
  readonly hiatus?: Vector | null;
  /** Top, base, top, base, … of the beds that were laid down in an instant. */
  readonly slump?: Vector | null;
  /** Rows to leave out, counted from 1. */
  readonly outliers?: Vector | null;
  /** The largest share of the draws that may be reversed. */
  readonly remove_reverse?: number | null;
}

export interface ClamEstimate extends Estimate {
  /** The share of the draws that were dropped, because their age did not rise with depth. */
  readonly share_reversed: number;
}

/** The share of reversed draws is judged on no fewer than these, however few members are wanted. */
const LEAST_DRAWS = 1000;
/** Ages to work out for reversed draws before giving up: some seconds' worth. */
const MOST_WASTED = 2e8;

interface Layout {
  readonly knots: Float64Array;
  /** The knots' depths without the slumps. */
  readonly levels: Float64Array;
  readonly fit: Fit;
}

function leftOut({ dates }: Core, outliers: Vector): Set<number> {
  for (const [i, row] of [...outliers].entries()) checkCount(`outliers[${i + 1}]`, row, dates.length);
  return new Set(Array.from(outliers, (row) => row - 1));
}

/** The degree of the polynomial, or null for straight lines. */
function degreeOf({ type, smooth }: ClamOptions): number | null {
  const chosen = type ?? CLAM_DEFAULTS.type;
  if (chosen === 1) return null;
  if (chosen !== 2) {
    const fault = `must be 1 (straight lines) or 2 (a polynomial), but is ${chosen}. clam's splines and loess are not offered.`;
    throw new InputError("type", fault);
  }
  checkCount("smooth", smooth ?? CLAM_DEFAULTS.smooth, 20);
  return smooth ?? CLAM_DEFAULTS.smooth;
}

function layOut(core: Core, used: readonly CheckedDate[], options: ClamOptions): Layout {
  const degree = degreeOf(options);
  const slumps = readSlumps(options.slump);
  const level = (depth: number): number => withoutSlumps(slumps, depth);
  checkAllFinite("hiatus", options.hiatus ?? []);
  const hiatuses = distinctDepths(options.hiatus ?? []);
  const wanted = distinctDepths(
    core.depths,
    core.dates.map(({ depth }) => depth),
  );
  const slumpEnds = slumps.flat().filter((depth) => depth > wanted[0] && depth < wanted[wanted.length - 1]);
  const all = distinctDepths(wanted, slumpEnds, hiatuses);
  const bounds = [-Infinity, ...hiatuses, Infinity];
  const parts = bounds.slice(1).map((base, i) => {
    const top = bounds[i];
    const within = used.filter(({ depth }) => depth >= top && depth < base);
    const dated = Float64Array.from(within, ({ depth }) => level(depth));
    const [found, needed] = [new Set(dated).size, (degree ?? 1) + 1];
    if (found < needed) {
      const part = hiatuses.length === 0 ? "core" : `part ${i === 0 ? `above ${base}` : `below ${top}`}`;
      throw new InputError(
        found >= 2 ? "smooth" : hiatuses.length > 0 ? "hiatus" : "slump",
        `the ${part} needs dates at ${needed} depths, but has them at ${found}. A slump counts as one depth.`,
      );
    }
    const knots = all.filter((depth) => depth >= top && depth <= base);
    const levels = knots.map(level);
    const fit = degree === null ? linesThrough(dated, levels) : polynomialThrough(dated, levels, degree);
    return { knots, fit, dates: dated.length };
  });
  const knots = Float64Array.from(parts.flatMap((part) => [...part.knots]));
  const fit: Fit = (draws, weights, ages) => {
    let [date, knot] = [0, 0];
    for (const part of parts) {
      const [nextDate, nextKnot] = [date + part.dates, knot + part.knots.length];
      part.fit(draws.subarray(date, nextDate), weights.subarray(date, nextDate), ages.subarray(knot, nextKnot));
      [date, knot] = [nextDate, nextKnot];
    }
  };
  return { knots, levels: knots.map(level), fit };
}

/** Counts in `reversals` each step down the knots over which the age fails to rise, and tells whether there was one. */
function isReversed(ages: Float64Array, { knots, levels }: Layout, reversals: Float64Array): boolean {
  const noise = ROUNDING_NOISE * (levels[levels.length - 1] - levels[0]);
  let reversed = false;
  for (let k = 1; k < ages.length; k++) {
    if (ages[k] > ages[k - 1]) continue;
    const isHiatus = knots[k] === knots[k - 1];
    if (!isHiatus && levels[k] - levels[k - 1] <= noise) {
      ages[k] = ages[k - 1];
      continue;
    }
    reversals[k]++;
    reversed = true;
  }
  return reversed;
}

/** The dates on either side of the steps that were reversed most often. */
function datesAtFault(used: readonly CheckedDate[], { knots }: Layout, reversals: Float64Array): CheckedDate[] {
  const dated = distinctDepths(used.map(({ depth }) => depth));
  const most = reversals.reduce((a, b) => Math.max(a, b));
  const depths = new Set<number>();
  for (let k = 1; k < knots.length; k++) {
    if (reversals[k] < most / 2) continue;
    const isHiatus = knots[k] === knots[k - 1];
    const next = isHiatus ? dated.findIndex((depth) => depth >= knots[k]) : countAtMost(dated, knots[k - 1]);
    const below = Math.min(Math.max(next, 1), dated.length - 1);
    depths.add(dated[below - 1]).add(dated[below]);
  }
  return used.filter(({ depth }) => depths.has(depth));
}

/** The members are independent, so `diagnostics` gives `ssize` as the effective sample size, and an R-hat of 1. */
export async function clam(options: ClamOptions, monitor: Monitor = defaultMonitor): Promise<ClamEstimate> {
  const core = await readCore(options, CLAM_DEFAULTS.ssize, monitor);
  const allowed = options.remove_reverse ?? CLAM_DEFAULTS.remove_reverse;
  checkShare("remove_reverse", allowed);
  const wghts = options.wghts ?? CLAM_DEFAULTS.wghts;
  if (wghts !== 0 && wghts !== 1) throw new InputError("wghts", `must be 0 or 1, but is ${wghts}`);
  const outliers = leftOut(core, options.outliers ?? []);
  const used = core.dates.filter(({ row }) => !outliers.has(row));
  checkTwoDepths(used);
  const layout = layOut(core, used, options);
  const { knots } = layout;

  const random = randomStream(core.seed, "clam");
  const samplers = used.map((date) => ageSampler(calibrated(date, { normal: true, as_f: true })));
  const [draws, weights] = [new Float64Array(used.length), new Float64Array(used.length).fill(1)];
  const [ages, reversals] = [new Float64Array(knots.length), new Float64Array(knots.length)];
  const hopeless = Math.min(
    (Math.max(core.ssize, LEAST_DRAWS) * allowed) / (1 - allowed),
    Math.max(core.ssize, MOST_WASTED / (knots.length + 10 * used.length)),
  );
  const members: Float64Array[] = [];
  let [drawn, reversed] = [0, 0];
  for (; (members.length < core.ssize || drawn < LEAST_DRAWS) && reversed <= hopeless; drawn++) {
    for (let i = 0; i < used.length; i++) {
      const { age, density } = samplers[i](random);
      draws[i] = age;
      if (wghts === 1) weights[i] = density;
    }
    layout.fit(draws, weights, ages);
    if (isReversed(ages, layout, reversals)) reversed++;
    else if (members.length < core.ssize) monitor.progress(members.push(ages.slice()), core.ssize);
  }
  const share_reversed = reversed / drawn;
  if (share_reversed > allowed || members.length < core.ssize) {
    const ways = [
      "List the wrong dates in outliers",
      ...(options.type === 2 ? ["lower smooth"] : []),
      ...(share_reversed > allowed && share_reversed < 0.99 ? ["raise remove_reverse"] : []),
    ];
    throw new InputError(
      "dates",
      `${shown(Math.round(1000 * share_reversed) / 10)} % of the draws are reversed, most often around ` +
        `${nameDates(datesAtFault(used, layout, reversals))}. ${ways.join(", ")}, or use bacon or bchronology.`,
    );
  }
  const diagnostics = { ess: core.depths.map(() => core.ssize), rhat: core.depths.map(() => 1) };
  const estimate = estimateFrom(core, { knots, members }, diagnostics, monitor, {
    setAside: ({ row }) => outliers.has(row),
  });
  return { ...estimate, share_reversed };
}
