import { type Dimension, InputError, inBaseUnit, type Quantity } from "../../base/index.ts";

/** Left out, or null, means "not given". */
export type Optional<Fields> = { readonly [Name in keyof Fields]?: Fields[Name] | null };

export function positive(quantity: Quantity, dimension: Dimension, name: string): number {
  const value = inBaseUnit(quantity, dimension, name);
  if (value > 0) return value;
  throw new InputError(name, `must be more than 0, but is ${quantity}`);
}

export function nonNegative(quantity: Quantity, dimension: Dimension, name: string): number {
  const value = inBaseUnit(quantity, dimension, name);
  if (value >= 0) return value;
  throw new InputError(name, `must be at least 0, but is ${quantity}`);
}

export function wholeNumber(value: number, name: string, least: number, most = Number.MAX_SAFE_INTEGER): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  const bound = value > most ? `at most ${most}` : `at least ${least}`;
  throw new InputError(name, `must be a whole number of ${bound}, but is ${value}`);
}

export function oneOf<Choice extends string>(value: string, choices: readonly Choice[], name: string): Choice {
  const choice = choices.find((candidate) => candidate === value);
  if (choice !== undefined) return choice;
  throw new InputError(name, `must be one of ${choices.map((c) => `"${c}"`).join(", ")}, but is "${value}"`);
}

/** For callers without type checks: the value that no case of a `switch` over `kind` took. */
export function unknownKind(value: never, name: string): InputError {
  return new InputError(`${name}.kind`, `"${(value as { kind?: string }).kind}" is not a kind that can stand here`);
}

export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || ArrayBuffer.isView(value);
}

/** A list of quantities in the base unit. */
export function quantities(list: ArrayLike<Quantity>, dimension: Dimension, name: string): Float64Array {
  return Float64Array.from(list, (entry, i) =>
    Number.isFinite(entry) ? Number(entry) : inBaseUnit(entry, dimension, `${name}[${i + 1}]`),
  );
}
