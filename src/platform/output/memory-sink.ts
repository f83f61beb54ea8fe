import { InputError, mapRecord, type NdArray } from "../../base/index.ts";
import { sumOf } from "../../numerics/index.ts";
import type { Window } from "../model/tally.ts";
import type { Setup } from "../processes/process.ts";
import { type DataSet, isByFacies } from "../record/run.ts";
import { sliceShape } from "../record/slice.ts";
import { savesActiveLayer } from "./description.ts";
import { fieldSize, type RecordField, recordFields, recordSize, windowOf } from "./sets.ts";
import type { SetRecord, Sink } from "./sink.ts";

/** The fluxes and the active layer are [facies, x, y, record] and the thickness [x, y, record], less the dropped axes. */
export type KeptSet = Omit<DataSet, "n_records"> & { readonly [Field in keyof SetRecord]: NdArray | Float64Array };

/** Half a GiB, since a result is copied twice on its way to a client. */
const MOST_NUMBERS = 2 ** 26;

function checkSize(numbers: number): void {
  if (numbers <= MOST_NUMBERS) return;
  const megabytes = (count: number): string => `${Math.round((8 * count) / 1e6)} MB`;
  throw new InputError(
    "input.output",
    `would take ${megabytes(numbers)} of memory, and the limit is ${megabytes(MOST_NUMBERS)}; ` +
      "give a `path` to write it to a file, or use a larger write_interval or a smaller slice",
  );
}

/** Turns (y, x, facies) into the places of one record in [facies, x, y, record]. */
function scatter(from: Float64Array, to: Float64Array, { nx, ny }: Window, index: number): void {
  const layers = from.length / (nx * ny);
  const records = to.length / from.length;
  for (let f = 0, at = index; f < layers; f++) {
    for (let i = 0; i < nx; i++) {
      for (let j = 0; j < ny; j++, at += records) to[at] = from[(j * nx + i) * layers + f];
    }
  }
}

/** A sink that keeps every record in `data_sets`. It refuses output that is too large before it takes any memory. */
export function memorySink(setup: Setup, sets: Record<string, DataSet>): Sink & { data_sets: Record<string, KeptSet> } {
  const facies = setup.facies.length;
  const fields = recordFields(savesActiveLayer(setup));
  const grid = [setup.box.nx, setup.box.ny] as const;
  const windows = mapRecord(sets, (set) => windowOf(set, grid));
  const sizes = Object.entries(sets).map(([name, set]) => set.n_records * recordSize(fields, windows[name], facies));
  checkSize(sumOf(sizes));
  const arrays = mapRecord(sets, ({ n_records }, name) =>
    fields.map((field) => new Float64Array(n_records * fieldSize(field, windows[name], facies))),
  );

  const data_sets = mapRecord(sets, ({ n_records, ...set }, name) => {
    const extent = sliceShape(set.slice, grid);
    const shaped = (field: RecordField, i: number): [RecordField, NdArray | Float64Array] => {
      const shape = [...(isByFacies(field) ? [facies] : []), ...extent, n_records];
      return [field, shape.length === 1 ? arrays[name][i] : { shape, data: arrays[name][i] }];
    };
    return { ...set, ...Object.fromEntries(fields.map(shaped)) } as KeptSet;
  });
  return {
    data_sets,
    write(name, index, record) {
      for (let i = 0; i < fields.length; i++) {
        const values = record[fields[i]];
        if (values) scatter(values, arrays[name][i], windows[name], index);
      }
    },
  };
}
