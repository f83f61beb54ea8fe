/** Tables that count backwards: ages for times, and depths for heights. */
import { type Column, InputError } from "../../base/index.ts";
import { nameKey, numbersOf, pickColumns, type Sheet, type SheetColumn } from "./sheet.ts";

export interface AxisOptions {
  /** By default the column called time or t, or with `ages` the one called age. */
  readonly time_column?: string | null;
  readonly ages?: boolean | null;
  readonly depths?: boolean | null;
}

const called = ({ columns }: Sheet, name: RegExp): SheetColumn[] =>
  columns.filter((column) => name.test(nameKey(column.name)));

export const ageColumn = (sheet: Sheet): SheetColumn | undefined => called(sheet, /^ages?$/)[0];
export const timeColumn = (sheet: Sheet): SheetColumn | undefined => called(sheet, /^(time|t)$/)[0];

/** Subtracting from 0 leaves 0 without a sign. */
export function negated(values: Float64Array): Float64Array {
  return values.map((value) => 0 - value);
}

function replaced(sheet: Sheet, old: SheetColumn, name: string, values: Column): Sheet {
  if (sheet.columns.some((column) => column !== old && nameKey(column.name) === name))
    throw new InputError(sheet.file, `"${old.name}" cannot become "${name}", since a column has that name. Rename it.`);
  return { ...sheet, columns: sheet.columns.map((column) => (column === old ? { ...old, name, values } : column)) };
}

/** The column that the options name is called `time`, and negated if it holds ages. */
export function withTimes(sheet: Sheet, { time_column, ages }: AxisOptions): Sheet {
  if (!time_column && !ages) return sheet;
  const column = time_column ? pickColumns(sheet, [time_column])[0] : (ageColumn(sheet) ?? timeColumn(sheet));
  if (!column) throw new InputError(sheet.file, 'has no column called "age". Name the ages in time_column.');
  const values = numbersOf(sheet, column);
  return replaced(sheet, column, "time", ages ? negated(values) : values);
}

function withHeights(sheet: Sheet): Sheet {
  const [column, second] = called(sheet, /^depths?(_|$)/);
  if (!column || second) throw new InputError(sheet.file, 'must have one column called "depth" if depths is set.');
  return replaced(sheet, column, "height", negated(numbersOf(sheet, column)));
}

/** Ages become `time` and depths `height`. Rows that then run from the top down are turned over. */
export function forwards(sheet: Sheet, options: AxisOptions): Sheet {
  const timed = withTimes(sheet, options);
  const turned = options.depths ? withHeights(timed) : timed;
  if (!options.ages && !options.depths) return turned;
  const axis = numbersOf(turned, pickColumns(turned, [options.ages ? "time" : "height"])[0]);
  const known = axis.filter((value) => !Number.isNaN(value));
  if (!(known[0] > known[known.length - 1])) return turned;
  const mirror = (index: number): number => axis.length - 1 - index;
  const columns = turned.columns.map(({ values, stray, ...column }) => ({
    ...column,
    values: values.toReversed() as Column,
    stray: stray && { ...stray, index: mirror(stray.index) },
  }));
  return { ...turned, columns, place: (index) => turned.place(mirror(index)) };
}
