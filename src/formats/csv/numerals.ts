/** Numbers as people and programs spell them. */
import type { DecimalMark } from "./options.ts";
import { splitQuantity } from "./units.ts";

const MISSING = new Set(["", "NA", "NaN", "nan", "N/A", "n/a", "#N/A", "NULL", "null", "missing"]);
const INFINITE = /^[+-]?inf(inity)?$/i;
/** With a point and a sign, which a label such as "1D2" lacks. */
const FORTRAN = /^[+-]?\d*\.\d*d[+-]\d+$/i;
/** Rules out most text at a glance. */
const NUMERAL_START = /^\s*[-+−–‐‑.,\diI]/;

const PLAIN = { ".": /^[+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?$/, ",": /^[+-]?(\d+(,\d*)?|,\d+)([eE][+-]?\d+)?$/ };
const GROUPED = {
  ".": /^[+-]?[1-9]\d{0,2}([,'’\s]\d{3})+(\.\d+)?$/,
  ",": /^[+-]?[1-9]\d{0,2}([.'’\s]\d{3})+(,\d+)?$/,
};

export function isMissing(cell: string): boolean {
  return MISSING.has(cell);
}

export function isFilled(cell: string | null): cell is string {
  return cell !== null && !isMissing(cell);
}

export function isBoolean(cell: string): boolean {
  return /^(true|false)$/i.test(cell);
}

const [MINUS, ZERO] = [..."-0"].map((character) => character.charCodeAt(0));
const POWERS_OF_TEN = Array.from({ length: 16 }, (_, n) => Number(`1e${n}`));

/** Up to 15 digits and their power of ten are exact as doubles, so their quotient is rounded right (Clinger 1990). */
function shortDecimal(cell: string, mark: number): number | undefined {
  if (cell.length >= POWERS_OF_TEN.length) return undefined;
  const first = cell.charCodeAt(0) === MINUS ? 1 : 0;
  let digits = 0;
  let point = -1;
  for (let at = first; at < cell.length; at++) {
    const digit = cell.charCodeAt(at) - ZERO;
    if (digit >= 0 && digit <= 9) digits = 10 * digits + digit;
    else if (digit + ZERO === mark && point < 0) point = at;
    else return undefined;
  }
  if (cell.length - first <= (point < 0 ? 0 : 1)) return undefined;
  return (first ? -digits : digits) / POWERS_OF_TEN[point < 0 ? 0 : cell.length - 1 - point];
}

/** The common case, at speed: digits, perhaps with a sign, a decimal mark and an exponent. Otherwise undefined. */
export function plainNumber(cell: string, mark: DecimalMark): number | undefined {
  const short = shortDecimal(cell, mark.charCodeAt(0));
  if (short !== undefined || !PLAIN[mark].test(cell)) return short;
  return Number(mark === "." ? cell : cell.replace(",", "."));
}

/** Also takes a Unicode minus, groups of thousands, Fortran's exponents and infinities. */
export function anyNumber(cell: string, mark: DecimalMark): number | undefined {
  const plain = plainNumber(cell, mark);
  if (plain !== undefined) return plain;
  const numeral = cell.trim().replace(/[−–‐‑]/g, "-");
  if (FORTRAN.test(numeral)) return plainNumber(numeral.replace(/d/i, "e"), mark);
  if (INFINITE.test(numeral)) return numeral.startsWith("-") ? -Infinity : Infinity;
  return plainNumber(
    GROUPED[mark].test(numeral) ? numeral.replace(mark === "." ? /[^\d.-]/g : /[^\d,-]/g, "") : numeral,
    mark,
  );
}

function readings(cell: string): [point: number | undefined, comma: number | undefined] {
  const { numeral } = splitQuantity(cell);
  return [anyNumber(numeral, "."), anyNumber(numeral, ",")];
}

/** With either decimal mark, and with or without a unit. */
export function isNumeral(cell: string): boolean {
  if (plainNumber(cell, ".") !== undefined) return true;
  return NUMERAL_START.test(cell) && readings(cell).some((reading) => reading !== undefined);
}

/** Whether the cell is another number with a decimal comma than with a point, as "1,234" is. */
export function isAmbiguous(cell: string): boolean {
  const [point, comma] = readings(cell);
  return point !== undefined && comma !== undefined && point !== comma;
}

/** The decimal marks that these cells prove, the most frequent first: "0,5" proves the comma, "1,234" nothing. */
export function provenMarks(cells: Iterable<string | null>): DecimalMark[] {
  const votes = { ".": 0, ",": 0 };
  for (const cell of cells) {
    if (cell === null) continue;
    const [point, comma] = readings(cell);
    if ((point === undefined) !== (comma === undefined)) votes[point === undefined ? "," : "."]++;
  }
  return ([".", ","] as const).filter((mark) => votes[mark] > 0).sort((a, b) => votes[b] - votes[a]);
}
