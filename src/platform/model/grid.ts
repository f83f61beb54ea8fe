import type { Boundary, Box } from "../input/setup.ts";

/** What a neighbour index becomes beyond the edge of a box with a constant boundary. */
export const OUTSIDE = -1;

/**
 * How fields lie in memory. A *plane* holds one value a cell, with x running fastest, and a field by facies is one
 * plane after another. A *padded* plane has a ring of ghost cells, so that a stencil needs no test for the edge.
 * Both end in slack, because the tuned kernels take two cells at a time.
 */
export interface Grid extends Box {
  readonly cells: number;
  /** The length of a plane. */
  readonly plane: number;
  /** The length of a row of a padded plane. */
  readonly pitch: number;
  /** The length of a padded plane. */
  readonly padded: number;
  /** The column and the row that stand for each of a padded plane's. */
  readonly columns: Int32Array;
  readonly rows: Int32Array;
}

export function createGrid(box: Box): Grid {
  const { boundary, nx, ny, dx } = box;
  const cells = nx * ny;
  const pitch = nx + 2;
  const padded = roundUpToEven(pitch * (ny + 2) + 1);
  return { boundary, nx, ny, dx, cells, plane: roundUpToEven(cells), pitch, padded, ...neighbourIndices(box, 1) };
}

function roundUpToEven(length: number): number {
  return length + (length % 2);
}

export function isMirrored({ kind }: Boundary, axis: "x" | "y"): boolean {
  return kind === "reflected" || (kind === "coast" && axis === "x");
}

/** Where the indices −reach … n + reach − 1 lead along each axis. A mirror repeats the edge cell. */
export function neighbourIndices({ boundary, nx, ny }: Omit<Box, "dx">, reach: number): Pick<Grid, "columns" | "rows"> {
  const along = (axis: "x" | "y", n: number): Int32Array =>
    Int32Array.from({ length: n + 2 * reach }, (_, shifted) => {
      const k = shifted - reach;
      if (boundary.kind === "constant") return k >= 0 && k < n ? k : OUTSIDE;
      const period = isMirrored(boundary, axis) ? 2 * n : n;
      const wrapped = ((k % period) + period) % period;
      return wrapped < n ? wrapped : period - 1 - wrapped;
    });
  return { columns: along("x", nx), rows: along("y", ny) };
}

/** Copies a plane into the interior of a padded one. */
export function pad({ nx, ny, pitch }: Grid, plane: Float64Array, padded: Float64Array): void {
  for (let j = 0; j < ny; j++) {
    for (let i = 0; i < nx; i++) padded[(j + 1) * pitch + i + 1] = plane[j * nx + i];
  }
}

export function fillGhosts({ boundary, nx, ny, pitch, columns, rows }: Grid, padded: Float64Array): void {
  const last = (ny + 1) * pitch;
  if (boundary.kind === "constant") {
    for (let row = pitch; row < last; row += pitch) padded[row] = padded[row + nx + 1] = boundary.value;
    padded.fill(boundary.value, 0, pitch).fill(boundary.value, last, last + pitch);
    return;
  }
  const west = columns[0] + 1;
  const east = columns[nx + 1] + 1;
  for (let row = pitch; row < last; row += pitch) {
    padded[row] = padded[row + west];
    padded[row + nx + 1] = padded[row + east];
  }
  padded.copyWithin(0, (rows[0] + 1) * pitch, (rows[0] + 2) * pitch);
  padded.copyWithin(last, (rows[ny + 1] + 1) * pitch, (rows[ny + 1] + 2) * pitch);
}

/** A field by facies, whole and plane by plane. */
export interface ByFacies {
  readonly all: Float64Array;
  readonly planes: readonly Float64Array[];
}

/** A view of each plane of a field by facies. */
export function planesOf({ plane }: Grid, field: Float64Array): Float64Array[] {
  return Array.from({ length: field.length / plane }, (_, f) => field.subarray(f * plane, (f + 1) * plane));
}

/** A new padded plane. */
export function withGhosts(grid: Grid, field: Float64Array): Float64Array {
  const padded = new Float64Array(grid.padded);
  pad(grid, field, padded);
  fillGhosts(grid, padded);
  return padded;
}

/** A field from each cell's index in a padded plane. */
export function overCells({ cells, nx, pitch }: Grid, value: (k: number) => number): Float64Array {
  return Float64Array.from({ length: cells }, (_, cell) => value(cell + 2 * Math.floor(cell / nx) + pitch + 1));
}
