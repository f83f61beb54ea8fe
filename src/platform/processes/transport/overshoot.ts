/**
 * The sea floor is fixed while sediment moves over it. If a step is too long, sediment goes on running into a hollow
 * that it has already filled, and leaves a spike, which the next step undoes. In flux form such a run conserves its
 * sediment and stays finite, so only the spikes give it away.
 */
import type { Grid } from "../../model/grid.ts";
import { groundOf, type Relief } from "../flooding/water-depth.ts";

/**
 * A chequerboard on the bed grows once 8·Δt·Σ νE / Δx² passes 2 to 4, where E is what settles in a step. Upwinding
 * keeps it slight until well beyond that, so spikes are laid at transport's door only from this value on.
 */
const UNSTABLE = 30;

export interface Spike {
  cell: number;
  /** In m. */
  height: number;
}

/** Finds the cell that what has just `settled` raised highest above its neighbours. `nu` is ν·Δt by facies. */
export function findSpike(grid: Grid, relief: Relief, settled: Float64Array, nu: Float64Array, spike: Spike): void {
  spike.height = 0;
  for (let cell = 0; cell < grid.cells; cell++) {
    let thickness = 0;
    let mobility = 0;
    for (let f = 0; f < nu.length; f++) {
      thickness += settled[f * grid.plane + cell];
      mobility += nu[f] * settled[f * grid.plane + cell];
    }
    if (8 * mobility < UNSTABLE * grid.dx * grid.dx || thickness <= spike.height) continue;
    const height = Math.min(thickness, prominence(grid, relief, cell));
    if (height <= spike.height) continue;
    spike.height = height;
    spike.cell = cell;
  }
}

/** How far a cell stands above both its neighbours along x, or else along y. A mirrored edge has only one. */
function prominence({ nx, columns, rows }: Grid, relief: Relief, cell: number): number {
  const ground = groundOf(relief);
  const { height } = relief;
  const i = cell % nx;
  const j = (cell - i) / nx;
  let greatest = 0;
  for (let axis = 0; axis < 2; axis++) {
    let least = Number.POSITIVE_INFINITY;
    for (let side = 0; side <= 2; side += 2) {
      const other = axis === 0 ? j * nx + columns[i + side] : rows[j + side] * nx + i;
      if (other !== cell) least = Math.min(least, ground[cell] + height[cell] - ground[other] - height[other]);
    }
    if (least > greatest && Number.isFinite(least)) greatest = least;
  }
  return greatest;
}
