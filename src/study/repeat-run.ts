/** A platform's HDF5 file as a study of one step, which writes the file again. */
import fs from "node:fs";
import path from "node:path";
import { readParameters } from "../formats/carbokitten/index.ts";
import { isHdf5 } from "../formats/hdf5/index.ts";

/** A file that cannot be opened is left to the reader of study files, which says why. */
export function isRunFile(file: string): boolean {
  try {
    return fs.statSync(file).isFile() && isHdf5(file);
  } catch {
    return false;
  }
}

export async function studyOfRun(file: string): Promise<object> {
  const params = await readParameters(file);
  const name = path.basename(file);
  // A step's own arrays go to a file named after it.
  const step = name.toLowerCase() === "run.h5" ? "repeat" : "run";
  return {
    title: `A repeat of ${name}`,
    seed: params.seed ?? 0,
    steps: { [step]: { ...params, op: "platform.run_model", path: name } },
  };
}
