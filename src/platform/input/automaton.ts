/** The rules of the cellular automaton, and its start. */
import { InputError } from "../../base/index.ts";
import { randomStream, type Seed, seedOrDraw } from "../../numerics/index.ts";
import { type Optional, wholeNumber } from "./checks.ts";
import { cellName, type Extent, fieldOf, gridEntries, type MatrixInput } from "./grid.ts";
import type { AutomatonRules, AutomatonSetup, Boundary, Box, Range } from "./setup.ts";

export type RulesInput = Optional<{
  viability_range: readonly number[];
  activation_range: readonly number[];
  active: boolean;
}>;

export type AutomatonInput = Optional<{ ca_interval: number; initial_ca: MatrixInput }>;

function rangeOf(pair: readonly number[], name: string): Range {
  if (pair.length === 2 && pair.every(Number.isInteger) && pair[0] >= 0 && pair[0] <= pair[1])
    return [pair[0], pair[1]];
  throw new InputError(
    name,
    `must be a pair of whole numbers from 0, the least and then the most neighbours, but is [${pair.slice(0, 3).join(", ")}]`,
  );
}

export function resolveRules(input: RulesInput, name: string): AutomatonRules {
  return {
    viability_range: rangeOf(input.viability_range ?? [4, 10], `${name}.viability_range`),
    activation_range: rangeOf(input.activation_range ?? [6, 10], `${name}.activation_range`),
    active: input.active ?? true,
  };
}

/** Counted from 1. */
export function activeFacies(facies: readonly AutomatonRules[]): number[] {
  return facies.flatMap(({ active }, f) => (active ? [f + 1] : []));
}

function notAFacies(value: number, numbers: readonly number[], name: string): InputError {
  return new InputError(
    name,
    `is ${value}, but must be 0 (empty) or an active facies: ${numbers.join(", ") || "none"}`,
  );
}

/** A field in which each cell holds 0 or one of `numbers`. */
export function resolveOccupation(
  matrix: MatrixInput,
  grid: Extent,
  numbers: readonly number[],
  name: string,
): Int32Array {
  const entries = gridEntries(matrix, grid, name);
  const field = fieldOf(grid, (i, j) => entries[i * grid.ny + j]);
  const odd = field.findIndex((value) => value !== 0 && !numbers.includes(value));
  if (odd >= 0) throw notAFacies(field[odd], numbers, cellName(name, odd, grid));
  return new Int32Array(field);
}

export function checkOutside(boundary: Boundary, numbers: readonly number[], name: string): void {
  if (boundary.kind !== "constant" || boundary.value === 0 || numbers.includes(boundary.value)) return;
  throw notAFacies(boundary.value, numbers, `${name}.value`);
}

export function resolveAutomaton(
  input: AutomatonInput,
  box: Box,
  facies: readonly AutomatonRules[],
  givenSeed: Seed | null | undefined,
): AutomatonSetup {
  const interval = wholeNumber(input.ca_interval ?? 1, "input.ca_interval", 1);
  const active = activeFacies(facies);
  checkOutside(box.boundary, active, "input.box.boundary");
  if (input.initial_ca != null) {
    return { interval, initial: resolveOccupation(input.initial_ca, box, active, "input.initial_ca"), seed: null };
  }
  const seed = seedOrDraw(givenSeed);
  const random = randomStream(seed, "platform automaton");
  const choices = [0, ...active];
  const initial = new Int32Array(box.nx * box.ny).map(() => choices[Math.floor(random() * choices.length)]);
  return { interval, initial, seed };
}
