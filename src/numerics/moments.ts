import type { Vector } from "../base/index.ts";

export function sumOf(values: Vector): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum;
}

/** NaN if there are no values. */
export function average(values: Vector): number {
  return sumOf(values) / values.length;
}

/** With the divisor n − 1; NaN for fewer than two values. */
export function variance(values: Vector): number {
  const mean = average(values);
  let squares = 0;
  for (let i = 0; i < values.length; i++) squares += (values[i] - mean) ** 2;
  return values.length < 2 ? Number.NaN : squares / (values.length - 1);
}
