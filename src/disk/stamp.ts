import fs from "node:fs";
import { versionOf } from "./unchanged.ts";

/** What the file system says of a file's version, without reading it. */
export interface Stamp {
  /** Its `versionOf`; empty if there is no such file. */
  readonly written: string;
  /** When anything about it last changed, in milliseconds. Unlike the time of writing, no copy can set this back. */
  readonly touched: number;
}

export function stampOf(file: string): Stamp {
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  return stats ? { written: versionOf(stats), touched: stats.ctimeMs } : { written: "", touched: 0 };
}
