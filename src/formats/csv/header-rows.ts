/** Names that take more than one row: titles of groups above them, or cells that are merged downwards. */
import { sharedNames } from "../table/sheet.ts";
import { unescapeFormula } from "./formula.ts";
import { isNumeral } from "./numerals.ts";
import { isComment, type Row, reach } from "./rows.ts";
import { isKnownUnit } from "./units.ts";

const cellOf = (row: Row, i: number): string => unescapeFormula(row.cells[i] ?? "");
const isBracketed = (cell: string): boolean => /^[[(].*[\])]$/.test(cell);
const repeatsIn = (names: readonly string[]): Set<string> =>
  sharedNames(names.filter((name) => name !== "").map((name) => ({ name })));

/** A cell that is merged across columns has its text in the first of them. */
function titleOver(row: Row, i: number): string {
  let at = i;
  while (at > 0 && cellOf(row, at) === "") at--;
  return cellOf(row, at);
}

function joined(upper: string, lower: string): string {
  if (upper === "" || upper === lower) return lower;
  return isKnownUnit(lower) ? `${upper} [${lower}]` : `${upper} ${lower}`.trim();
}

/** Each name has all that stands above it. */
export function joinAll(rows: readonly Row[]): string[] {
  return Array.from({ length: Math.max(...rows.map(reach)) }, (_, i) =>
    rows.reduceRight((lower, row) => joined(lower === "" ? cellOf(row, i) : titleOver(row, i), lower), ""),
  );
}

/** Each name is the lowest cell of its column, with the title above only where it would say too little alone. */
export function joinSparingly(upper: Row, names: readonly string[]): string[] {
  const repeats = repeatsIn(names);
  const full = Array.from({ length: Math.max(reach(upper), names.length) }, (_, i) =>
    names[i] ? joined(titleOver(upper, i), names[i]) : cellOf(upper, i),
  );
  const stillRepeated = repeatsIn(full);
  const hasGroups = names.some((name, i) => name !== "" && cellOf(upper, i) === "");
  return full.map((whole, i) => {
    const name = names[i] ?? "";
    const isUnit = cellOf(upper, i) !== "" && (isBracketed(name) || isKnownUnit(name));
    const isRepeated = repeats.has(name) ? !stillRepeated.has(whole) : repeats.size > 0 && !hasGroups;
    return name === "" || isUnit || isRepeated ? whole : name;
  });
}

const hasValues = (body: readonly Row[], i: number): boolean => body.some(({ cells }) => (cells[i] ?? "") !== "");

/** Whether `upper`, right above `names`, names a column that they leave out, or tells their repeats apart. */
export function completes(upper: Row, names: readonly string[], body: readonly Row[]): boolean {
  const filled = upper.cells.filter((cell) => cell !== "").length;
  const isTitle = filled === 1 && upper.cells[0] !== "";
  if (isComment(upper) || isTitle) return false;
  const fillsGap = upper.cells.some((cell, i) => cell !== "" && !names[i] && hasValues(body, i));
  return fillsGap || repeatsIn(joinSparingly(upper, names)).size < repeatsIn(names).size;
}

/** Whether `lower`, which has no number, holds more names under `upper`, and is not the first row of `body`. */
export function continues(upper: Row, lower: Row, body: readonly Row[]): boolean {
  const isNumeric = (i: number): boolean =>
    body.some(({ cells }) => isNumeral(cells[i] ?? "")) && !body.some(({ cells }) => cells[i] === lower.cells[i]);
  const overNumbers = [...lower.cells.keys()].filter((i) => lower.cells[i] !== "" && isNumeric(i));
  if (overNumbers.some((i) => i > 0 && cellOf(upper, i) === "")) return true;
  const repeats = repeatsIn(upper.cells);
  const parted = overNumbers.filter((i) => repeats.has(upper.cells[i])).map((i) => lower.cells[i]);
  return new Set(parted).size > 1;
}
