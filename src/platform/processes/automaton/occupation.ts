/** Checks of the facies numbers that a user puts in cells. */
import { InputError } from "../../../base/index.ts";
import { cellName, type Extent, fieldOf, gridEntries, type MatrixInput } from "../../input/matrix.ts";
import type { Boundary } from "../../input/setup.ts";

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
