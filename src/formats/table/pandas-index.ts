/** pandas stores an evenly spaced index of whole numbers in a file's metadata, and not as a column. */
import { isRecord } from "../../base/index.ts";
import type { SheetColumn } from "./sheet.ts";

type Stored = Omit<SheetColumn, "heading" | "stray">;

function indexIn(note: unknown): unknown {
  try {
    return JSON.parse(String(note)).index_columns[0];
  } catch {
    return undefined;
  }
}

/** An index without a name only counts the rows. One of another length is left over from before rows were taken out. */
export function rangeIndex(note: unknown, columns: readonly Stored[]): Stored[] {
  const index = note === undefined ? undefined : indexIn(note);
  if (!isRecord(index) || index.kind !== "range" || typeof index.name !== "string" || columns.length === 0) return [];
  const [start, stop, step] = [index.start, index.stop, index.step].map(Number);
  const { length } = columns[0].lengths ?? columns[0].values;
  if (Math.ceil((stop - start) / step) !== length || columns.some(({ name }) => name === index.name)) return [];
  return [{ name: index.name, unit: null, values: Float64Array.from({ length }, (_, i) => start + i * step) }];
}
