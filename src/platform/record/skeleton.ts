import type { NdArray, NumericArray } from "../../base/index.ts";

/** Everything counts from 1. */
export interface Skeleton {
  /** [row, column], row by row and left to right. */
  readonly vertices: [number, number][];
  /** [vertex in a row, vertex in the next], in order of the second and then the first. */
  readonly edges: [number, number][];
}

interface Stretch {
  readonly first: number;
  readonly last: number;
  readonly vertex: number;
}

export const MINWIDTH = 10;

/**
 * Thins a matrix of zeros and ones to lines. Each run of at least `minwidth` ones in a row is a vertex at its middle,
 * joined to the runs of the next row that share a column with it.
 */
export function skeleton(bitmap: NdArray<NumericArray>, { minwidth = MINWIDTH }: { minwidth?: number } = {}): Skeleton {
  const [rows, columns] = bitmap.shape;
  const { vertices, edges }: Skeleton = { vertices: [], edges: [] };
  let above: Stretch[] = [];
  for (let row = 0; row < rows && columns > 0; row++) {
    const cells = bitmap.data.subarray(row * columns, (row + 1) * columns);
    const stretches: Stretch[] = [];
    let nearest = 0;
    for (let last = 0; last < columns; last++) {
      if (!cells[last]) continue;
      const first = last;
      while (last + 1 < columns && cells[last + 1]) last++;
      if (last - first + 1 < minwidth) continue;
      const vertex = vertices.push([row + 1, Math.floor((first + last) / 2) + 1]);
      stretches.push({ first, last, vertex });
      while (nearest < above.length && above[nearest].last < first) nearest++;
      for (let k = nearest; k < above.length && above[k].first <= last; k++) edges.push([above[k].vertex, vertex]);
    }
    above = stretches;
  }
  return { vertices, edges };
}
