import { type ColumnSource, fileWriter, ParquetWriter, type SchemaElement } from "hyparquet-writer";
import { type Column, rowCount, type Table } from "../../base/index.ts";
import { columnType, FORMAT } from "../table/format.ts";
import { BLANK_SEAL, seal } from "../table/seal.ts";
import type { WriteOptions } from "../table/sheet.ts";

const ROWS_IN_GROUP = 2 ** 17;

const TYPES = {
  number: { type: "DOUBLE" },
  boolean: { type: "BOOLEAN" },
  text: { type: "BYTE_ARRAY", converted_type: "UTF8" },
} as const;

function elementOf(name: string, column: Column): SchemaElement {
  const type = column instanceof Int32Array ? ({ type: "INT32" } as const) : TYPES[columnType(column)];
  return { name, repetition_type: "OPTIONAL", ...type };
}

function sourceOf(name: string, column: Column): ColumnSource {
  if (Array.isArray(column)) return { name, data: column };
  const data = column.some(Number.isNaN) ? Array.from(column, (value) => (Number.isNaN(value) ? null : value)) : column;
  // The writer's dictionary takes −0 for 0.
  return data.some((value) => Object.is(value, -0)) ? { name, data, encoding: "PLAIN" } : { name, data };
}

function open(file: string, table: Table, { units = {}, warnings }: WriteOptions): ParquetWriter {
  const elements = Object.entries(table).map(([name, column]) => elementOf(name, column));
  const used = Object.entries(units).filter(([name, unit]) => unit && Object.hasOwn(table, name));
  const notes = { ...FORMAT, units: JSON.stringify(Object.fromEntries(used)), ...(warnings && { warnings }) };
  return new ParquetWriter({
    writer: fileWriter(file),
    schema: [{ name: "root", num_children: elements.length }, ...elements],
    kvMetadata: Object.entries(notes).map(([key, value]) => ({ key, value })),
    // Other programs carry the notes into an edited copy, but put their own name here.
    createdBy: `hyparquet for ${BLANK_SEAL}`,
  });
}

/** Writes like tables one after another, compressed with Snappy. NaN is stored as null. */
export function writeParquet(file: string, batches: Iterable<Table>, options: WriteOptions): void {
  let writer: ParquetWriter | undefined;
  for (const table of batches) {
    writer ??= open(file, table, options);
    // The writer needs lists, which take several times the memory of the columns.
    for (let first = 0; first < rowCount(table); first += ROWS_IN_GROUP) {
      const columnData = Object.entries(table).map(([name, column]) =>
        sourceOf(name, column.slice(first, first + ROWS_IN_GROUP)),
      );
      writer.write({ columnData, rowGroupSize: ROWS_IN_GROUP });
    }
  }
  if (!writer) return;
  writer.finish();
  // Only three bytes a column and the footer's end follow the name of the writer.
  seal(file, "end", 3 * writer.schema.length + 64);
}
