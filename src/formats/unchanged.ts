import fs from "node:fs";
import { InputError } from "../numerics/index.ts";
import { fileFault } from "./file-errors.ts";

function open(file: string): number {
  try {
    return fs.openSync(file, "r");
  } catch (error) {
    throw fileFault(file, error);
  }
}

export const changedWhileRead = (file: string): InputError =>
  new InputError(file, "changed while it was read. Another program is writing it; wait until that is done.");

/** Lends an open file to `read`. If the file changes meanwhile, neither a result nor a fault can be trusted. */
export function whileUnchanged<T>(file: string, read: (descriptor: number, size: number) => T): T {
  const descriptor = open(file);
  try {
    const before = fs.fstatSync(descriptor);
    const isUnchanged = (): boolean => {
      const { size, mtimeMs } = fs.fstatSync(descriptor);
      return size === before.size && mtimeMs === before.mtimeMs;
    };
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
