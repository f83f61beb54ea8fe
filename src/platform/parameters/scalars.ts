/** The types of single numbers, texts and flags. */
import { type Dimension, InputError, inBaseUnit, type Quantity } from "../../base/index.ts";
import type { Form, Type } from "./parameter.ts";

const DIMENSIONS = {
  m: "length",
  Myr: "time",
  "m/Myr": "rate",
  "1/m": "inverse length",
  "m^2/m^3": "inverse length",
  "1/Myr": "inverse time",
  "W/m^2": "light intensity",
  K: "temperature",
  atm: "pressure",
  "kg/m^3": "density",
  "1": null,
} as const satisfies Record<string, Dimension | null>;

export type BaseUnit = keyof typeof DIMENSIONS;

/** Null for a plain number. */
export function dimensionOf(unit: BaseUnit): Dimension | null {
  return DIMENSIONS[unit];
}

export function amountOf(given: Quantity, dimension: Dimension | null, name: string): number {
  if (dimension) return inBaseUnit(given, dimension, name);
  if (typeof given === "number" && Number.isFinite(given)) return given;
  throw new InputError(name, `must be a finite number without a unit, but is ${given}`);
}

const RANGES = {
  "at least 0": (value: number) => value >= 0,
  "more than 0": (value: number) => value > 0,
};

/** A number in `unit`, or text with any unit of its dimension. */
export function quantity(unit: BaseUnit, range?: keyof typeof RANGES): Type<Quantity, number, unknown> {
  const dimension = dimensionOf(unit);
  return {
    form: { is: "quantity", dimension },
    unit,
    range,
    read(given, name) {
      const value = amountOf(given, dimension, name);
      if (range === undefined || RANGES[range](value)) return value;
      throw new InputError(name, `must be ${range}, but is ${given}`);
    },
  };
}

export function integer(least: number, most = Number.MAX_SAFE_INTEGER): Type<number, number, unknown> {
  return {
    form: { is: "integer", least },
    range: most < Number.MAX_SAFE_INTEGER ? `from ${least} to ${most}` : `at least ${least}`,
    read(given, name) {
      if (Number.isInteger(given) && given >= least && given <= most) return given;
      const bound = given > most ? `at most ${most}` : `at least ${least}`;
      throw new InputError(name, `must be a whole number of ${bound}, but is ${given}`);
    },
  };
}

export const share: Type<number, number, unknown> = {
  form: { is: "number" },
  range: "from 0 to 1",
  read(given, name) {
    if (given >= 0 && given <= 1) return given;
    throw new InputError(name, `must lie between 0 and 1, but is ${given}`);
  },
};

export function choice<const Choice extends string>(...choices: readonly Choice[]): Type<Choice, Choice, unknown> {
  const listed = choices.map((one) => `"${one}"`).join(", ");
  return {
    form: { is: "choice", choices },
    range: `one of ${listed}`,
    read(given, name) {
      if (choices.includes(given)) return given;
      throw new InputError(name, `must be one of ${listed}, but is "${given}"`);
    },
  };
}

/** A value that is handed on as it came, for its process to make sense of. */
export function asGiven<Given>(form: Form, unit?: string): Type<Given, Given, unknown> {
  return { form, unit, read: (given) => given };
}

export const number = (unit: string): Type<number, number, unknown> => asGiven({ is: "number" }, unit);
export const text = asGiven<string>({ is: "text" });
export const flag = asGiven<boolean>({ is: "flag" });
