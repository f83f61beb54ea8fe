/** Columns in which each row holds a list, as a sweep's table has for a collected vector. */
import { asFloat64, type Column, InputError } from "../../base/index.ts";
import type { TextOptions } from "../csv/options.ts";
import { checkTableSize, type TypedColumn } from "./format.ts";
import { pickColumns, type Sheet, type SheetColumn } from "./sheet.ts";

type List = Iterable<unknown> & { readonly length: number };

/** The column of a long form that gives the position in the lists. */
function entryName({ columns }: Sheet): string {
  let name = "entry";
  while (columns.some((column) => column.name === name)) name += "_";
  return name;
}

export function storedRows({ columns: [first] }: Sheet): number {
  return (first?.lengths ?? first?.values)?.length ?? 0;
}

/** A column from the list of each row. `typed` gives the entries of all their common type. */
export function listColumn(
  lists: readonly (List | null)[],
  typed: (entries: unknown[]) => Column,
): Pick<TypedColumn, "values" | "lengths"> {
  return {
    values: typed(lists.flatMap((list) => [...(list ?? [])])),
    lengths: lists.map((list) => list?.length ?? null),
  };
}

/** The list of each row, or null where it has none. */
export function listsOf(values: Column, lengths: readonly (number | null)[]): (Column | null)[] {
  let end = 0;
  return lengths.map((length) => {
    if (length === null) return null;
    end += length;
    return values.slice(end - length, end);
  });
}

/** The entries at these positions; −1 gives a missing one. */
function gather(values: Column, positions: Int32Array): Column {
  if (Array.isArray(values)) return Array.from(positions, (i) => values[i] ?? null) as Column;
  return asFloat64(positions).map((i) => values[i] ?? Number.NaN);
}

/**
 * Gives each row once for every entry of its longest list, and at least once, so that a run that failed or found nothing
 * stays. A sheet without lists is left as it is.
 */
export function longForm(sheet: Sheet, warn: TextOptions["warn"], entry = entryName(sheet)): Sheet {
  const { file, columns } = sheet;
  const lists = columns.flatMap(({ name, lengths }) => (lengths ? { name, lengths } : []));
  if (lists.length === 0) return sheet;
  const longest = lists[0].lengths.map((_, row) =>
    lists.reduce((most, { lengths }) => Math.max(most, lengths[row] ?? 0), 0),
  );
  const total = longest.reduce((sum, length) => sum + Math.max(length, 1), 0);
  checkTableSize(file, total, columns.length + 1);

  const rowOf = new Int32Array(total);
  const entries = new Float64Array(total).fill(Number.NaN);
  let next = 0;
  for (const [row, length] of longest.entries()) {
    rowOf.fill(row, next, next + Math.max(length, 1));
    for (let i = 0; i < length; i++) entries[next + i] = i + 1;
    next += Math.max(length, 1);
  }
  const spread = ({ lengths, ...column }: SheetColumn): SheetColumn => {
    let taken = 0;
    const positions = lengths ? rowOf.map((row, i) => (entries[i] <= (lengths[row] ?? 0) ? taken++ : -1)) : rowOf;
    return { ...column, values: gather(column.values, positions) };
  };

  const names = lists.map((list) => `"${list.name}"`).join(", ");
  const isPadded = lists.some(({ lengths }) => lengths.some((length, row) => (length ?? 0) < longest[row]));
  const padding = isPadded ? " The shorter lists of a row are filled up with missing values." : "";
  warn?.(
    `${file} holds lists in ${names}, so each row is repeated for every "${entry}" of them.${padding} To leave lists out, set columns.`,
  );
  return {
    ...sheet,
    columns: [...columns.map(spread), { name: entry, heading: entry, unit: null, values: entries }],
    place: (index) => sheet.place(rowOf[index]),
  };
}

/** The columns called `names`. Only the lists among them make rows. */
export function longFormOf(sheet: Sheet, names: readonly string[], warn: TextOptions["warn"]): Sheet {
  const entry = entryName(sheet);
  const holdsLists = sheet.columns.some(({ lengths }) => lengths);
  const stored = pickColumns(sheet, holdsLists ? names.filter((name) => name !== entry) : names);
  if (stored.length < names.length && !stored.some(({ lengths }) => lengths))
    throw new InputError("columns", `"${entry}" is the position in a list, so name a column of lists too.`);
  const long = longForm({ ...sheet, columns: stored }, warn, entry);
  return { ...long, columns: pickColumns(long, names) };
}
