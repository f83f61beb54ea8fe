import { mapRecord } from "../../base/index.ts";
import { expandHome } from "../../disk/index.ts";
import { verifyArchive as findChanges, replayArchive as replayOnPool } from "../verify.ts";
import { type WorkOptions, withPool } from "./work.ts";

export interface ReplayOptions extends WorkOptions {
  /** The paths of inputs that were too large to copy, by their names in the study. */
  readonly inputs?: Readonly<Record<string, string>>;
}

/** One line for each file that was changed, removed or added since the archive was written. */
export function verifyArchive(folder: string): Promise<string[]> {
  return findChanges(expandHome(folder));
}

/** The lines of `verifyArchive`, or if it has none, one for each file whose numbers differ when the study is run again. */
export async function replayArchive(folder: string, options: ReplayOptions = {}): Promise<string[]> {
  const changes = await verifyArchive(folder);
  if (changes.length > 0) return changes;
  const given = mapRecord(options.inputs ?? {}, (file) => expandHome(file));
  return withPool(options, (running) => replayOnPool(expandHome(folder), given, running));
}
