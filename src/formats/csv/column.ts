/** Gives a type to a column whose cells are not all plain numbers. */
import { InputError } from "../../base/index.ts";
import type { SheetColumn, Stray } from "../table/sheet.ts";
import type { Cell, Cells } from "./cells.ts";
import { unescapeFormula } from "./formula.ts";
import { anyNumber, isAmbiguous, isBoolean, isFilled, isNumeral, provenMarks } from "./numerals.ts";
import type { DecimalMark } from "./options.ts";
import { isFormulaFault } from "./rows.ts";
import { splitQuantity } from "./units.ts";

export interface Spelling {
  /** The user's choice. */
  readonly decimal?: DecimalMark | null;
  /** What the file as a whole proves. */
  readonly proven: readonly DecimalMark[];
  /** Where commas separate the cells or spaces do, "1.234" needs no proof. */
  readonly trustsPoint: boolean;
  place(index: number): string;
}

const ZERO_PADDED = /^0\d+$/;
/** Labels that repeat share one string. */
const MOST_LABELS = 4096;

function markOf(cells: Cells, { decimal, proven, trustsPoint, place }: Spelling): DecimalMark {
  const mark = decimal ?? provenMarks(cells)[0] ?? (proven.length === 1 ? proven[0] : null);
  if (mark) return mark;
  const doubtful = cells.find((cell) => isAmbiguous(cell) && (!trustsPoint || cell.includes(",")));
  if (!doubtful) return ".";
  throw new InputError(
    place(doubtful.index),
    `"${doubtful.cell}" may have decimals or a thousands separator. Set decimal to "," or "." to name the decimal mark.`,
  );
}

export function textOf(cells: Cells): (string | null)[] {
  const labels = new Map<string, string>();
  return cells.map((cell) => {
    if (cell === null) return null;
    const text = labels.get(cell) ?? unescapeFormula(cell);
    if (labels.size < MOST_LABELS) labels.set(cell, text);
    return text;
  });
}

/** How many cells are filled, and how many of those are numbers. */
export function countNumerals(cells: Iterable<Cell>): { filled: number; numerals: number } {
  let [filled, numerals] = [0, 0];
  for (const cell of cells) {
    if (!isFilled(cell)) continue;
    filled++;
    if (isNumeral(cell)) numerals++;
  }
  return { filled, numerals };
}

/** Numbers if every cell is one and their units agree, else booleans, else text. Labels such as "007" stay text. */
export function typeColumn(
  cells: Cells,
  headingUnit: string | null,
  spelling: Spelling,
): Pick<SheetColumn, "values" | "unit" | "stray"> {
  const firstNot = (test: (cell: string) => boolean) => cells.find((cell) => isFilled(cell) && !test(cell));
  const text = (stray?: Stray) => ({ values: textOf(cells), unit: headingUnit, ...(stray && { stray }) });
  const { filled, numerals } = countNumerals(cells);
  if (filled > 0 && !firstNot(isBoolean)) {
    const values = cells.map((cell) => (isFilled(cell) ? cell.toLowerCase() === "true" : null));
    return { values, unit: headingUnit };
  }
  const mostlyNumbers = numerals >= filled / 2;
  const word = numerals < filled && firstNot(isNumeral);
  if (word) {
    const isFlag = numerals === 0 && isBoolean(word.cell);
    const odd = (isFlag && firstNot(isBoolean)) || word;
    const isUsual = isFlag ? isBoolean : isNumeral;
    const isAlone = (isFlag || numerals > 0) && !firstNot((cell) => cell === odd.cell || isUsual(cell));
    return text({ index: odd.index, mostlyNumbers, isSuspect: isAlone || isFormulaFault(odd.cell) });
  }
  const padded = !firstNot((cell) => /^\d+$/.test(cell)) && cells.find((cell) => ZERO_PADDED.test(cell));
  if (padded) {
    // No label is shorter than a padded one, so this may be a slip among numbers.
    const isSuspect = !!firstNot((cell) => cell.length >= padded.cell.length);
    return text(isSuspect ? { index: padded.index, mostlyNumbers: false, isSuspect, expected: "unpadded" } : undefined);
  }
  const mark = markOf(cells, spelling);
  const values = new Float64Array(cells.length).fill(Number.NaN);
  let unit = headingUnit;
  let index = -1;
  for (const cell of cells) {
    index++;
    if (!isFilled(cell)) continue;
    const quantity = splitQuantity(cell);
    unit ??= quantity.unit;
    if (quantity.unit !== null && quantity.unit !== unit) return text({ index, mostlyNumbers, expected: `in ${unit}` });
    const value = anyNumber(quantity.numeral, mark);
    if (value === undefined) return text({ index, mostlyNumbers, expected: `with the decimal mark "${mark}"` });
    values[index] = value;
  }
  return { values, unit };
}
