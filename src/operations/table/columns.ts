/** What the operations that read or write any table share. */

import { z } from "zod";
import * as formats from "../../formats/index.ts";
import type { Context } from "../runtime/operation.ts";
import { inputPath, outputPath } from "../values/common.ts";
import { axisOptions, columnNames, laterTextOptions, textOptions } from "./text-options.ts";

export const readFields = {
  path: inputPath.describe("Delimited text, a workbook, or an Arrow, Parquet or HDF5 file."),
  columns: columnNames.nullish().describe("The columns to read, in this order. By default all."),
  ...textOptions,
  ...axisOptions,
  ...laterTextOptions,
};

export const tablePath = outputPath.describe(
  "The file to write. Its ending picks the format: .csv, .arrow, .feather, .arrows (a stream), .parquet or .h5.",
);

export const written = z.object({ path: z.string(), n_rows: z.int() });

export function readColumns(
  { path, ...options }: z.output<z.ZodObject<typeof readFields>>,
  { files, warn }: Context,
): ReturnType<typeof formats.readColumns> {
  return formats.readColumns(files.input(path), { ...options, warn });
}
