/** What stands above a text file's table: where it ends, and which missing values it declares. */
import { LONGEST_ROW, type Text } from "./decode.ts";
import { anyNumber, isMissing } from "./numerals.ts";
import type { TextOptions } from "./options.ts";

const LINE_END = /\r\n?|\n/;
/** PANGAEA's comment block, also as a spreadsheet saves it, or Excel's "sep=" line. */
const BLOCK = /^\s*("?\/\*.*?\*\/(?=[\t ,;"]*(?:[\r\n]|$))|"?sep=.)/s;
const GRID_FIELD = /^\s*(ncols|nrows|[xy]ll(corner|center)|cellsize|d[xy]|nodata_value)\s+\S+\s*$/i;
const COMMENT = /^#([\s#*=-]|$)/;
const MATLAB_COMMENT = /^%([\s%*=-]|$)/;
/** So many comments are a document, in which a quotation mark opens no cell. */
const LONG_COMMENT = 5;
const LONGEST_STATEMENT = 1000;

function* linesOf(text: Text): Generator<string> {
  for (const piece of text.pieces()) {
    const lines = piece.split(LINE_END);
    yield* lines.at(-1) === "" ? lines.slice(0, -1) : lines;
  }
}

function leadingLines(text: Text, pattern: RegExp): number {
  let count = 0;
  for (const line of linesOf(text)) {
    if (!pattern.test(line)) break;
    count++;
  }
  return count;
}

/** NOAA's older files describe the study at length, and end that with "DATA:". No table may stand above it. */
function descriptionLines(start: string): number {
  const end = start.search(/^DATA:[ \t]*$/m);
  if (end < 0) return 0;
  const lines = start.slice(0, end).split(LINE_END);
  const isRow = (line = ""): boolean => /^[\s,;]*[-+.]?\d[\d\s,;.+-]*$/.test(line.slice(0, LONGEST_STATEMENT));
  return lines.some((line, i) => isRow(line) && isRow(lines[i + 1])) ? 0 : lines.length;
}

/** The lines that are surely no part of the table. */
export function preambleLines(text: Text): number {
  let start = "";
  let awaited = /\S/;
  for (const piece of text.pieces()) {
    start += piece;
    if (start.length > LONGEST_ROW) break;
    if (!awaited.test(piece)) continue;
    const block = BLOCK.exec(start)?.[0];
    if (block) return block.split(LINE_END).length;
    if (!/^\s*"?\/\*/.test(start)) break;
    awaited = /\*\//;
  }
  if (/^\s*ncols\s+\d+\s*[\r\n]/i.test(start)) return leadingLines(text, GRID_FIELD);
  if (MATLAB_COMMENT.test(start) && leadingLines(text, MATLAB_COMMENT) >= LONG_COMMENT) return leadingLines(text, /^%/);
  const comments = start.startsWith("#") ? leadingLines(text, COMMENT) : 0;
  // The last may be the header.
  return comments >= LONG_COMMENT && comments < text.lines ? comments - 1 : descriptionLines(start);
}

const GAP =
  "(?:missing|no[ _-]?data|_?fill[ _]?value|null[ _]value)(?:[ _](?:value(?:s|\\(s\\))?|data|codes?|flags?|indicator))*";
const VERB =
  "(?:(?:is|are) )?(?:(?:denoted|indicated|marked|coded|flagged|given|represented|shown|set) (?:by|as|with|to))?(?: ?(?:the|a) (?:value|code|number)(?: of)?)?";
const NUMBER = String.raw`[-−+]?\d+(?:\.\d*)?(?:e[-+]?\d+)?`;
/** "Missing Values: -999", "NODATA_value -9999", "missing data are denoted by -99.99". */
const CODE_LAST = new RegExp(String.raw`(?<![a-z]|\b(?:of|%) )${GAP} ?([:=,;])? ?${VERB} ?[([]?(.*)`, "i");
/** "-999 = no data", "-99 indicates missing values". */
const CODE_FIRST = new RegExp(
  String.raw`(?<![\w.])(${NUMBER})\)? ?(?:=|indicates?|denotes?|means|marks|represents?) ?(?:an? )?${GAP}`,
  "i",
);
const NUMBERS = new RegExp(`^${NUMBER}(?:(?: ?[,;/] ?| (?:or|and) )${NUMBER})*(?![\\w%])`, "i");
const WORD_CODE = /^(n\.?[adm]\.?|n\/[ad]|nan|null|[-?*]+)$/i;

/** After "missing data:", any other number could as well be a count or a year. */
const looksLikeCode = (number: number): boolean => number < 0 || number >= 1e20 || /^9{2,}(\.9*)?$/.test(`${number}`);

function codesIn(line: string): string[] {
  const first = CODE_FIRST.exec(line);
  if (first) return [first[1]];
  const [, sign, rest] = CODE_LAST.exec(line) ?? [];
  if (rest === undefined) return [];
  const numbers = NUMBERS.exec(rest)?.[0].match(new RegExp(NUMBER, "gi"));
  const word = rest.replace(/[ ,;]+$/, "");
  return numbers ?? (sign && WORD_CODE.test(word) ? [word] : []);
}

/** The codes for a missing value that the first `count` lines declare. */
export function declaredCodes(file: string, text: Text, count: number, { missing, warn }: TextOptions): string[] {
  const codes = new Set<string>();
  let number = 0;
  for (const line of count > 0 ? linesOf(text) : []) {
    if (++number > count) break;
    if (line.length > LONGEST_STATEMENT) continue;
    const statement = line.replace(/["']/g, "").replace(/\s+/g, " ").trim();
    for (const code of codesIn(statement)) {
      const value = anyNumber(code, ".");
      if (value === undefined ? !isMissing(code) : looksLikeCode(value) || /^nodata_value/i.test(statement))
        codes.add(code);
      else if (value !== undefined && !missing)
        warn?.(`${file}, row ${number}: ${code} may be the code for a missing value. If it is, list it in missing.`);
    }
  }
  return [...codes];
}
