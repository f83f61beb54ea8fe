import fs from "node:fs";

/** What the file system says of a file's version, without reading it. */
export interface Stamp {
  /** Changes when the file is written or replaced. */
  readonly written: string;
  /** When anything about it last changed, in milliseconds. Unlike the time of writing, no copy can set this back. */
  readonly touched: number;
}

export function stampOf(file: string): Stamp {
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  return { written: `${stats?.ino}-${stats?.size}-${stats?.mtimeMs}`, touched: stats?.ctimeMs ?? 0 };
}
