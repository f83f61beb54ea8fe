import fs from "node:fs";
import path from "node:path";
import { commitAfter, makeFolder, partialFolder, realPath, writeFault } from "../../disk/index.ts";
import { CancelledError } from "../../workers/index.ts";
import type { RunOptions } from "../options.ts";
import { Archive } from "./archive.ts";
import { putArchive } from "./replace.ts";

/** Has `fill` write an archive beside `out`, or `within` a folder that lies there, and gives it that name when it is whole. */
export function writeArchive<T>(
  options: RunOptions,
  fill: (archive: Archive) => Promise<T>,
  within?: string,
): Promise<T> {
  const { out, force = false, signal } = options;
  const target = realPath(out);
  const staged = { name: out, target, temporary: partialFolder(within ? path.join(within, "archive") : target) };
  const work = async (): Promise<T> => {
    options.onStage?.(staged);
    try {
      if (fs.existsSync(target)) fs.accessSync(target, fs.constants.W_OK);
      makeFolder(staged.temporary);
    } catch (error) {
      throw writeFault(out, error);
    }
    const result = await fill(new Archive(staged.temporary));
    if (signal.aborted) throw new CancelledError();
    await options.beforeCommit?.();
    return result;
  };
  return commitAfter([staged], work, () => putArchive(staged, force, options.monitorFor(out).warn));
}
