/** Finds where a text file's table may begin and what separates its cells. */
import { InputError } from "../../base/index.ts";
import type { Text } from "./decode.ts";
import { isNumeral } from "./numerals.ts";
import { SEPARATORS, type Separator, type TextOptions } from "./options.ts";
import { preambleLines } from "./preamble.ts";
import { isComment, type Position, type Row, rowsOf, type Source } from "./rows.ts";
import { splitQuantity } from "./units.ts";

export const SAMPLE_ROWS = 200;
const SAMPLE_CELLS = 20_000;
const FEWEST_ROWS = 10;
/** Comments do not count as rows, but a file may have nothing else. */
const MOST_COMMENTS = 50_000;

export interface Dialect {
  readonly source: Source;
  /** The first rows, from which the header and the decimal mark are judged. */
  readonly sample: Row[];
}

/** The most frequent value; of equally frequent ones, the largest. */
export function commonest(values: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}

function afterLines(text: Text, lines: number): Position {
  if (lines === 0) return { offset: 0, number: 1 };
  let [offset, number] = [0, 1];
  for (const piece of text.pieces()) {
    for (const end of piece.matchAll(/\r\n?|\n/g))
      if (number++ === lines) return { offset: offset + end.index + end[0].length, number };
    offset += piece.length;
  }
  return { offset, number };
}

/** Commas can both separate cells and mark decimals only if numbers are quoted. */
function quotesDecimalComma(text: Text): boolean {
  for (const piece of text.pieces()) if (/"[^"\r\n]*\d,\d/.test(piece)) return true;
  return false;
}

function sampleOf(source: Source, start: Position, isTrial: boolean): Row[] {
  const sample: Row[] = [];
  let [rows, cells] = [0, 0];
  try {
    for (const row of rowsOf(source, start)) {
      sample.push(row);
      cells += row.cells.length;
      if (!isComment(row)) rows++;
      if (rows >= SAMPLE_ROWS || (rows >= FEWEST_ROWS && cells >= SAMPLE_CELLS)) break;
      if (sample.length - rows >= MOST_COMMENTS) break;
    }
  } catch (error) {
    // An open quote may be the fault of a wrong separator. If it is not, reading the rows reports it.
    if (!(error instanceof InputError) || (sample.length === 0 && !isTrial)) throw error;
  }
  return sample;
}

/** A separator fits as well as it gives rows of one width that are full of numbers; 0 if it does not fit at all. */
function fit({ source, sample }: Dialect): number {
  const rows = sample.every(isComment) ? sample : sample.filter((row) => !isComment(row));
  const firstNumbers = rows.findIndex(({ cells }) => cells.every(isNumeral));
  const isList =
    firstNumbers >= 0 && rows.slice(Math.max(firstNumbers - 1, 0)).every(({ cells }) => cells.length === 1);
  // A long description has many lines with the same number of words.
  const data = source.separator === " " ? rows.filter(({ cells }) => cells.length > 1 && cells.every(isNumeral)) : [];
  const width = commonest(
    (data.length > 1 ? data : rows).map(({ cells }) => cells.length).filter((length) => length > 1),
  );
  if (isList || width === 0) return 0;
  // A quotation mark after a comma, in the middle of a cell, shows that the commas separate.
  const cutsQuotes = ({ cells, quoted }: Row): boolean => cells.some((cell, i) => !quoted[i] && cell.includes(',"'));
  // So does a comma before every tab, with which Bacon's files line up their columns.
  const padsCommas = ({ cells }: Row): boolean =>
    source.separator === "\t" && cells.slice(0, -1).every((cell) => cell.endsWith(","));
  const even = rows.filter((row) => row.cells.length === width && !cutsQuotes(row) && !padsCommas(row));
  // Empty cells do not count against a separator, or spaces would win wherever tabs leave a column empty.
  const share = ({ cells }: Row): number =>
    cells.filter(isNumeral).length / (source.separator === "\t" ? cells.filter((cell) => cell !== "").length : width);
  const numbers = even.reduce((sum, row) => sum + share(row), 0);
  const areQuantities = even.some(({ cells }) => isNumeral(cells.join(" ")) && splitQuantity(cells.join(" ")).unit);
  if (source.separator !== " ") return even.length + numbers;
  // Any prose has spaces, so only numbers speak for them.
  return numbers === 0 || areQuantities ? 0 : even.length + numbers - 1;
}

export function findDialect(file: string, text: Text, options: TextOptions): Dialect {
  const start = afterLines(text, options.skip ?? preambleLines(text));
  const dialectOf = (separator: Separator | null, isTrial = false): Dialect => {
    const source = { file, text, separator, end: options.last_row };
    return { source, sample: sampleOf(source, start, isTrial) };
  };
  if (options.separator) return dialectOf(options.separator);
  let best = { dialect: dialectOf(null), fit: 0 };
  for (const separator of SEPARATORS) {
    if (separator === "," && options.decimal === "," && !quotesDecimalComma(text)) continue;
    const dialect = dialectOf(separator, true);
    const candidate = { dialect, fit: fit(dialect) };
    if (candidate.fit > best.fit) best = candidate;
  }
  return best.dialect;
}
