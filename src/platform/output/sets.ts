/** Output sets: which cells are recorded, and how often. */
import { InputError, mapRecord } from "../../base/index.ts";
import { wholeNumber } from "../input/checks.ts";
import type { OutputInput } from "../input/input.ts";
import type { Setup } from "../input/setup.ts";
import type { Window } from "../model/tally.ts";
import { type DataSet, FLUXES, isByFacies } from "../record/run.ts";
import { boxOf, boxSize, type GridSize, isOnGrid, parseSlice, type Slice, sliceKind } from "../record/slice.ts";
import type { SetRecord } from "./sink.ts";

export type RecordField = keyof SetRecord;

export function dataSet(slice: Slice, write_interval: number, steps: number): DataSet {
  return { kind: sliceKind(slice), slice, write_interval, n_records: Math.floor(steps / write_interval) + 1 };
}

export function resolveSets(output: OutputInput | null | undefined, { box, time }: Setup): Record<string, DataSet> {
  return mapRecord(output ?? { full: {} }, (set, name) => {
    const text = String(set.slice ?? ":,:");
    const slice = parseSlice(text);
    if (!slice || !isOnGrid(slice, [box.nx, box.ny])) {
      throw new InputError(
        `input.output.${name}.slice`,
        `[${text}] must lie on the grid of ${box.nx} × ${box.ny} cells, which are counted from 1`,
      );
    }
    const write_interval = wholeNumber(set.write_interval ?? 1, `input.output.${name}.write_interval`, 1);
    return dataSet(slice, write_interval, time.steps);
  });
}

export function windowOf({ slice }: DataSet, grid: GridSize): Window {
  const box = boxOf(slice, grid);
  const [nx, ny] = boxSize(box);
  return { x0: box[0][0] - 1, y0: box[1][0] - 1, nx, ny };
}

export function recordFields(hasActiveLayer: boolean | undefined): RecordField[] {
  return [...FLUXES, "sediment_thickness", ...(hasActiveLayer ? (["active_layer"] as const) : [])];
}

/** How many numbers one record of a field holds. */
export function fieldSize(field: RecordField, { nx, ny }: Window, facies: number): number {
  return nx * ny * (isByFacies(field) ? facies : 1);
}

export function recordSize(fields: readonly RecordField[], window: Window, facies: number): number {
  return fields.reduce((size, field) => size + fieldSize(field, window, facies), 0);
}
