/** Fields to and from the arrays of a state. */
import { InputError, type NdArray, type NumericArray, zeros } from "../../base/index.ts";
import { toMatrix } from "../input/matrix.ts";
import { type Grid, planesOf } from "./grid.ts";

/** A field by facies as an array [facies, nx, ny]. */
export function toStack(field: Float64Array, grid: Grid): NdArray {
  const planes = planesOf(grid, field);
  const stack = zeros(planes.length, grid.nx, grid.ny);
  for (const [f, plane] of planes.entries()) stack.data.set(toMatrix(plane, grid).data, f * grid.cells);
  return stack;
}

export function required<T>(value: T | null | undefined, name: string): T {
  if (value != null) return value;
  throw new InputError(name, "is missing, and this model needs it; pass the state whole");
}

export function checkAmounts(values: NumericArray, name: string): void {
  const odd = values.findIndex((value) => !Number.isFinite(value));
  if (odd >= 0) throw new InputError(name, `must hold finite numbers, but has ${values[odd]}`);
}

type Given = NdArray<NumericArray> | undefined;

function fill(field: Float64Array, given: Given, shape: readonly number[], grid: Grid, name: string): void {
  const { shape: found, data } = required(given, name);
  if (String(found) !== String(shape)) {
    const source = `input.${shape.length > 2 ? "facies and input." : ""}box.grid_size`;
    throw new InputError(name, `is ${found.join(" × ")}, but must be ${shape.join(" × ")} to fit ${source}`);
  }
  const { nx, ny, cells, plane } = grid;
  const planes = shape.length > 2 ? shape[0] : 1;
  if (data.length !== planes * cells) throw new InputError(name, `has ${data.length} numbers, not ${planes * cells}`);
  checkAmounts(data, name);
  for (let f = 0, from = 0; f < planes; f++) {
    for (let i = 0; i < nx; i++) for (let j = 0; j < ny; j++) field[f * plane + j * nx + i] = data[from++];
  }
}

/** A new plane from a matrix [nx, ny]. */
export function planeFrom(matrix: Given, grid: Grid, name: string): Float64Array {
  const plane = new Float64Array(grid.plane);
  fill(plane, matrix, [grid.nx, grid.ny], grid, name);
  return plane;
}

/** Fills a field by facies from an array [facies, nx, ny]. */
export function loadStack(field: Float64Array, stack: Given, grid: Grid, name: string): void {
  fill(field, stack, [field.length / grid.plane, grid.nx, grid.ny], grid, name);
}
