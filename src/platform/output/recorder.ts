import type { Box } from "../input/setup.ts";
import type { Model } from "../model/model.ts";
import type { Tally } from "../model/tally.ts";
import { type DataSet, FLUXES } from "../record/run.ts";
import { savesActiveLayer } from "./description.ts";
import { fieldSize, recordFields, windowOf } from "./sets.ts";
import type { SetRecord, Sink } from "./sink.ts";

/** Whether it is quicker to sum the whole grid than to pick a set's cells out of it at every step. */
export function wantsTally(set: DataSet, box: Box): boolean {
  const { nx, ny } = windowOf(set, [box.nx, box.ny]);
  return set.write_interval > 1 && 2 * nx * ny > box.nx * box.ny;
}

export interface Recorder {
  /** Call it at the start and after every step: it sums the fluxes, and hands full records to the sink. */
  take(): void;
  /** The record in the making. Without a tally, that is all that it carries from step to step. */
  readonly pending: readonly Float64Array[];
}

/** Record 0 is at the step `first`. */
export function recorder(model: Model, name: string, set: DataSet, sink: Sink, first: number, tally?: Tally): Recorder {
  const { box, facies } = model.setup;
  const window = windowOf(set, [box.nx, box.ny]);
  const fields = recordFields(savesActiveLayer(model.setup));
  const arrays = fields.map((field) => new Float64Array(fieldSize(field, window, facies.length)));
  const record = Object.fromEntries(fields.map((field, i) => [field, arrays[i]])) as SetRecord;
  const lastStep = (set.n_records - 1) * set.write_interval;
  const take = (): void => {
    const step = model.steps_done - first;
    if (step > lastStep) return;
    // The fluxes come first among the fields; the others are snapshots.
    if (tally) tally.add();
    else for (let i = 0; i < FLUXES.length; i++) model.addTo(fields[i], window, arrays[i]);
    if (step % set.write_interval !== 0) return;
    tally?.empty(window, arrays);
    for (let i = FLUXES.length; i < fields.length; i++) model.addTo(fields[i], window, arrays[i]);
    sink.write(name, step / set.write_interval, record);
    for (const array of arrays) array.fill(0);
  };
  return { take, pending: arrays };
}
