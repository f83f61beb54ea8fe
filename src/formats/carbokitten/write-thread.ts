/** The thread that compresses and writes. It answers each block once it is written, and closes the file on null. */
import { parentPort, workerData } from "node:worker_threads";
import { mapRecord } from "../../base/index.ts";
import { createHdf5 } from "../hdf5/writer.ts";
import type { Block } from "./blocks.ts";
import type { RunDescription } from "./description.ts";
import { writeProvenance } from "./provenance.ts";
import { type States, writeStates } from "./states.ts";
import { writeInput } from "./write-input.ts";
import { createSet } from "./write-set.ts";

export interface WriteJob {
  readonly file: string;
  readonly description: RunDescription;
  /** The level of deflate, from 0 for none to 9. */
  readonly compression: number;
}

const { file, description, compression, answered }: WriteJob & { answered: Int32Array } = workerData;
const { withRoot, finish } = await createHdf5(file);
const writers = withRoot((root) => {
  writeInput(root, description);
  writeProvenance(root, description);
  return mapRecord(description.header.data_sets, (_, name) => createSet(root, description, name, compression));
});

parentPort?.on("message", (block: Block | Required<Pick<States, "end">> | null) => {
  if (block && "end" in block) return withRoot((root) => writeStates(root, block));
  if (block) withRoot(() => writers[block.set](block));
  else finish();
  Atomics.add(answered, 0, 1);
  parentPort?.postMessage(null);
});
