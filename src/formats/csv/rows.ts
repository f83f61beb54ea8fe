/** Splits delimited text into rows of cells, with the quoting of RFC 4180 and any line ends. */
import { InputError } from "../../base/index.ts";
import { LONGEST_ROW, type Text } from "./decode.ts";
import type { Separator } from "./options.ts";

export interface Position {
  readonly offset: number;
  /** Counted from 1, as a spreadsheet does. */
  readonly number: number;
}

export interface Row extends Position {
  /** Trimmed, unless quoted. */
  readonly cells: string[];
  readonly quoted: boolean[];
}

export interface Source {
  readonly file: string;
  readonly text: Text;
  /** Null if the file has one column. */
  readonly separator: Separator | null;
  /** No row after this one is read. */
  readonly end?: number | null;
}

const [TAB, LF, CR, SPACE, QUOTE] = [...'\t\n\r "'].map((character) => character.charCodeAt(0));

/** -1 if there is none. */
function closingQuote(text: string, opening: number): number {
  let at = text.indexOf('"', opening + 1);
  while (at >= 0 && text.charCodeAt(at + 1) === QUOTE) at = text.indexOf('"', at + 2);
  return at;
}

function cellEnd(text: string, start: number, separator: number): number {
  for (let at = start; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === separator || code === LF || code === CR || (code === TAB && separator === SPACE)) return at;
  }
  return text.length;
}

function skipPadding(text: string, start: number, separator: number): number {
  let at = start;
  while (text.charCodeAt(at) === SPACE || (text.charCodeAt(at) === TAB && separator !== TAB)) at++;
  return at;
}

/** Between spaces, a unit in brackets belongs to the name before it. */
function takeBracket(text: string, at: number, cells: string[]): number {
  const bracket = cells.length > 0 && /^(\[[^\]\r\n]*\]|\([^)\r\n]*\))/.exec(text.slice(at, at + 80));
  if (!bracket) return 0;
  cells[cells.length - 1] += ` ${bracket[0]}`;
  return bracket[0].length;
}

/** Fills `row`, and gives the offset of its line end; -1 if the text ends within quotes. */
function scanRow(text: string, start: number, separator: number, { cells, quoted }: Row): number {
  for (let at = start; ; at++) {
    at = skipPadding(text, at, separator);
    if (separator === SPACE) at = skipPadding(text, at + takeBracket(text, at, cells), separator);
    const isQuoted = text.charCodeAt(at) === QUOTE;
    const close = isQuoted ? closingQuote(text, at) : at;
    if (close < 0) return -1;
    const end = cellEnd(text, close, separator);
    if (isQuoted) cells.push(text.slice(at + 1, close).replaceAll('""', '"') + text.slice(close + 1, end).trimEnd());
    else if (end > at || separator !== SPACE) cells.push(text.slice(at, end).trim());
    quoted.push(isQuoted);
    at = end;
    if (at === text.length || text.charCodeAt(at) === LF || text.charCodeAt(at) === CR) return at;
  }
}

/** `text` and as much again, so that a long cell is not scanned once for each of its lines. */
function extended(text: string, pieces: Iterator<string>): string {
  const parts = [text];
  for (let added = 0; added < text.length; ) {
    const { done, value } = pieces.next();
    if (done) break;
    parts.push(value);
    added += value.length;
  }
  return parts.join("");
}

/** The rows from `start` on, less those that are blank. */
export function* rowsOf(source: Source, start: Position): Generator<Row> {
  const separator = source.separator?.charCodeAt(0) ?? LF;
  const pieces = source.text.pieces();
  let { offset: at, number } = start;
  const last = source.end ?? Infinity;
  let passed = 0;
  for (let text of pieces) {
    while (at < text.length) {
      if (number > last) return;
      const row: Row = { offset: passed + at, number, cells: [], quoted: [] };
      const end = scanRow(text, at, separator, row);
      if (end < 0) {
        const open = text.slice(at);
        [text, passed, at] = [open.length > LONGEST_ROW ? open : extended(open, pieces), passed + at, 0];
        if (text.length > open.length) continue;
        throw new InputError(`${source.file}, row ${number}`, "a quotation mark opens here and is never closed.");
      }
      at = end + (text.charCodeAt(end) === CR && text.charCodeAt(end + 1) === LF ? 2 : 1);
      number++;
      if (row.cells.some((cell) => cell !== "")) yield row;
    }
    passed += text.length;
    at -= text.length;
  }
}

/** The number of cells up to the last one that is filled. */
export function reach({ cells }: Row): number {
  let count = cells.length;
  while (count > 0 && cells[count - 1] === "") count--;
  return count;
}

/** The row with NA for each of `codes`. */
export function withGaps(row: Row, codes: ReadonlySet<string>): Row {
  if (!row.cells.some((cell) => codes.has(cell))) return row;
  return {
    ...row,
    cells: row.cells.map((cell) => (codes.has(cell) ? "NA" : cell)),
    quoted: row.quoted.map((isQuoted, i) => isQuoted && !codes.has(row.cells[i])),
  };
}

/** What a spreadsheet shows for a formula that failed, such as #DIV/0!. */
const FORMULA_FAULT = /^#(N\/A|[A-Z/0]+[!?])$/;

export function isFormulaFault(cell: string): boolean {
  return FORMULA_FAULT.test(cell);
}

export function isComment({ cells, quoted }: Row): boolean {
  return !quoted[0] && cells[0].startsWith("#") && !isFormulaFault(cells[0]);
}
