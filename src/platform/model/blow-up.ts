import { fieldPosition } from "../input/matrix.ts";
import type { Grid } from "./grid.ts";

/** A run that has gone unstable. The message names the step and the cell, and says what to change. */
export class BlowUpError extends Error {
  override readonly name = "BlowUpError";
  /** Counted from 0. */
  readonly step: number;
  /** (i, j), counted from 1. */
  readonly cell: readonly [number, number];

  constructor(step: number, grid: Grid, cell: number, symptom: string, advice: string) {
    const [i, j] = fieldPosition(grid, cell);
    super(`The run blew up at step ${step}, in cell (${i}, ${j}): ${symptom}. ${advice}`);
    this.step = step;
    this.cell = [i, j];
  }
}

/** The index of the first NaN, or else of the greatest value. */
export function worstOf(values: Float64Array): number {
  let worst = 0;
  for (let k = 0; k < values.length; k++) {
    if (Number.isNaN(values[k])) return k;
    if (values[k] > values[worst]) worst = k;
  }
  return worst;
}
