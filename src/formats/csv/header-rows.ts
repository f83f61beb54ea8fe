/** Names that take more than one row: titles of groups above them, or cells that are merged downwards. */
import { sharedNames } from "../table/sheet.ts";
import { unescapeFormula } from "./formula.ts";
import { isMissing, isNumeral } from "./numerals.ts";
import { isComment, type Row, reach } from "./rows.ts";
import { isKnownUnit } from "./units.ts";

const cellOf = (row: Row, i: number): string => unescapeFormula(row.cells[i] ?? "");
const isBracketed = (cell: string): boolean => /^[[(].*[\])]$/.test(cell);
const repeatsIn = (names: readonly string[]): Set<string> =>
  sharedNames(names.filter((name) => name !== "").map((name) => ({ name })));

/** What people write in place of a number: "n.d.", "bdl", "<0.1", "x". */
const STAND_IN =
  /^(n\.? ?[adm]\.?|n\/[ad]|b\.?d\.?l?\.?|tr\.?|trace|barren|lost|none|[<>].*|[-–—+?*.]+|#[A-Z/0]+[!?])$/i;

/** Whether a row without numbers is still one of data: its words stand in for numbers, or stand further down too. */
export function standsIn(row: Row, body: readonly Row[]): boolean {
  const overNumbers = columnsOverNumbers(row, body);
  const words = overNumbers.map((i) => row.cells[i]);
  const isUsual = (i: number): boolean =>
    STAND_IN.test(row.cells[i]) || body.some(({ cells }) => cells[i] === row.cells[i]);
  return 2 * overNumbers.filter(isUsual).length > words.length || (words.length > 1 && new Set(words).size === 1);
}

/** The columns in which `row` is filled and `body` has a number. */
function columnsOverNumbers(row: Row, body: readonly Row[]): number[] {
  return [...row.cells.keys()].filter(
    (i) => row.cells[i] !== "" && body.some(({ cells }) => isNumeral(cells[i] ?? "")),
  );
}

/** A cell that is merged across columns has its text in the first of them. */
function titlesOf(row: Row, width: number): string[] {
  const titles: string[] = [];
  for (let i = 0; i < width; i++) titles.push(cellOf(row, i) || (titles[i - 1] ?? ""));
  return titles;
}

function joined(upper: string, lower: string): string {
  if (upper === "" || upper === lower) return lower;
  return isKnownUnit(lower) ? `${upper} [${lower}]` : `${upper} ${lower}`.trim();
}

function joinedUnder(upper: Row, names: readonly string[]): string[] {
  return titlesOf(upper, Math.max(reach(upper), names.length)).map((title, i) =>
    names[i] ? joined(title, names[i]) : cellOf(upper, i),
  );
}

/** Each name has all that stands above it. */
export function joinAll(rows: readonly Row[]): string[] {
  return rows.reduceRight<string[]>((names, row) => joinedUnder(row, names), []);
}

/** Each name is the lowest cell of its column, with the title above only where it would say too little alone. */
export function joinSparingly(upper: Row, names: readonly string[]): string[] {
  const repeats = repeatsIn(names);
  const full = joinedUnder(upper, names);
  const stillRepeated = repeatsIn(full);
  const hasGroups = names.some((name, i) => name !== "" && cellOf(upper, i) === "");
  return full.map((whole, i) => {
    const name = names[i] ?? "";
    const isUnit = cellOf(upper, i) !== "" && (isBracketed(name) || isKnownUnit(name));
    const isRepeated = repeats.has(name) ? !stillRepeated.has(whole) : repeats.size > 0 && !hasGroups;
    return name === "" || isUnit || isRepeated ? whole : name;
  });
}

const holdsNumbers = (body: readonly Row[], i: number): boolean =>
  body.every(({ cells }) => isMissing(cells[i] ?? "") || isNumeral(cells[i]));
const hasValues = (body: readonly Row[], i: number): boolean => body.some(({ cells }) => (cells[i] ?? "") !== "");

/** Whether `upper`, right above `names`, names a column that they leave out, or tells their repeats apart. */
export function completes(upper: Row, names: readonly string[], body: readonly Row[]): boolean {
  const filled = upper.cells.filter((cell) => cell !== "").length;
  const isTitle = filled === 1 && upper.cells[0] !== "";
  if (isComment(upper) || isTitle) return false;
  const fillsGap = upper.cells.some((cell, i) => cell !== "" && !names[i] && hasValues(body, i));
  const hasUnit = names.some((name, i) => isBracketed(name) && cellOf(upper, i) !== "");
  return fillsGap || hasUnit || repeatsIn(joinSparingly(upper, names)).size < repeatsIn(names).size;
}

/** Whether `lower` holds more names under `upper`, and is not the first row of `body`. */
export function continues(upper: Row, lower: Row, body: readonly Row[]): boolean {
  if (isComment(lower) || lower.cells.some(isNumeral) || standsIn(lower, body)) return false;
  const overNumbers = columnsOverNumbers(lower, body).filter((i) => !isMissing(lower.cells[i]));
  if (overNumbers.some((i) => i > 0 && cellOf(upper, i) === "")) return true;
  // Single letters may be codes for abundances.
  const words = overNumbers
    .filter((i) => lower.cells[i].length > 1 && holdsNumbers(body, i))
    .map((i) => lower.cells[i]);
  return new Set(words).size > 1;
}
