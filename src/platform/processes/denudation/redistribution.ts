import type { Physics } from "../../input/setup.ts";
import { type Grid, OUTSIDE } from "../../model/grid.ts";

const drops = new Float64Array(9);

/**
 * Each cell shares what was `eroded` from it among its eight neighbours, in proportion to how much lower they lie.
 * `eroded` and `received` are fields by facies, and `depth` is padded. Returns what went over an open edge.
 *
 * CarboKitten loses what is eroded where no neighbour is lower; the corrected physics leaves it in place.
 */
export function redistribute(
  grid: Grid,
  depth: Float64Array,
  eroded: Float64Array,
  received: Float64Array,
  physics: Physics,
): number {
  const { nx, ny, plane, pitch, columns, rows, boundary } = grid;
  let lost = 0;
  received.fill(0);
  for (let cell = 0; cell < nx * ny; cell++) {
    let mass = 0;
    for (let k = cell; k < eroded.length; k += plane) mass += eroded[k];
    if (mass === 0) continue;
    const i = cell % nx;
    const j = (cell - i) / nx;
    let total = measureDrops(depth, (j + 1) * pitch + i + 1, pitch, physics);
    if (total === 0 && physics === "corrected") drops[4] = total = 1;
    for (let n = 0; n < 9; n++) {
      if (drops[n] === 0) continue;
      const share = drops[n] / total;
      const column = i + (n % 3);
      const row = j + Math.floor(n / 3);
      const offCoast = boundary.kind === "coast" && (column === 0 || column === nx + 1);
      if (offCoast || columns[column] === OUTSIDE || rows[row] === OUTSIDE) {
        lost += share * mass;
        continue;
      }
      const receiver = rows[row] * nx + columns[column];
      for (let start = 0; start < eroded.length; start += plane) {
        received[start + receiver] += share * eroded[start + cell];
      }
    }
  }
  return lost;
}

/** The corners are √2 times as far away, so their drop counts for less. CarboKitten divides the sides instead. */
function measureDrops(depth: Float64Array, k: number, pitch: number, physics: Physics): number {
  let total = 0;
  for (let n = 0; n < 9; n++) {
    const drop = Math.max(0, depth[k + (Math.floor(n / 3) - 1) * pitch + (n % 3) - 1] - depth[k]);
    const corner = n % 2 === 0;
    drops[n] = corner === (physics === "corrected") ? drop / Math.SQRT2 : drop;
    total += drops[n];
  }
  return total;
}
