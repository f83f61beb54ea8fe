/** How the model's planes become records, which are in the order (y, x, facies) with the facies running fastest. */

import type { Workspace } from "../processes/process.ts";
import { FLUXES } from "../record/run.ts";
import type { Grid } from "./grid.ts";

/** A rectangle of cells: the first along each axis, counted from 0, and how many. */
export interface Window {
  readonly x0: number;
  readonly y0: number;
  readonly nx: number;
  readonly ny: number;
}

/** The fluxes of several steps, summed over the whole grid as they lie, which the tuned kernels do fastest. */
export interface Tally {
  /** Takes in the last step. */
  add(): void;
  /** Adds a window of the sums to `records`, one for each of `FLUXES`, and starts again from 0. */
  empty(window: Window, records: readonly Float64Array[]): void;
}

export function createTally(work: Workspace): Tally {
  const fluxes = FLUXES.map((flux) => work[flux].all);
  const sums = FLUXES.map(() => work.byFacies().all);
  return {
    add() {
      for (let n = 0; n < sums.length; n++) work.kernels.addScaled(sums[n], fluxes[n], 1);
    },
    empty(window, records) {
      for (let n = 0; n < sums.length; n++) {
        addWindow(work.grid, sums[n], window, records[n]);
        sums[n].fill(0);
      }
    },
  };
}

export function addWindow(grid: Grid, field: Float64Array, window: Window, record: Float64Array): void {
  const { x0, y0, nx, ny } = window;
  const facies = (field.length / grid.plane) | 0;
  for (let j = 0; j < ny; j++) {
    for (let f = 0; f < facies; f++) {
      const from = f * grid.plane + (y0 + j) * grid.nx + x0;
      for (let i = 0, to = j * nx * facies + f; i < nx; i++, to += facies) record[to] += field[from + i];
    }
  }
}
