/** Output sets: which cells are recorded, and how often. */
import { defaultMonitor, InputError, mapRecord } from "../../base/index.ts";
import type { Frame } from "../input/setup.ts";
import type { Window } from "../model/tally.ts";
import { asGiven, type GivenTo, integer, record } from "../parameters/index.ts";
import { type DataSet, FLUXES, isByFacies } from "../record/run.ts";
import { boxOf, boxSize, type GridSize, isOnGrid, parseSlice, type Slice, sliceKind } from "../record/slice.ts";
import type { SetRecord } from "./sink.ts";

export type RecordField = keyof SetRecord;

export function dataSet(slice: Slice, write_interval: number, steps: number): DataSet {
  return { kind: sliceKind(slice), slice, write_interval, n_records: Math.floor(steps / write_interval) + 1 };
}

const outputSet = record({
  slice: {
    type: asGiven<Slice>({ is: "slice" }),
    default: [":", ":"],
    help: 'The cells along x and along y: each a position from 1, a range such as "2:5", or ":".',
  },
  write_interval: { type: integer(1), default: 1, help: "The steps to a record." },
});

type OutputInput = Readonly<Record<string, GivenTo<typeof outputSet>>>;

export const OUTPUT = {
  type: asGiven<OutputInput>({ is: "by name", entry: outputSet.form }),
  default: { full: {} },
  help: "The output sets, by name.",
};

export function resolveSets(output: OutputInput | null | undefined, { box, time }: Frame): Record<string, DataSet> {
  return mapRecord<GivenTo<typeof outputSet>, DataSet>(output ?? OUTPUT.default, (given, name) => {
    const set = outputSet.read(given, `input.output.${name}`, { monitor: defaultMonitor });
    const text = String(set.slice);
    const slice = parseSlice(text);
    if (!slice || !isOnGrid(slice, [box.nx, box.ny])) {
      throw new InputError(
        `input.output.${name}.slice`,
        `[${text}] must lie on the grid of ${box.nx} × ${box.ny} cells, which are counted from 1`,
      );
    }
    return dataSet(slice, set.write_interval, time.steps);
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
