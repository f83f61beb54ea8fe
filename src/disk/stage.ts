import fs from "node:fs";
import path from "node:path";
import { InputError } from "../base/index.ts";
import { commitAfter, type Staged } from "./commit.ts";
import { writeFault } from "./file-errors.ts";
import { partialFile } from "./partial.ts";
import { expandHome, makeFolder, realPath } from "./paths.ts";

/** Finds a temporary name beside `target`, if that can be written. `name` is what the user called it. */
export function stage(name: string, target: string): Staged {
  const folder = path.dirname(target);
  try {
    const earlier = fs.statSync(target, { throwIfNoEntry: false });
    if (earlier?.isFile() === false) throw new InputError(name, "is a folder or a device, not a file");
    // A rename would replace even a file that is write-protected.
    if (earlier) fs.accessSync(target, fs.constants.W_OK);
    makeFolder(folder);
  } catch (error) {
    throw writeFault(name, error);
  }
  return { name, target, temporary: path.join(folder, partialFile()) };
}

/** Lets `write` fill a temporary file, which gets the name only when it is whole. */
export function writeWhole<T>(name: string, write: (file: string) => T | Promise<T>): Promise<T> {
  const file = stage(name, realPath(expandHome(name)));
  return commitAfter([file], async () => write(file.temporary));
}
