/** Quantities with units. The base units are the metre and the Myr, and every other unit is a power of ten of one. */
import { InputError } from "./errors.ts";

/** A plain number in the base unit, or a number, a space and a unit, as in "500 m/Myr". */
export type Quantity = number | string;

/** Units by their power of ten, the base unit first. */
type Powers = Readonly<Record<string, number>>;

const LENGTHS: Powers = { m: 0, mm: -3, cm: -2, km: 3 };
const TIMES: Powers = { Myr: 0, kyr: -3, yr: -6 };

const perTime = (spell: (time: string) => string, power = 0): [string, number][] =>
  Object.entries(TIMES).map(([time, of]) => [spell(time), power - of]);

const UNITS = {
  length: LENGTHS,
  time: TIMES,
  rate: Object.fromEntries(Object.entries(LENGTHS).flatMap(([unit, power]) => perTime((t) => `${unit}/${t}`, power))),
  "inverse length": { "1/m": 0, "m^-1": 0, "m^2/m^3": 0 },
  "inverse time": Object.fromEntries([...perTime((t) => `1/${t}`), ...perTime((t) => `${t}^-1`)]),
  "light intensity": { "W/m^2": 0 },
  temperature: { K: 0 },
  pressure: { atm: 0 },
  density: { "kg/m^3": 0 },
} satisfies Record<string, Powers>;

export type Dimension = keyof typeof UNITS;

const QUANTITY = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+))(?:[eE]([+-]?\d+))?\s+(\S.*)$/;

const named = (dimension: string): string => `${dimension.startsWith("i") ? "an" : "a"} ${dimension}`;

function powerOf(unit: string, dimension: Dimension, name: string): number {
  const units: Powers = UNITS[dimension];
  if (Object.hasOwn(units, unit)) return units[unit];
  const other = Object.entries(UNITS).find(([, powers]) => Object.hasOwn(powers, unit));
  const found = other ? `"${unit}" is the unit of ${named(other[0])}` : `the unit "${unit}" is unknown`;
  throw new InputError(name, `must be ${named(dimension)}, but ${found}; use ${Object.keys(units).join(", ")}`);
}

/** The finite value of a quantity in the base unit. The decimal point is moved in the text, so "200 yr" is exactly 0.0002. */
export function inBaseUnit(quantity: Quantity, dimension: Dimension, name: string): number {
  const match = typeof quantity === "string" ? QUANTITY.exec(quantity.trim()) : null;
  const value = match ? Number(`${match[1]}e${Number(match[2] ?? 0) + powerOf(match[3], dimension, name)}`) : quantity;
  if (typeof value === "number" && Number.isFinite(value)) return value;
  const [base] = Object.keys(UNITS[dimension]);
  const got = typeof quantity === "string" ? `"${quantity}"` : Number.isNaN(quantity ?? NaN) ? "missing" : quantity;
  throw new InputError(name, `must be a finite number in ${base}, or text such as "2.5 ${base}", but is ${got}`);
}

const GEOLOGICAL = /^([kM]?)(?:a|yr)(?:[ .]BP)?$/;

/** Turns numbers that are in `unit` into the base unit. "a", "ka" and "Ma" are times too, with or without "BP". */
export function unitConverter(unit: string, dimension: Dimension, name: string): (value: number) => number {
  const power = powerOf(unit.replace(GEOLOGICAL, "$1yr"), dimension, name);
  return power < 0 ? (value) => value / 10 ** -power : (value) => value * 10 ** power;
}
