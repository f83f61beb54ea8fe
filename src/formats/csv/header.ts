/** Tells a table's header from the titles above it and the data below. */
import { InputError } from "../../base/index.ts";
import { commonest, type Dialect } from "./dialect.ts";
import { unescapeFormula } from "./formula.ts";
import { isTextHeading, parseHeading } from "./heading.ts";
import { isMissing, isNumeral } from "./numerals.ts";
import type { TextOptions } from "./options.ts";
import { isComment, type Row, reach } from "./rows.ts";
import { isKnownUnit } from "./units.ts";

export interface Header {
  /** Null if the file has no header. */
  readonly headings: string[] | null;
  readonly width: number;
  /** The number of the last row above the data. */
  readonly lastRow: number;
}

const hasNumber = ({ cells }: Row): boolean => cells.some(isNumeral);
const isValue = (cell: string): boolean => isNumeral(cell) || isMissing(cell);
const isWords = (row: Row): boolean => !row.cells.some((cell) => cell !== "" && isValue(cell));
const bareUnit = (cell: string): string => cell.replace(/^[[(](.*)[\])]$/, "$1");
/** No unit, or a part of a rule under the header. */
const isDash = (cell: string): boolean => /^[-–—−]+$/.test(cell);
const isBlank = (cell: string): boolean => cell === "" || isDash(cell);

function isUnitRow(row: Row | undefined): row is Row {
  return row?.cells.every((cell) => isBlank(cell) || cell !== bareUnit(cell) || isKnownUnit(cell)) ?? false;
}

/** Whether `row` has numbers just where `next` has them. Quoted numbers above bare ones are names. */
function looksLikeData(row: Row, next: Row | undefined): boolean {
  if (!row.cells.some((cell, i) => isNumeral(cell) && (!row.quoted[i] || next?.quoted[i]))) return false;
  return row.cells.every((cell, i) => isValue(cell) || !isNumeral(next?.cells[i] ?? "0"));
}

/** The first row that spans the table; or a later one, if only words lie between it and rows of nothing but numbers. */
function firstWideRow(sample: readonly Row[]): number {
  const rows = sample.filter((row) => !isComment(row));
  const width = commonest((rows.some(hasNumber) ? rows.filter(hasNumber) : rows).map(reach));
  const spans = (row: Row): boolean => !isComment(row) && (reach(row) >= width || row.cells.every(isValue));
  const first = Math.max(sample.findIndex(spans), 0);
  const data = sample.findIndex(
    (row, i) => i >= first && !isComment(row) && hasNumber(row) && row.cells.every(isValue),
  );
  const last = data - (isUnitRow(sample[data - 1]) ? 2 : 1);
  const between = sample.slice(first, Math.max(last, first));
  const areTitles = between.every((row) => isComment(row) || !hasNumber(row));
  return last > first && areTitles && isWords(sample[last]) && spans(sample[last]) ? last : first;
}

/** The header is the table's first row, `index`, or the one above it; null if there is none. */
function headerIndex({ source, sample }: Dialect, index: number, { header }: TextOptions): number | null {
  const [above, row] = [sample[index - 1], sample[index]];
  if (header === false) return null;
  if (!looksLikeData(row, sample[index + 1])) return index;
  const isTitle =
    above && (isComment(above) ? above.cells.length < reach(row) : reach(above) < reach(row) - 1 && reach(above) < 2);
  if (above && !isTitle && !hasNumber(above)) return index - 1;
  if (header || (row.cells[0] === "" && sample[index + 1]?.cells[0])) return index;
  if (row.cells.every(isValue)) return null;
  throw new InputError(
    `${source.file}, row ${row.number}`,
    "holds numbers, so it may be the header or the first row of data. Set header to true or false.",
  );
}

function headingsOf(row: Row, { source, sample }: Dialect, body: readonly Row[]): string[] {
  const headings = row.cells.slice(0, reach(row)).map(unescapeFormula);
  if (isComment(row) && /^#(\s|$)/.test(headings[0])) {
    if (headings[0] !== "#") headings[0] = headings[0].slice(1).trim();
    else if (source.separator === " ") headings.shift();
  }
  // R's write.table gives its row names no cell in the header.
  const isRowName = ({ cells, quoted }: Row, i: number): boolean =>
    quoted[0] || !isValue(cells[0]) || (source.separator !== "," && cells[0] === String(i + 1));
  const isShort =
    body.every(({ cells }) => cells.length === headings.length + 1) && row.cells.length === headings.length;
  const lacksCorner = isShort && body.every(isRowName) && sample.some((other) => reach(other) > headings.length);
  return lacksCorner ? ["", ...headings] : headings;
}

/** The row of units or dashes under the header, if there is one. Dashes that also stand further down are data. */
function unitRowOf(header: Row, [next, ...below]: readonly Row[]): Row | undefined {
  if (!isUnitRow(next) || header.cells.some(isTextHeading) || below.length === 0) return undefined;
  if (!next.cells.every((cell, i) => isBlank(cell) || isNumeral(below[0].cells[i] ?? ""))) return undefined;
  if (!next.cells.every(isBlank)) return next;
  const isRepeated = below.some(({ cells }) => cells.some((cell, i) => isDash(cell) && cell === next.cells[i]));
  return below.some(hasNumber) && !isRepeated ? next : undefined;
}

export function findHeader(dialect: Dialect, options: TextOptions): Header {
  const { source, sample } = dialect;
  if (sample.length === 0) throw new InputError(source.file, "is empty.");
  const first = typeof options.skip === "number" ? 0 : firstWideRow(sample);
  const index =
    options.header !== false && sample[0].cells.some(isTextHeading) ? 0 : headerIndex(dialect, first, options);
  const top = index ?? first;
  const row = sample[top];
  if (sample.slice(0, top).some((title) => !isComment(title) && (reach(title) > 1 || reach(row) === 1))) {
    options.warn?.(
      `${source.file}: the rows above row ${row.number} were taken for titles. If they are not, set skip.`,
    );
  }
  if (index === null)
    return { headings: null, width: Math.max(...sample.slice(top).map(reach)), lastRow: row.number - 1 };
  const units = unitRowOf(row, sample.slice(index + 1));
  if (units?.cells.every(isBlank)) {
    options.warn?.(
      `${source.file}: row ${units.number} has only dashes, and was left out. If it is data, write 0 or NA for them.`,
    );
  }
  const headings = headingsOf(row, dialect, sample.slice(index + 1)).map((heading, i) => {
    const unit = bareUnit(units?.cells[i] ?? "");
    return !isBlank(unit) && parseHeading(heading).unit !== unit ? `${heading} [${unit}]` : heading;
  });
  return { headings, width: headings.length, lastRow: (units ?? row).number };
}
