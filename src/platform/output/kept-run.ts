/** A run whose output is in memory, read like one in a file. */
import { InputError, isNdArray, mapRecord } from "../../base/index.ts";
import { type DataSet, isByFacies, type Records, type Run } from "../record/run.ts";
import { cellsOf } from "../record/slice.ts";
import type { RunHeader } from "./header.ts";
import type { KeptSet } from "./memory-sink.ts";
import { dataSet, type RecordField, recordFields } from "./sets.ts";

export interface KeptRun {
  readonly header: RunHeader;
  readonly data_sets: Record<string, KeptSet>;
}

function checkLength(subject: string, length: number, expected: number): void {
  if (length === expected) return;
  throw new InputError(`run.${subject}`, `has ${length} numbers, but should have ${expected}; pass the run unchanged`);
}

function keptRecords({ header, data_sets }: KeptRun, group: string, { slice, n_records }: DataSet): Records {
  const kept = data_sets[group];
  const places = new Map(Array.from(cellsOf(slice, header.grid_size), (cell, place) => [cell, place]));
  return {
    stored: recordFields(kept.active_layer !== undefined),
    *frames(field, cells, records) {
      const array = kept[field as RecordField];
      const values = isNdArray(array) ? array.data : (array as Float64Array);
      const width = isByFacies(field) ? header.n_facies : 1;
      checkLength(`data_sets.${group}.${field}`, values.length, width * places.size * n_records);
      const starts = Array.from(cells, (cell) => (places.get(cell) as number) * n_records);
      const frame = new Float64Array(cells.length * width);
      for (const record of records) {
        for (let n = 0; n < starts.length; n++) {
          for (let f = 0; f < width; f++)
            frame[n * width + f] = values[f * places.size * n_records + starts[n] + record];
        }
        yield frame;
      }
    },
  };
}

export function openKeptRun(run: KeptRun): Run {
  const { time_steps, axes, sea_level, grid_size, initial_topography, subsidence } = run.header;
  checkLength("header.axes.t", axes.t.length, time_steps + 1);
  checkLength("header.sea_level", sea_level.length, time_steps + 1);
  checkLength("header.initial_topography", initial_topography.data.length, grid_size[0] * grid_size[1]);
  if (subsidence) {
    const [terms] = subsidence.amounts.shape;
    checkLength("header.subsidence.amounts", subsidence.amounts.data.length, terms * (time_steps + 1));
    checkLength("header.subsidence.weights", subsidence.weights.data.length, terms * grid_size[0] * grid_size[1]);
  }
  const data_sets = mapRecord(run.data_sets, (set) => dataSet(set.slice, set.write_interval, time_steps));
  return {
    header: { ...run.header, generation: "0.6", data_sets, attributes: {} },
    records: (group) => keptRecords(run, group, data_sets[group]),
  };
}
