import { z } from "zod";
import { SEPARATORS } from "../../formats/index.ts";
import { listOf } from "../values/common.ts";

/** Spread these into the parameters of any operation that reads a user's table, and pass them to the reader. */
export const textOptions = {
  separator: z
    .enum(SEPARATORS)
    .nullish()
    .describe("What separates the cells of a text file. By default it is detected."),
  decimal: z
    .enum([".", ","])
    .nullish()
    .describe("The decimal mark. Needed only where numbers such as 1,234 leave it open."),
  encoding: z
    .string()
    .nullish()
    .describe('Such as "windows-1250". By default UTF-8, UTF-16 or Windows-1252 is detected.'),
  skip: z
    .int()
    .min(0)
    .nullish()
    .describe("The number of lines above the table. By default titles and comments are detected."),
  header: z.boolean().nullish().describe("Whether the table's first row holds the names. By default it is detected."),
  sheet: z
    .union([z.string(), z.number()])
    .transform(String)
    .nullish()
    .describe(
      "A workbook's sheet, by name or by number from 1, or an HDF5 file's group or dataset. By default the first.",
    ),
};

/** These go with `textOptions`, but after an operation's older parameters, whose positions the clients rely on. */
export const laterTextOptions = {
  missing: listOf(z.union([z.string(), z.number()]))
    .nullish()
    .describe(
      'Numbers or texts that stand for a missing value, such as -999 or "n.d.", beside those that the file declares.',
    ),
  header_rows: z
    .int()
    .min(1)
    .max(10)
    .nullish()
    .describe("The number of rows that the names take, which are then joined. By default it is detected."),
  last_row: z
    .int()
    .min(1)
    .nullish()
    .describe("The row of the file at which the table ends, counted from 1. By default notes under it are detected."),
};

/** For tables that count backwards. */
export const axisOptions = {
  time_column: z.string().nullish().describe("The column of times or ages, if it is not called time, t or age."),
  ages: z.boolean().nullish().describe("The table holds ages. They are negated to give times, oldest first."),
  depths: z.boolean().nullish().describe("The table holds depths. They are negated to give heights."),
};

/** A number stands for its text. */
export const columnNames = listOf(z.union([z.string(), z.number()]).transform(String));

export const unitsByColumn = z.record(z.string(), z.string());

export const givenUnits = z.record(z.string(), z.string().nullable()).nullish().describe("Units by column name.");
