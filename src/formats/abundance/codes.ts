/** Abundances given as letters or signs: R for rare, + for present. */
import { InputError } from "../../base/index.ts";
import { isFilled, isNumeral } from "../csv/numerals.ts";
import { listed, retyped } from "../meaning/index.ts";
import type { Sheet, SheetColumn } from "../table/sheet.ts";
import type { AbundanceOptions } from "./options.ts";

/** Dominant, abundant, common, few, rare, trace, present, barren and so on, alone or as a range such as "C-F". */
const CODE = /^[([]?(?:(?:V?[ACFR]|[ACFR]{2}|[DPBTSX]|TR)(?:[-/]V?[DACFRT])?[?*]?|[+\-–—*?.•]+)[)\]]?$/i;
/** Signs for present or absent. Their column is a species, however few numbers it has. */
const PRESENCE = /^[x+\-–—*?.]$/i;

/** The different entries of a column that are not numbers. */
function wordsIn({ values }: SheetColumn): string[] {
  if (!Array.isArray(values)) return [];
  return [...new Set<unknown>(values)]
    .filter((entry) => typeof entry === "string")
    .filter((entry) => isFilled(entry) && !isNumeral(entry));
}

export function holdsPresence({ values, stray }: SheetColumn): boolean {
  return stray !== undefined && PRESENCE.test(String(values[stray.index]));
}

/** Whether most of the text of a column is the user's codes, or the usual ones. */
export function holdsCodes(column: SheetColumn, { codes }: AbundanceOptions): boolean {
  const words = wordsIn(column);
  return 2 * words.filter((word) => Object.hasOwn(codes ?? {}, word) || CODE.test(word)).length > words.length;
}

/** Refuses the species' codes that have no number, all at once. */
export function checkCodes(sheet: Sheet, species: readonly SheetColumn[], options: AbundanceOptions): void {
  const lacking = (column: SheetColumn): string[] =>
    wordsIn(column).filter((word) => !Object.hasOwn(options.codes ?? {}, word));
  const coded = species.filter((column) => holdsCodes(column, options) && lacking(column).length > 0);
  if (coded.length === 0) return;
  const words = [...new Set(coded.flatMap(lacking))];
  const [{ values }] = coded;
  throw new InputError(
    sheet.place((values as unknown[]).indexOf(words[0])),
    `${words.map((word) => JSON.stringify(word)).join(", ")} in ${listed(coded, 3)} must be given a number in codes, as in ` +
      `{${JSON.stringify(words[0])}: 1}. If a column is not a species, list it in sample_columns.`,
  );
}

export function decoded(column: SheetColumn, options: AbundanceOptions): SheetColumn {
  const { codes } = options;
  if (!codes || !Array.isArray(column.values)) return column;
  const cells = column.values.map((entry) => (entry === null ? null : String(entry)));
  const isCode = (cell: string | null): cell is string => cell !== null && Object.hasOwn(codes, cell);
  const rest = retyped({ ...column, values: cells.map((cell) => (isCode(cell) ? null : cell)) }, options);
  if (Array.isArray(rest.values)) return rest;
  return {
    ...rest,
    values: Float64Array.from(rest.values, (value, i) => (isCode(cells[i]) ? codes[cells[i]] : value)),
  };
}
