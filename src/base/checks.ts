import type { Vector } from "./array.ts";
import { InputError } from "./errors.ts";

/** A value that misses its range by less than this share of its scale is taken to be rounded, not wrong. */
export const ROUNDING_NOISE = 1e-9;

function demand(met: boolean, name: string, value: number, expected: string): void {
  if (!met) throw new InputError(name, `must be ${expected}, but is ${value}`);
}

export function checkFinite(name: string, value: number): void {
  demand(Number.isFinite(value), name, value, "a finite number");
}

export function checkPositive(name: string, value: number): void {
  demand(Number.isFinite(value) && value > 0, name, value, "a positive number");
}

export function checkNotNegative(name: string, value: number): void {
  demand(Number.isFinite(value) && value >= 0, name, value, "0 or a positive number");
}

export function checkShare(name: string, value: number): void {
  demand(value >= 0 && value <= 1, name, value, "between 0 and 1");
}

export function checkCount(name: string, value: number, most: number): void {
  // Writing the bound takes longer than many a whole call.
  if (Number.isInteger(value) && value >= 1 && value <= most) return;
  demand(false, name, value, `a whole number from 1 to ${most.toLocaleString("en")}`);
}

export function checkAllFinite(name: string, values: Vector): void {
  for (let i = 0; i < values.length; i++) if (!Number.isFinite(values[i])) checkFinite(`${name}[${i + 1}]`, values[i]);
}

/** The first value that is negative by more than the rounding of the largest, or -1. Missing values are passed over. */
export function indexOfNegative(values: ArrayLike<number>): number {
  let noise: number | undefined;
  for (let i = 0; i < values.length; i++) {
    if (!(values[i] < 0)) continue;
    noise ??= ROUNDING_NOISE * Float64Array.from(values).reduce((most, x) => (x > most && x < Infinity ? x : most), 0);
    if (values[i] < -noise) return i;
  }
  return -1;
}

export function checkNoneNegative(name: string, values: Vector): void {
  const odd = indexOfNegative(values);
  if (odd >= 0) checkNotNegative(`${name}[${odd + 1}]`, values[odd]);
}

/** For callers without type checks, whose misspelt choice would pass for another. One that is not given is fine. */
export function checkChoice(name: string, value: string | null | undefined, choices: readonly string[]): void {
  if (value == null || choices.includes(value)) return;
  throw new InputError(name, `must be one of ${choices.map((c) => `"${c}"`).join(", ")}, but is "${value}"`);
}

/** Gives the two ends of a range, which may be equal. */
export function readRange(name: string, range: Vector): [number, number] {
  if (range.length !== 2) throw new InputError(name, `must be two numbers, low and high, but has ${range.length}`);
  checkAllFinite(name, range);
  if (range[0] > range[1]) throw new InputError(name, `falls from ${range[0]} to ${range[1]}. Give the low end first.`);
  return [range[0], range[1]];
}

/** `subject` is the parameter to change, and `what` the plural of the thing counted. */
export function checkSize(subject: string, size: number, most: number, what: string, wayOut: string): void {
  if (size <= most) return;
  const [needed, limit] = [Math.ceil(size), most].map((count) => count.toLocaleString("en"));
  throw new InputError(subject, `this needs ${needed} ${what}, but one call can hold ${limit}. ${wayOut}`);
}
