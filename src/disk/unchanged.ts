import fs from "node:fs";
import { InputError } from "../base/index.ts";
import { fileFault } from "./file-errors.ts";

function open(file: string): number {
  try {
    return fs.openSync(file, "r");
  } catch (error) {
    throw fileFault(file, error);
  }
}

/** Changes when the file is written or replaced. */
export const versionOf = ({ ino, size, mtimeMs }: Record<"ino" | "size" | "mtimeMs", number>): string =>
  `${ino}-${size}-${mtimeMs}`;

export const changedWhileRead = (file: string): InputError =>
  new InputError(file, "changed while it was read. Another program is writing it; wait until that is done.");

/** Lends an open file to `read`. If the file changes meanwhile, neither a result nor a fault can be trusted. */
export function whileUnchanged<T>(file: string, read: (descriptor: number, size: number) => T): T {
  const descriptor = open(file);
  try {
    const before = fs.fstatSync(descriptor);
    const isUnchanged = (): boolean => versionOf(fs.fstatSync(descriptor)) === versionOf(before);
    try {
      const result = read(descriptor, before.size);
      if (isUnchanged()) return result;
    } catch (error) {
      if (isUnchanged()) throw fileFault(file, error);
    }
    throw changedWhileRead(file);
  } finally {
    fs.closeSync(descriptor);
  }
}
