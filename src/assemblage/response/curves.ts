import { asFloat64, checkSize, InputError, orderedRecord, type Vector } from "../../base/index.ts";
import { interpolate } from "../../numerics/index.ts";
import { MOST_TABLE_ENTRIES } from "../limits.ts";

/** Each species' expected relative abundance `y`, if it is present, at the gradient values `x`. */
export interface AbundanceCurves {
  readonly species: Readonly<Record<string, { readonly x: Vector; readonly y: Vector }>>;
}

/** Each species' probability of being present at the gradient values `x`; NaN where it is not known. */
export interface OccurrenceCurves {
  readonly x: Vector;
  readonly species: Readonly<Record<string, Vector>>;
}

/** A checked response to the gradient: linear between its points and constant beyond them. */
export interface ResponseCurve {
  readonly x: Float64Array;
  readonly y: Float64Array;
}

/** A curve for each species, in the same order. */
export interface SpeciesCurves {
  readonly species: readonly string[];
  readonly curves: readonly ResponseCurve[];
}

function checkRising(name: string, x: Float64Array, fewest: number): void {
  if (x.length < fewest) throw new InputError(name, `must have at least ${fewest} value(s), but has ${x.length}`);
  for (let i = 0; i < x.length; i++) {
    if (!Number.isFinite(x[i])) throw new InputError(`${name}[${i + 1}]`, `must be a finite number, but is ${x[i]}`);
    if (i > 0 && x[i] <= x[i - 1]) {
      throw new InputError(`${name}[${i + 1}]`, `is ${x[i]} after ${x[i - 1]}, but gradient values must rise`);
    }
  }
}

function checkPaired(name: string, x: Vector, y: Vector): void {
  if (y.length !== x.length) throw new InputError(name, `has ${y.length} values, but x has ${x.length}`);
}

function speciesOf(name: string, byName: object): string[] {
  const species = Object.keys(byName);
  if (species.length === 0) throw new InputError(`${name}.species`, "must hold at least one species");
  return species;
}

/** Checks the parameter called `name`. */
export function readAbundanceCurves(name: string, model: AbundanceCurves): SpeciesCurves {
  const species = speciesOf(name, model.species);
  const curves = species.map((one) => {
    const place = `${name}.species.${one}`;
    const x = asFloat64(model.species[one].x);
    const y = asFloat64(model.species[one].y);
    checkRising(`${place}.x`, x, 2);
    checkPaired(`${place}.y`, x, y);
    for (let i = 0; i < y.length; i++) {
      if (y[i] >= 0 && y[i] < Number.POSITIVE_INFINITY) continue;
      throw new InputError(`${place}.y[${i + 1}]`, `must be a finite number of at least 0, but is ${y[i]}`);
    }
    return { x, y };
  });
  return { species, curves };
}

/** Checks the parameter called `name`, and leaves out the points where a probability is not known. */
export function readOccurrenceCurves(name: string, model: OccurrenceCurves): SpeciesCurves {
  const species = speciesOf(name, model.species);
  const x = asFloat64(model.x);
  checkRising(`${name}.x`, x, 1);
  const curves = species.map((one) => {
    const place = `${name}.species.${one}`;
    const given = model.species[one];
    checkPaired(place, x, given);
    const y = asFloat64(Array.isArray(given) ? given.map((p) => p ?? Number.NaN) : given);
    const odd = y.findIndex((p) => p < 0 || p > 1);
    if (odd >= 0) throw new InputError(`${place}[${odd + 1}]`, `must be between 0 and 1, but is ${y[odd]}`);
    if (!y.includes(Number.NaN)) return { x, y };
    const isKnown = (_: number, i: number): boolean => !Number.isNaN(y[i]);
    if (!y.some(isKnown)) throw new InputError(place, "must hold at least one probability, but all are missing");
    return { x: x.filter(isKnown), y: y.filter(isKnown) };
  });
  return { species, curves };
}

/** Each species' probability of being present: a column a species and a row for each gradient value. */
export function probSpeciesOccur(model: OccurrenceCurves, gradientValues: Vector): Record<string, Float64Array> {
  const { species, curves } = readOccurrenceCurves("prob_species_occur", model);
  const at = asFloat64(gradientValues);
  checkSize("gradient_value", at.length * species.length, MOST_TABLE_ENTRIES, "probabilities", "Give fewer values.");
  return orderedRecord(curves.map(({ x, y }, j) => [species[j], at.map((value) => interpolate(x, y, value))]));
}
