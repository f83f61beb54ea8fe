/** Tells the notes under a table from its last rows. */
import { isMissing, isNumeral } from "./numerals.ts";
import { isFormulaFault, type Row, reach } from "./rows.ts";

const OPENING =
  /^([*†‡©]+ ?\p{L}|(data )?(sources?|notes?|references?|citation|remarks?|abbreviations?|legend) ?:|(data|taken|modified|adapted) (from|after) )/iu;

export interface Above {
  readonly width: number;
  /** The first and the latest row of data. */
  readonly rows: readonly [Row, Row];
  /** Whether a note has begun since. */
  readonly hasNote: boolean;
}

const isValue = (cell: string): boolean => isNumeral(cell) || isMissing(cell) || isFormulaFault(cell);
const beginsWithNumber = ({ cells, quoted }: Row): boolean => !quoted[0] && isNumeral(cells[0]);

const NINE = "9".charCodeAt(0);
const beginsLikeNumber = (cell: string): boolean => cell.charCodeAt(0) <= NINE;

/** Tells most rows of data at a glance. Digits and signs come before all letters. */
export function isPlainRow({ cells }: Row, width: number): boolean {
  if (cells.length !== width) return false;
  if (width === 1) return true;
  const hasNumber = beginsLikeNumber(cells[1]) || beginsLikeNumber(cells[width - 1]);
  return hasNumber && (beginsLikeNumber(cells[0]) || !cells[0].includes(":"));
}

/** A note is words where the table has numbers, or opens as notes do. It is one only if no data follows. */
export function mayBeNote(row: Row, { width, rows, hasNote }: Above): boolean {
  const { cells } = row;
  const filled = reach(row);
  const isMisshapen = filled === 1 || cells.length !== width;
  const isSetOff = hasNote || row.number > rows[1].number + 1;
  const opens = OPENING.test(cells[0]);
  if (width === 1 || !(isMisshapen || isSetOff || opens) || isValue(cells[0])) return false;
  const numerals = cells.filter(isNumeral).length;
  if (2 * numerals >= filled) return false;
  const isUnderNumbers = rows.every(beginsWithNumber) && !/^[-+<>~#]?[\d.]/.test(cells[0]);
  if (opens || hasNote) return isMisshapen || isUnderNumbers;
  if (isUnderNumbers) return isMisshapen || numerals === 0;
  return isSetOff && isMisshapen && numerals === 0 && cells.join(" ").trim().split(" ").length > 4;
}
