/** Tables that count backwards: ages for times, and depths for heights. */
import { type Column, InputError, negated } from "../../base/index.ts";
import {
  called,
  hasRole,
  listed,
  meaningOf,
  positionCandidates,
  theOnly,
  timeCandidates,
  unitOfTimes,
} from "../meaning/index.ts";
import { nameKey, numbersOf, pickColumns, type Sheet, type SheetColumn } from "./sheet.ts";

export interface AxisOptions {
  /** By default the one column that is named like times or ages. */
  readonly time_column?: string | null;
  readonly ages?: boolean | null;
  readonly depths?: boolean | null;
}

function replaced(sheet: Sheet, old: SheetColumn, name: string, values: Column, unit: string | null): Sheet {
  const taken = sheet.columns.find((column) => column !== old && nameKey(column.name) === name);
  if (taken)
    throw new InputError(
      sheet.file,
      `"${old.name}" cannot become "${name}" beside "${taken.name}". Leave one out of columns.`,
    );
  return {
    ...sheet,
    columns: sheet.columns.map((column) => (column === old ? { ...old, name, values, unit } : column)),
  };
}

/** The column that the options name is called `time`, and negated if it holds ages. */
function withTimes(sheet: Sheet, { time_column, ages }: AxisOptions): Sheet {
  if (!time_column && !ages) return sheet;
  const [exact] = time_column ? pickColumns(sheet, [time_column]) : called(sheet, /^ages?$/);
  const column = exact ?? theOnly(sheet, timeCandidates(sheet, true), "ages", "time_column");
  const values = numbersOf(sheet, column);
  return replaced(sheet, column, "time", ages ? negated(values) : values, unitOfTimes(column, ages ?? false));
}

function withHeights(sheet: Sheet): Sheet {
  const exact = called(sheet, /^depths?(_|$)/);
  const found =
    exact.length === 1 ? exact : positionCandidates(sheet, true).filter((column) => hasRole(column, "depth"));
  if (found.length === 0)
    throw new InputError(
      sheet.file,
      `has no column that is named like depths; its columns are ${listed(sheet.columns)}. Rename one, or leave depths unset.`,
    );
  if (found.length > 1)
    throw new InputError(sheet.file, `any of ${listed(found)} may hold the depths. List only one of them in columns.`);
  return replaced(sheet, found[0], "height", negated(numbersOf(sheet, found[0])), meaningOf(found[0]).unit);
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
