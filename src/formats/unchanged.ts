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
export function whileUnchanged<T>(file: string, read: (descriptor: number) => T): T {
  const descriptor = open(file);
  const state = (): string => {
    const { size, mtimeMs } = fs.fstatSync(descriptor);
    return `${size} ${mtimeMs}`;
  };
  try {
    const before = state();
    try {
      const result = read(descriptor);
      if (state() === before) return result;
    } catch (error) {
      if (state() === before) throw fileFault(file, error);
    }
    throw changedWhileRead(file);
  } finally {
    fs.closeSync(descriptor);
  }
}
