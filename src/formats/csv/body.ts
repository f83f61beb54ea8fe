/** Takes the rows under the header apart into columns, a row at a time. */
import os from "node:os";
import { InputError } from "../../base/index.ts";
import { Cells, heapGuard } from "./cells.ts";
import type { Dialect } from "./dialect.ts";
import type { Header } from "./header.ts";
import { isPlainRow, mayBeNote } from "./notes.ts";
import { isAmbiguous, isMissing, plainNumber } from "./numerals.ts";
import type { DecimalMark, TextOptions } from "./options.ts";
import { isComment, type Row, reach, rowsOf, type Source, withGaps } from "./rows.ts";

export interface Expectation {
  readonly mark: DecimalMark;
  /** Whether a cell such as "1.234" needs the proof of its column. */
  readonly doubtsMark: boolean;
  /** For each column, whether it is text whatever it holds. */
  readonly isText: readonly boolean[];
  /** Cells that stand for a missing value. */
  readonly codes: ReadonlySet<string>;
  readonly warn?: TextOptions["warn"];
}

export interface Body {
  /** Columns of plain numbers do not keep their text. */
  readonly columns: readonly (Float64Array | Cells)[];
  readonly rowNumbers: Uint32Array;
}

/** Empty cells may trail, but any other row of the wrong length is refused. */
function checked(row: Row, source: Source, { headings, width }: Header): Row {
  const { cells, number } = row;
  if (cells.length >= width && reach(row) <= width) return row;
  const count = cells.length < width ? cells.length : reach(row);
  const advice = count > width && source.separator === "," ? ' If commas mark decimals, set decimal to ",".' : "";
  const gaps = count < width && source.separator === " " ? " Between spaces, an empty cell must be written NA." : "";
  const fault = `has ${count} ${count === 1 ? "cell" : "cells"}, but the ${headings ? "header" : "table"} has ${width}`;
  throw new InputError(
    `${source.file}, row ${number}`,
    `${fault}.${advice} If the row is no part of the table, set skip or last_row.${gaps}`,
  );
}

/** Notes are held back until it is known that no data follows. More than these are no notes. */
const MOST_NOTES = 200;

/** The data rows, in which each of `codes` has become NA. */
function* bodyOf({ source, sample }: Dialect, header: Header, { codes, warn }: Expectation): Generator<Row> {
  const { width, lastRow } = header;
  let first: Row | undefined;
  let latest: Row | undefined;
  let notes: Row[] = [];
  for (const read of rowsOf(source, sample[0])) {
    const { cells, number } = read;
    if (number <= lastRow) continue;
    if (isComment(read) && (reach(read) === 1 ? width > 1 : cells[0].startsWith("# ") && cells.length !== width))
      continue;
    const row = codes.size > 0 ? withGaps(read, codes) : read;
    const hasNote = notes.length > 0;
    const isChecked = (hasNote || !isPlainRow(row, width)) && !source.end && notes.length < MOST_NOTES;
    if (isChecked && first && latest && mayBeNote(row, { width, rows: [first, latest], hasNote })) {
      notes.push(row);
      continue;
    }
    if (hasNote) {
      for (const held of notes) yield checked(held, source, header);
      notes = [];
    }
    first ??= row;
    latest = row;
    yield checked(row, source, header);
  }
  if (notes.length > 0)
    warn?.(
      `${source.file}: the text from row ${notes[0].number} on was taken for a note, and left out. If it is data, set last_row.`,
    );
}

const MEMORY_BYTES = Math.min(os.totalmem(), process.constrainedMemory() || Infinity);

/** A row takes a line or more, and a character or more for each cell. Room that is never filled costs no memory. */
function mostRows({ source: { file, text } }: Dialect, { width, lastRow }: Header): number {
  const rows = Math.min(text.lines - lastRow, Math.ceil(text.length / width));
  if (8 * rows * width < MEMORY_BYTES) return rows;
  throw new InputError(file, `has ${rows} rows of ${width} columns, more than fits in memory. Split it.`);
}

function isZeroPadded(cell: string): boolean {
  return cell[0] === "0" && cell[1] >= "0" && cell[1] <= "9";
}

/** Undefined unless the cell is missing, or a number that needs no look at the rest of its column. */
function numberIn(cell: string, { mark, doubtsMark }: Expectation): number | undefined {
  const value = plainNumber(cell, mark);
  if (value === undefined) return isMissing(cell) ? Number.NaN : undefined;
  return isZeroPadded(cell) || (doubtsMark && cell.at(-4) === mark && isAmbiguous(cell)) ? undefined : value;
}

function keep(column: Cells, { cells, quoted }: Row, i: number): void {
  column.push(cells[i] === "NA" && !quoted[i] ? null : cells[i]);
}

export function readBody(dialect: Dialect, header: Header, expected: Expectation): Body {
  const capacity = mostRows(dialect, header);
  const guard = heapGuard(dialect.source.file);
  const numbers = expected.isText.map((isText) => (isText ? null : new Float64Array(capacity)));
  const texts = expected.isText.map((isText) => (isText ? new Cells(guard) : null));
  const rowNumbers = new Uint32Array(capacity);
  let count = 0;
  for (const row of bodyOf(dialect, header, expected)) {
    for (let i = 0; i < header.width; i++) {
      const values = numbers[i];
      if (values !== null) {
        const value = numberIn(row.cells[i], expected);
        if (value === undefined) [numbers[i], texts[i]] = [null, count === 0 ? new Cells(guard) : null];
        else values[count] = value;
      }
      const column = texts[i];
      if (column !== null) keep(column, row, i);
    }
    rowNumbers[count++] = row.number;
  }

  const columns = numbers.map((values, i) => values?.subarray(0, count) ?? texts[i] ?? new Cells(guard));
  // A column that began with numbers has lost its text, and takes a second pass.
  const late = [...columns.keys()].filter((i) => numbers[i] === null && texts[i] === null);
  if (late.length > 0)
    for (const row of bodyOf(dialect, header, { ...expected, warn: undefined }))
      for (const i of late) keep(columns[i] as Cells, row, i);
  return { columns, rowNumbers: rowNumbers.subarray(0, count) };
}
