import { type Extent, fieldOf } from "../input/matrix.ts";

/** Gives each NaN of a field the value of the nearest cell that has one. */
export function fillFromNearest(field: Float64Array, { nx, ny }: Extent): Float64Array {
  // For each cell, the nearest j with a value at the same i.
  const nearest = new Float64Array(field.length).fill(Infinity);
  for (let i = 0; i < nx; i++) {
    for (const step of [1, -1]) {
      let known = Infinity;
      for (let j = step > 0 ? 0 : ny - 1; j >= 0 && j < ny; j += step) {
        if (!Number.isNaN(field[j * nx + i])) known = j;
        if (Math.abs(known - j) < Math.abs(nearest[j * nx + i] - j)) nearest[j * nx + i] = known;
      }
    }
  }
  return fieldOf({ nx, ny }, (i, j) => {
    let [least, value] = [Infinity, Number.NaN];
    for (let away = 0; away < nx && away ** 2 < least; away++) {
      for (const other of [i - away, i + away]) {
        const known = other >= 0 && other < nx ? nearest[j * nx + other] : Infinity;
        const distance = away ** 2 + (known - j) ** 2;
        if (distance < least) [least, value] = [distance, field[known * nx + other]];
      }
    }
    return value;
  });
}
