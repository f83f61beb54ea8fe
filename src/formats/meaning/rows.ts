/** Rows that hold no observation, and columns that are numbers once those are gone. */
import type { Column } from "../../base/index.ts";
import { anyNumber, isAmbiguous, isFilled, isNumeral, provenMarks } from "../csv/numerals.ts";
import type { TextOptions } from "../csv/options.ts";
import type { Sheet, SheetColumn } from "../table/sheet.ts";

export const TOTAL = /^(grand )?(totals?|sum):?$/i;
const STATISTIC = /^((grand )?totals?( .{1,20})?|sum|mean|average|median|min(imum)?|max(imum)?|sd|st\.? ?dev\.?):?$/i;

/** Text as numbers, if every entry is one. */
export function retyped(column: SheetColumn, { decimal }: TextOptions): SheetColumn {
  if (!Array.isArray(column.values)) return column;
  const cells = column.values.map((entry) => (entry === null || !isFilled(String(entry)) ? null : String(entry)));
  const filled = cells.filter(isFilled);
  const mark = decimal ?? provenMarks(filled)[0];
  const numberOf = (cell: string): number | undefined =>
    !mark && cell.includes(",") && isAmbiguous(cell) ? undefined : anyNumber(cell, mark ?? ".");
  const numbers = cells.map((cell) => (cell === null ? Number.NaN : numberOf(cell)));
  const index = numbers.indexOf(undefined);
  if (index < 0) return { ...column, values: Float64Array.from(numbers as number[]), stray: undefined };
  return { ...column, stray: { index, mostlyNumbers: filled.filter(isNumeral).length >= filled.length / 2 } };
}

export function atRows(column: SheetColumn, rows: readonly number[], options: TextOptions): SheetColumn {
  const { values, stray } = column;
  if (!Array.isArray(values)) return { ...column, values: Float64Array.from(rows, (row) => values[row]) };
  const picked = { ...column, values: rows.map((row) => values[row]) as Column };
  return stray ? retyped(picked, options) : picked;
}

/** Leaves out the rows at the foot that are labelled "Total", "Mean" or the like, with a warning. */
export function withoutTotals(sheet: Sheet, options: TextOptions): Sheet {
  const labels = sheet.columns.filter(
    ({ values, stray }, i) => Array.isArray(values) && (i < 2 || stray?.mostlyNumbers),
  );
  // A word that a column repeats, such as the fraction "total", describes its samples.
  const labelAt = (row: number): unknown =>
    labels
      .map(({ values }) => values as unknown[])
      .find((values) => STATISTIC.test(String(values[row])) && values.indexOf(values[row]) === row)?.[row];
  const length = sheet.columns[0]?.values.length ?? 0;
  let end = length;
  while (end > 0 && labelAt(end - 1)) end--;
  if (end === length || end === 0) return sheet;
  for (let row = end; row < length; row++)
    options.warn?.(`${sheet.place(row)}: the row "${labelAt(row)}" was left out.`);
  const rows = Array.from({ length: end }, (_, row) => row);
  return { ...sheet, columns: sheet.columns.map((column) => atRows(column, rows, options)) };
}
