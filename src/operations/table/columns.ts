/** What the operations that read or write any table share. */

import { z } from "zod";
import type { Table } from "../../base/index.ts";
import {
  forwards,
  longForm,
  longFormOf,
  readStoredTable,
  tableFrom,
  unitsFrom,
  warnOfStrays,
} from "../../formats/table/index.ts";
import type { Context } from "../runtime/operation.ts";
import { inputPath, outputPath } from "../values/common.ts";
import { axisOptions, columnNames, textOptions } from "./text-options.ts";

export const readFields = {
  path: inputPath.describe("Delimited text, a workbook, or an Arrow, Parquet or HDF5 file."),
  columns: columnNames.nullish().describe("The columns to read, in this order. By default all."),
  ...textOptions,
  ...axisOptions,
};

export const tablePath = outputPath.describe(
  "The file to write. Its ending picks the format: .csv, .arrow, .feather, .arrows (a stream), .parquet or .h5.",
);

export const written = z.object({ path: z.string(), n_rows: z.int() });

export async function readColumns(
  { path, columns, ...options }: z.output<z.ZodObject<typeof readFields>>,
  { files, warn }: Context,
): Promise<{ table: Table; units: Record<string, string> }> {
  const whole = await readStoredTable(files.input(path), { ...options, needed: columns, warn });
  if (!whole.named && options.header !== false) {
    warn(
      `${path} begins with numbers, so its columns are called V1, V2, …. If those numbers are names, set header to true.`,
    );
  }
  const sheet = forwards(columns ? longFormOf(whole, columns, warn) : longForm(whole, warn), options);
  warnOfStrays(sheet, sheet.columns, warn);
  return { table: tableFrom(sheet.columns), units: unitsFrom(sheet.columns) };
}
