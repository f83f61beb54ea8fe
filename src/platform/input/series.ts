/** Forcing over time: sea level and insolation. */
import {
  checkChoice,
  checkFinite,
  type Dimension,
  InputError,
  inBaseUnit,
  indexOfNegative,
  type Monitor,
  type Quantity,
} from "../../base/index.ts";
import { interpolate, SLIVER, tableCurve, warnOfCoverage } from "../../numerics/index.ts";
import { isList, type Optional, quantities, unknownKind } from "./checks.ts";
import { asHeights, resolvePoints, type Sense, type TableInput } from "./points.ts";
import type { Time } from "./setup.ts";

/** An age a stands for the time −a. `x` counts as ages by default only if `x_unit` ends in "BP". */
type SeriesTable = TableInput & Optional<{ x_is: "time" | "age"; y_is: Sense }>;

/** mean + trend·t + Σ amplitude · sin(2π t / period + phase) */
interface Sinusoids extends Optional<{ mean: Quantity; trend: Quantity }> {
  readonly kind: "sinusoids";
  readonly terms: readonly { amplitude: Quantity; period: Quantity; phase?: number | null }[];
}

/** A constant, one value a step, a curve, or a function of the time in Myr. */
export type SeriesInput = Quantity | ArrayLike<Quantity> | SeriesTable | Sinusoids | ((t: number) => number);

type Forcing = (t: number) => number;

export function timeAxis({ t0, dt, steps }: Time): Float64Array {
  return new Float64Array(steps + 1).map((_, n) => t0 + n * dt);
}

function fromTable(table: SeriesTable, dimension: Dimension, time: Time, name: string, monitor: Monitor): Forcing {
  const { x, y } = resolvePoints(table, "time", dimension, name);
  const values = asHeights(y, table.y_is, `${name}.y_is`);
  checkChoice(`${name}.x_is`, table.x_is, ["time", "age"]);
  const sign = (table.x_is ?? (table.x_unit?.endsWith("BP") ? "age" : "time")) === "age" ? -1 : 1;
  const inTime = sign > 0 ? tableCurve(x, values) : tableCurve(x.map((age) => 0 - age).reverse(), values.toReversed());
  const run = { from: time.t0, to: time.t0 + time.steps * time.dt, of: "the run", unit: "Myr" };
  const wayOut = `Check time.t0, x_unit and x_is${table.x_unit == null ? "; without x_unit, plain numbers are in Myr" : ""}.`;
  warnOfCoverage(name, inTime, { ...run, wayOut }, monitor);
  return (t) => interpolate(x, values, sign * t);
}

function trendOf(trend: Quantity, dimension: Dimension, name: string): number {
  if (dimension === "length") return inBaseUnit(trend, "rate", name);
  if (typeof trend === "number") return trend;
  throw new InputError(name, `must be a plain number, the change in one Myr, but is "${trend}"`);
}

/** In Myr. The longest cycles of sea level, those of the supercontinents, take about half of this. */
const LONGEST_PERIOD = 1000;

function warnOfPeriod(name: string, period: number, { dt, steps }: Time, monitor: Monitor): void {
  const wayOut = 'A plain number is in Myr; text such as "41 kyr" carries its unit.';
  if (period >= LONGEST_PERIOD && steps * dt < period / 10) {
    monitor.warn(`${name} is ${period} Myr, so the run of ${steps * dt} Myr covers almost none of a cycle. ${wayOut}`);
  } else if (period < 2 * dt && steps > 0) {
    monitor.warn(
      `${name} is ${period} Myr, less than two steps of ${dt} Myr, so the run sees a false cycle. ${wayOut}`,
    );
  }
}

function fromSinusoids(input: Sinusoids, dimension: Dimension, time: Time, name: string, monitor: Monitor): Forcing {
  const mean = inBaseUnit(input.mean ?? 0, dimension, `${name}.mean`);
  const trend = trendOf(input.trend ?? 0, dimension, `${name}.trend`);
  const terms = input.terms.map((term, i) => {
    const at = `${name}.terms[${i + 1}]`;
    const period = inBaseUnit(term.period, "time", `${at}.period`);
    if (period === 0) throw new InputError(`${at}.period`, "cannot be 0");
    const amplitude = inBaseUnit(term.amplitude, dimension, `${at}.amplitude`);
    if (amplitude !== 0) warnOfPeriod(`${at}.period`, Math.abs(period), time, monitor);
    return { period, amplitude, phase: term.phase ?? 0 };
  });
  return (t) =>
    terms.reduce(
      (sum, { amplitude, period, phase }) => sum + amplitude * Math.sin((2 * Math.PI * t) / period + phase),
      mean + trend * t,
    );
}

export interface SeriesUse {
  readonly name: string;
  readonly dimension: Dimension;
  /** How many entries a list must have. */
  readonly entries: number;
}

export function isListed(input: SeriesInput): input is Exclude<ArrayLike<Quantity>, string> {
  return isList(input);
}

/** A list whole; anything else at t₀ … t_steps. */
export function resolveSeries(input: SeriesInput, use: SeriesUse, time: Time, monitor: Monitor): Float64Array {
  const { name, dimension, entries } = use;
  const sample = (forcing: Forcing): Float64Array =>
    timeAxis(time).map((t) => {
      const value = forcing(t);
      if (!Number.isFinite(value)) checkFinite(`${name} at ${t} Myr`, value);
      return value;
    });
  if (typeof input === "function") return sample(input);
  if (typeof input !== "object") return new Float64Array(time.steps + 1).fill(inBaseUnit(input, dimension, name));
  if (isListed(input)) {
    if (time.steps > 0 && entries < SLIVER * input.length) {
      monitor.warn(
        `${name} has ${input.length} entries, of which the run uses ${entries}, one a step. ` +
          'For values at other times, give {kind: "table", x, y, x_unit}.',
      );
    }
    if (input.length >= entries) return quantities(input, dimension, name);
    throw new InputError(
      name,
      `has ${input.length} entries, but ${time.steps} steps need ${entries}; ` +
        'for values at other times, give {kind: "table", x, y}',
    );
  }
  if (input.kind === "table") return sample(fromTable(input, dimension, time, name, monitor));
  if (input.kind === "sinusoids") return sample(fromSinusoids(input, dimension, time, name, monitor));
  throw unknownKind(input, name);
}

/** In W/m². Like `resolveSeries`, it gives a list whole. */
export function resolveInsolation(input: SeriesInput, time: Time, monitor: Monitor): Float64Array {
  const name = "input.insolation";
  const values = resolveSeries(input, { name, dimension: "light intensity", entries: time.steps || 1 }, time, monitor);
  const odd = indexOfNegative(values);
  if (odd < 0) return values;
  const varies = typeof input === "object" || typeof input === "function";
  const place = isListed(input) ? `[${odd + 1}]` : varies ? ` at ${time.t0 + odd * time.dt} Myr` : "";
  throw new InputError(name + place, `must be at least 0 W/m², but is ${values[odd]}`);
}
