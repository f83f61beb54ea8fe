/** Records go to the file in blocks of whole chunks, since a chunk is packed and written once. */
import type { DataSet, Window } from "../../platform/index.ts";
import { fieldSize, type RecordField, recordFields, recordSize, windowOf } from "../../platform/index.ts";
import type { RunDescription } from "./description.ts";

/** Consecutive records of one set, in memory that both threads see. */
export interface Block {
  readonly set: string;
  readonly first: number;
  readonly count: number;
  /** One for each field of the plan, in its order. */
  readonly arrays: readonly Float64Array[];
}

export interface SetPlan {
  readonly set: DataSet;
  readonly window: Window;
  readonly fields: readonly RecordField[];
  /** The numbers in one record of each field. */
  readonly sizes: readonly number[];
  /** Records, y and x. A chunk holds every facies. */
  readonly chunk: readonly number[];
  readonly recordsInBlock: number;
}

const CHUNK_SIDE = 10;
const CHUNK_RECORDS = 16;
const COLUMN_CHUNK_RECORDS = 1024;
/** Below this the cost of a message between the threads shows. */
const LEAST_BLOCK_BYTES = 1e6;
/** On a very large grid a chunk holds fewer records, so that a block stays below this. */
const MOST_BLOCK_BYTES = 80e6;

export function planSet({ header, has_active_layer }: RunDescription, name: string): SetPlan {
  const set = header.data_sets[name];
  const window = windowOf(set, header.grid_size);
  const fields = recordFields(has_active_layer);
  const bytes = 8 * recordSize(fields, window, header.n_facies);
  const wanted = window.nx * window.ny === 1 ? COLUMN_CHUNK_RECORDS : CHUNK_RECORDS;
  const depth = Math.min(wanted, set.n_records, Math.max(1, Math.floor(MOST_BLOCK_BYTES / bytes)));
  return {
    set,
    window,
    fields,
    sizes: fields.map((field) => fieldSize(field, window, header.n_facies)),
    chunk: [depth, Math.min(CHUNK_SIDE, window.ny), Math.min(CHUNK_SIDE, window.nx)],
    recordsInBlock: Math.min(set.n_records, depth * Math.max(1, Math.floor(LEAST_BLOCK_BYTES / (depth * bytes)))),
  };
}
