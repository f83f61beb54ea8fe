/** Tells a table's header from the titles above it and the data below. */
import { InputError } from "../../base/index.ts";
import { commonest, type Dialect } from "./dialect.ts";
import { unescapeFormula } from "./formula.ts";
import { completes, continues, joinAll, joinSparingly, standsIn } from "./header-rows.ts";
import { isTextHeading, parseHeading } from "./heading.ts";
import { isMissing, isNumeral } from "./numerals.ts";
import type { TextOptions } from "./options.ts";
import { isComment, type Row, reach, type Source } from "./rows.ts";
import { isKnownUnit } from "./units.ts";

export interface Header {
  /** Null if the file has no header. */
  readonly headings: string[] | null;
  readonly width: number;
  /** The number of the header's first row, or of the data's if there is no header. */
  readonly firstRow: number;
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

const isUnit = (cell: string): boolean => cell !== bareUnit(cell) || isKnownUnit(cell);
/** What stands under the name of a column of labels, in a row of units. */
const isUnitLabel = (cell: string): boolean => /^(units?|text|none|unitless):?$/i.test(cell);

/** Under a full row of names, a few units may be unknown ones. */
function isUnitRow(row: Row | undefined, above: Row | undefined): row is Row {
  if (!row) return false;
  const filled = row.cells.filter((cell) => !isBlank(cell));
  const known = filled.filter((cell) => isUnit(cell) || isUnitLabel(cell)).length;
  if (known === filled.length) return true;
  // Unlike "year" or "ka", these never name a column.
  const hasSymbol = filled.some((cell) => /^([[(].*|[cm]?m|%|‰)$/.test(cell));
  const isUnderNames = above && !isComment(above) && reach(above) >= reach(row) && isWords(above) && isWords(row);
  return (
    !!isUnderNames &&
    !above.cells.slice(0, reach(row)).includes("") &&
    known >= Math.max(hasSymbol ? 1 : 2, filled.length / 2)
  );
}

/** Words, and labels such as "25%" over numbers that have no such sign. */
function isNames(row: Row, next: Row): boolean {
  const isLabel = (cell: string, i: number): boolean => cell.endsWith("%") && !next.cells[i]?.endsWith("%");
  return row.cells.every((cell, i) => cell === "" || !isValue(cell) || isLabel(cell, i));
}

/** Whether `row` has numbers just where `next` has them. Quoted numbers above bare ones are names. */
function looksLikeData(row: Row, next: Row | undefined): boolean {
  if (!row.cells.some((cell, i) => isNumeral(cell) && (!row.quoted[i] || next?.quoted[i]))) return false;
  return row.cells.every((cell, i) => isValue(cell) || !isNumeral(next?.cells[i] ?? "0"));
}

function isSentence({ cells }: Row, { separator }: Source): boolean {
  return separator === " " && 2 * cells.filter(isValue).length < cells.length;
}

/** The first row that spans the table; or a later one, if only words lie between it and rows of nothing but numbers. */
function firstWideRow({ source, sample }: Dialect): number {
  const rows = sample.filter((row) => !isComment(row));
  const width = commonest((rows.some(hasNumber) ? rows.filter(hasNumber) : rows).map(reach));
  const spans = (row: Row): boolean => !isComment(row) && (reach(row) >= width || row.cells.every(isValue));
  const first = Math.max(sample.findIndex(spans), 0);
  // Between spaces a sentence has many cells, and may have a year among them.
  const isProse = (row: Row): boolean => source.separator === " " && reach(row) !== width && !row.cells.every(isValue);
  const isData = (row: Row): boolean =>
    !isComment(row) && hasNumber(row) && (row.cells.every(isValue) || (isProse(sample[first]) && isLikeLast(row)));
  const isLikeLast = ({ cells }: Row): boolean =>
    cells.length === width && cells.every((cell, i) => isValue(cell) === isValue(rows[rows.length - 1].cells[i] ?? ""));
  const data = sample.findIndex((row, i) => i >= first && isData(row));
  const last = data - (isUnitRow(sample[data - 1], sample[data - 2]) ? 2 : 1);
  const between = sample.slice(first, Math.max(last, first));
  const areTitles = between.every((row) => isComment(row) || !hasNumber(row) || isSentence(row, source));
  if (last <= first || !areTitles || !isNames(sample[last], sample[data]) || !spans(sample[last])) return first;
  const hasStandIns = (i: number): boolean => standsIn(sample[i], sample.slice(i + 1));
  return Math.max(
    first,
    sample.findLastIndex((row, i) => i <= last && spans(row) && !hasStandIns(i)),
  );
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
  if (!isUnitRow(next, header) || header.cells.some(isTextHeading) || below.length === 0) return undefined;
  const isOverNumbers = (i: number): boolean =>
    isNumeral(below.find(({ cells }) => !isMissing(cells[i] ?? ""))?.cells[i] ?? "");
  const marked = [...next.cells.keys()].filter((i) => !isBlank(next.cells[i]));
  const overText = marked.filter((i) => !isOverNumbers(i)).map((i) => next.cells[i]);
  if (overText.length > 0 && overText.length === marked.length) return undefined;
  const isSure = marked.filter((i) => isOverNumbers(i) && isUnit(next.cells[i])).length > 1;
  if (!isSure && !overText.every((cell) => cell !== bareUnit(cell) || isUnitLabel(cell))) return undefined;
  if (overText.length > 0) {
    const isLabel = (cell: string, i: number): boolean => cell === bareUnit(cell) && !isOverNumbers(i);
    return { ...next, cells: next.cells.map((cell, i) => (isLabel(cell, i) ? "" : cell)) };
  }
  if (!next.cells.every(isBlank)) return next;
  const isRepeated = below.some(({ cells }) => cells.some((cell, i) => isDash(cell) && cell === next.cells[i]));
  return below.some(hasNumber) && !isRepeated ? next : undefined;
}

/** The names, and the positions in the sample of the first and last row that they take. */
interface Names {
  readonly names: string[];
  readonly top: number;
  readonly bottom: number;
}

/** The rows around `index` that belong to the header too. Between spaces, no cell is empty or stands over another. */
function namesAround(dialect: Dialect, index: number): Names {
  const { source, sample } = dialect;
  const [row, next] = [sample[index], sample[index + 1]];
  if (source.separator === " " || isComment(row) || row.cells.some(isTextHeading))
    return { names: headingsOf(row, dialect, sample.slice(index + 1)), top: index, bottom: index };
  const hasSecond = next && !isUnitRow(next, row) && continues(row, next, sample.slice(index + 2));
  const bottom = hasSecond ? index + 1 : index;
  const body = sample.slice(bottom + 1);
  let [names, top] = [headingsOf(sample[bottom], dialect, body), bottom];
  const isAdjacent = (): boolean => top > index || (top > 0 && sample[top - 1].number === sample[top].number - 1);
  while (isAdjacent() && completes(sample[top - 1], names, body)) names = joinSparingly(sample[--top], names);
  return { names, top, bottom };
}

/** `count` rows, which begin at the top if `skip` says where that is, and otherwise end above the first numbers. */
function namesInRows({ source, sample }: Dialect, first: number, count: number, { skip }: TextOptions): Names {
  const data = sample.findIndex((row, i) => i >= Math.max(first, count) && !isComment(row) && hasNumber(row));
  const top = typeof skip === "number" || data < 0 ? first : data - count;
  if (top + count > sample.length) throw new InputError(source.file, `has fewer rows than header_rows, ${count}.`);
  return { names: joinAll(sample.slice(top, top + count)), top, bottom: top + count - 1 };
}

function namesOf(dialect: Dialect, first: number, options: TextOptions): Names | null {
  const { header, header_rows } = options;
  if (header_rows && header === false) throw new InputError("header_rows", "cannot be set if header is false.");
  if (header_rows && header_rows > 1) return namesInRows(dialect, first, header_rows, options);
  const isOurs = header !== false && dialect.sample[0].cells.some(isTextHeading);
  const index = isOurs ? 0 : headerIndex(dialect, first, header_rows ? { header: true } : options);
  if (index === null) return null;
  if (!header_rows) return namesAround(dialect, index);
  const names = headingsOf(dialect.sample[index], dialect, dialect.sample.slice(index + 1));
  return { names, top: index, bottom: index };
}

/** A spreadsheet gives the header a cell for each column, also for one with remarks that has no name. */
function widthOf({ source, sample }: Dialect, { names, bottom }: Names): number {
  if (source.separator !== "\t" && source.separator !== ";") return names.length;
  const body = sample.slice(bottom + 1).filter((row) => !isComment(row));
  return Math.max(names.length, Math.min(sample[bottom].cells.length, Math.max(...body.map(reach))));
}

export function findHeader(dialect: Dialect, options: TextOptions): Header {
  const { source, sample } = dialect;
  if (sample.length === 0) throw new InputError(source.file, "is empty.");
  const first = typeof options.skip === "number" ? 0 : firstWideRow(dialect);
  const found = namesOf(dialect, first, options);
  const top = found?.top ?? first;
  const row = sample[top];
  const firstRow = row.number;
  if (sample.slice(0, top).some((title) => !isComment(title) && (reach(title) > 1 || reach(row) === 1))) {
    options.warn?.(
      `${source.file}: the rows above row ${firstRow} were taken for titles. If they are not, set skip, or header_rows if they are part of the names.`,
    );
  }
  if (!found)
    return { headings: null, width: Math.max(...sample.slice(top).map(reach)), firstRow, lastRow: firstRow - 1 };
  const last = sample[found.bottom];
  const units = unitRowOf(last, sample.slice(found.bottom + 1));
  if (units?.cells.every(isBlank)) {
    options.warn?.(
      `${source.file}: row ${units.number} has only dashes, and was left out. If it is data, write 0 or NA for them.`,
    );
  }
  const headings = Array.from({ length: widthOf(dialect, found) }, (_, i) => {
    const [heading, unit] = [found.names[i] ?? "", bareUnit(units?.cells[i] ?? "")];
    const isNew = heading !== "" && !isBlank(unit) && !isUnitLabel(unit) && parseHeading(heading).unit !== unit;
    return isNew ? `${heading} [${unit}]` : heading;
  });
  return { headings, width: headings.length, firstRow, lastRow: (units ?? last).number };
}
