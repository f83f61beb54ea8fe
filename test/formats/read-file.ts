import path from "node:path";
import { call } from "../../src/operations/runtime/call.ts";
import { scratch } from "../scratch.ts";

/** The result of table.read, with plain lists in which a missing value is null, and its warnings. */
export async function readFile(file: string, options = {}) {
  const warnings: string[] = [];
  const { table, units } = await call(
    "table.read",
    { path: file, ...options },
    { warn: (text) => warnings.push(text) },
  );
  const plain = (column) => Array.from(column, (entry) => (Number.isNaN(entry) ? null : entry));
  return {
    table: Object.fromEntries(Object.entries(table).map(([name, column]) => [name, plain(column)])),
    units,
    warnings,
  };
}

export function readContent(content: string | Uint8Array, options = {}) {
  return readFile(path.join(scratch({ "a.csv": content }), "a.csv"), options);
}
