/** Poisson point processes: fossils, or any other events, in time or in height. */

import { checkFinite, checkPositive, checkSize, defaultMonitor, InputError, type Monitor } from "../base/index.ts";
import {
  asCurve,
  type CurveLike,
  drawPoisson,
  type PositiveArea,
  positiveArea,
  type Random,
  randomStream,
  type Seeded,
} from "../numerics/index.ts";
import { warnOfRate } from "./doubts.ts";

export interface P3Options extends Seeded {
  readonly from: number;
  readonly to: number;
  /** Fixes the number of events. */
  readonly n?: number | null;
}

/** What is left out comes from {@link P3_VAR_RATE_DEFAULTS}. */
export interface P3VarRateOptions extends Omit<P3Options, "from" | "to"> {
  readonly from?: number | null;
  readonly to?: number | null;
}

export const P3_VAR_RATE_DEFAULTS = { from: 0, to: 1 } as const;

/** What is left out comes from {@link REJ_SAMP_DEFAULTS}. */
export interface RejSampOptions extends Seeded {
  readonly x_min: number;
  readonly x_max: number;
  readonly n?: number | null;
}

export const REJ_SAMP_DEFAULTS = { n: 1 } as const;

/** Keeps one call within about a gigabyte. */
const MOST_EVENTS = 5e7;
const EVENTS_PER_REPORT = 2 ** 16;

function checkInterval(lowName: string, low: number, highName: string, high: number): void {
  checkFinite(lowName, low);
  checkFinite(highName, high);
  if (!(low < high)) throw new InputError(highName, `must be more than ${lowName} = ${low}, but is ${high}`);
  checkFinite(`${highName} − ${lowName}`, high - low);
}

export function checkExpectedEvents(name: string, expected: number): void {
  checkSize(name, expected, MOST_EVENTS, "events", "Lower the rate, or take a shorter interval.");
}

/** `n`, or else a Poisson count with the mean `expected`, which the parameter `name` sets. */
function eventCount(random: Random, name: string, expected: number, n: number | null | undefined): number {
  if (n === null || n === undefined) {
    checkExpectedEvents(name, expected);
    return drawPoisson(random, expected);
  }
  if (!Number.isInteger(n) || n < 0) throw new InputError("n", `must be a whole number from 0, but is ${n}`);
  checkSize("n", n, MOST_EVENTS, "events", "Draw them in parts, each with its own seed.");
  return n;
}

/** The area under the positive part of the rate, which is the parameter `name`. */
export function rateArea(name: string, rate: CurveLike, from: number, to: number): PositiveArea {
  const area = positiveArea(asCurve(rate), from, to);
  if (Number.isFinite(area.total)) return area;
  throw new InputError(
    name,
    `is missing, text or infinite somewhere between ${from} and ${to}. Give it a number throughout, or narrow the interval.`,
  );
}

function drawUnder(name: string, rate: CurveLike, { from, to, n, seed }: P3Options, monitor: Monitor): Float64Array {
  if (n === 0) return new Float64Array(0);
  const area = rateArea(name, rate, from, to);
  const random = randomStream(seed, "events under a rate");
  const count = eventCount(random, name, area.total, n);
  if (count > 0 && area.total === 0) {
    throw new InputError(name, `is nowhere positive between ${from} and ${to}, so no point can be placed there`);
  }
  warnOfRate(name, rate, { from, to, of: "the interval" }, monitor);
  const events = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    if (i % EVENTS_PER_REPORT === 0) monitor.progress(i, count);
    events[i] = area.quantile(random());
  }
  return events;
}

/** Events at a constant rate, unsorted. */
export function p3(rate: number, { from, to, n, seed }: P3Options): Float64Array {
  checkPositive("rate", rate);
  checkInterval("from", from, "to", to);
  const random = randomStream(seed, "events");
  const events = new Float64Array(eventCount(random, "rate", rate * (to - from), n));
  for (let i = 0; i < events.length; i++) events[i] = from + (to - from) * random();
  return events;
}

/** Events at a varying rate, unsorted. A negative rate counts as 0. Inverts the rate's integral, so it needs no bound. */
export function p3VarRate(
  x: CurveLike,
  options: P3VarRateOptions = {},
  monitor: Monitor = defaultMonitor,
): Float64Array {
  const from = options.from ?? P3_VAR_RATE_DEFAULTS.from;
  const to = options.to ?? P3_VAR_RATE_DEFAULTS.to;
  checkInterval("from", from, "to", to);
  return drawUnder("x", x, { ...options, from, to }, monitor);
}

/** `n` independent values whose density is in proportion to the positive part of `f`. */
export function rejSamp(f: CurveLike, options: RejSampOptions, monitor: Monitor = defaultMonitor): Float64Array {
  const { x_min, x_max, n, seed } = options;
  checkInterval("x_min", x_min, "x_max", x_max);
  return drawUnder("f", f, { from: x_min, to: x_max, n: n ?? REJ_SAMP_DEFAULTS.n, seed }, monitor);
}
