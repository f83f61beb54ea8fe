import fs from "node:fs";
import path from "node:path";
import { call } from "../../../src/operations/runtime/call.ts";

/** A good file and its reader. Each file of `../targets/` exports a list of them as its default. */
export interface Target {
  /** Also the name of the damaged copy, so it has the format's ending. */
  readonly name: string;
  /** Puts the good file at `file`. */
  write(file: string): unknown;
  read(file: string): Promise<unknown>;
  /** The greatest share of single flipped bits that may be read as other content. Unset if no checksum guards it. */
  readonly mostMisread?: number;
  /** Damages what lies behind a checksum or compression, where `damage` alone would only ever meet the first guard. */
  within?(good: Buffer, damage: (part: Buffer) => Buffer): Buffer;
}

export const FAMILIES = fs
  .readdirSync(path.join(import.meta.dirname, "../targets"))
  .map((file) => path.parse(file).name);

export async function targetsOf(family: string): Promise<readonly Target[]> {
  return (await import(`../targets/${family}.ts`)).default;
}

/** The `write` of a target whose good file lies in `test/fixtures`. */
export const fixture =
  (name: string): Target["write"] =>
  (file) =>
    fs.writeFileSync(file, fs.readFileSync(path.join(import.meta.dirname, "../../fixtures", name)));

/** The `read` of any table. */
export const readTable: Target["read"] = (file) => call("table.read", { path: file }, { warn() {} });
