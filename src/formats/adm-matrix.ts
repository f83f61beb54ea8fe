/** Ensembles that were saved as a bare matrix: without their depths, or with a row a member as Bchron has them. */
import { asFloat64, InputError, type Vector } from "../base/index.ts";
import type { TextOptions } from "./csv/options.ts";
import { hasRole, holdsNumbers, listed } from "./meaning/index.ts";
import { numbersOf, type Sheet, type SheetColumn } from "./table/sheet.ts";

export interface MatrixOptions extends TextOptions {
  /** Each row is a member, and each column a depth or height. */
  readonly members_in_rows?: boolean | null;
  /** The depths or heights, if the file lacks them. */
  readonly positions?: Vector | null;
}

export const POSITIONS = "positions";

const columnOf = (name: string, values: Float64Array): SheetColumn => ({ name, heading: name, unit: null, values });

function positionsColumn(positions: Vector, count: number, each: string): SheetColumn {
  if (positions.length === count) return columnOf(POSITIONS, asFloat64(positions));
  throw new InputError(POSITIONS, `must have an entry for each of the ${count} ${each}, but has ${positions.length}.`);
}

/** From names such as "12.5", R's "X12.5" and "depth_12.5". Names that count 1, 2, 3, … tell nothing. */
function positionsIn(file: string, columns: readonly SheetColumn[]): Float64Array {
  const numbers = Float64Array.from(columns, ({ name }) =>
    Number(/^(?:X|[a-z]+[ _]?)?(-?\d+(?:\.\d+)?)$/i.exec(name)?.[1]),
  );
  if (!numbers.some(Number.isNaN) && numbers.some((number, i) => number !== i + 1)) return numbers;
  throw new InputError(file, `the names ${listed(columns, 3)} do not tell the depths. Give them in ${POSITIONS}.`);
}

/** A sheet with the column `positions` and a column a member; undefined if the options ask for none. */
export function withPositions(sheet: Sheet, { members_in_rows, positions, header }: MatrixOptions): Sheet | undefined {
  const { file, columns } = sheet;
  const rows = columns[0]?.values.length ?? 0;
  if (!members_in_rows)
    return positions ? { ...sheet, columns: [positionsColumn(positions, rows, "rows"), ...columns] } : undefined;
  if (!sheet.named && header !== false)
    throw new InputError(file, "begins with numbers. Set header to false if they are ages, or else to true.");
  const levels = columns.filter((column) => holdsNumbers(column) && !hasRole(column, "row number", "member"));
  const axis = positions
    ? positionsColumn(positions, levels.length, "columns")
    : columnOf(POSITIONS, positionsIn(file, levels));
  const times = levels.map((column) => numbersOf(sheet, column));
  const members = Array.from({ length: rows }, (_, row) =>
    columnOf(
      String(row + 1),
      Float64Array.from(times, (values) => values[row]),
    ),
  );
  return { ...sheet, columns: [axis, ...members], place: (index) => `${file}, column "${levels[index].name}"` };
}
