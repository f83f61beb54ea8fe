/** Columns that add up others, and would count their specimens twice. */
import { bareName, meaningOf } from "../meaning/index.ts";
import type { SheetColumn } from "../table/sheet.ts";

const MOST_PARTS = 4;
/** Fewer samples or specimens than these may add up by chance. */
const [LEAST_ROWS, LEAST_SUM] = [3, 20];
/** Shares are rounded, often to a tenth of a per cent. */
const ROUNDING = 0.011;
/** A total may include a few specimens that have no column. */
const UNLISTED = 0.05;

const at = ({ values }: SheetColumn, row: number): number => Number(values[row]) || 0;

type Slack = (value: number, expected: number) => number;

/** Whether the numbers of `column` are near `expected` in every row, and large enough to mean something. NaN skips a row. */
function agrees(column: SheetColumn, expected: (row: number) => number, slack: Slack): boolean {
  let [rows, sum] = [0, 0];
  for (let row = 0; row < column.values.length; row++) {
    const value = at(column, row);
    const wanted = expected(row);
    if (Number.isNaN(wanted)) continue;
    if (Math.abs(value - wanted) > slack(value, wanted)) return false;
    if (value > 0) rows++;
    sum += value;
  }
  return rows >= LEAST_ROWS && sum >= LEAST_SUM;
}

const rounding: Slack = (value, expected) =>
  Number.isInteger(value) && Number.isInteger(expected) ? 0 : Math.max(0.11, ROUNDING * value);
const occurs = (column: SheetColumn): boolean => column.values.findIndex((value) => Number(value) > 0) >= 0;

export function rowSums(columns: readonly SheetColumn[]): Float64Array {
  const sums = new Float64Array(columns[0]?.values.length ?? 0);
  for (const { values } of columns)
    if (!Array.isArray(values)) for (let row = 0; row < sums.length; row++) sums[row] += values[row] || 0;
  return sums;
}

/** Whether a column is the sum of all the others, or nearly. `sums` includes it. */
export function isTotal(column: SheetColumn, sums: Float64Array, nearly = false): boolean {
  return agrees(column, (row) => sums[row] - at(column, row), nearly ? (value) => UNLISTED * value : rounding);
}

/** Whether column `i` is the sum of a few columns on one side of it. */
export function sumsItsNeighbours(columns: readonly SheetColumn[], i: number): boolean {
  for (let count = 2; count <= MOST_PARTS; count++) {
    for (const parts of [columns.slice(Math.max(i - count, 0), i), columns.slice(i + 1, i + 1 + count)]) {
      const sum = (row: number): number => parts.reduce((all, part) => all + at(part, row), 0);
      if (agrees(columns[i], sum, rounding) && parts.filter(occurs).length > 1) return true;
    }
  }
  return false;
}

/** Whether column `i` is the sum of its taxon's forms beside it, in the samples that tell the forms apart. */
export function sumsItsForms(columns: readonly SheetColumn[], i: number): boolean {
  const forms = formsOf(columns[i], columns.slice(Math.max(i - MOST_PARTS, 0), i + 1 + MOST_PARTS));
  if (forms.length < 2) return false;
  const sums = rowSums(forms);
  return agrees(columns[i], (row) => sums[row] || Number.NaN, rounding);
}

/** Whether the heading calls the column a sum: "G. ruber total", or PANGAEA's "G. ruber [#] (sum of …)". */
export function isMarkedSum(column: SheetColumn): boolean {
  return meaningOf(column).role === "total" || /\((sum|total)\b/i.test(column.heading);
}

/** The columns of forms of the taxon that `column` names: "G. ruber pink" for "G. ruber total". */
export function formsOf(column: SheetColumn, columns: readonly SheetColumn[]): SheetColumn[] {
  const { words } = meaningOf(column);
  const mark = words.findIndex((word) => /^(totals?|sum|subtotal)$/.test(word));
  const stem = mark > 0 ? words.slice(0, mark) : words;
  const shares = (other: SheetColumn): boolean => stem.every((word, i) => meaningOf(other).words[i]?.startsWith(word));
  return columns.filter((other) => other !== column && shares(other));
}

/** Whether "A + B" holds the specimens that a column of A or B holds too. */
export function overlaps(column: SheetColumn, columns: readonly SheetColumn[]): boolean {
  if (!/[+&]/.test(column.name)) return false;
  const pieces = bareName(column)
    .toLowerCase()
    .split(/[+&]/)
    .map((piece) => (piece.match(/\p{L}+/gu) ?? []).slice(-2).join(" "));
  const isPart = (other: SheetColumn): boolean =>
    pieces.some((piece) => piece !== "" && ` ${meaningOf(other).words.join(" ")}`.endsWith(` ${piece}`)) &&
    other.values.findIndex((_, row) => at(other, row) > 0 && at(column, row) >= at(other, row)) >= 0;
  return columns.some((other) => other !== column && isPart(other));
}
