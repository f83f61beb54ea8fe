/** Which columns place a row in time and in a section. */
import { isAgeUnit, withoutOrigin } from "../../base/index.ts";
import { nameKey, type Sheet, type SheetColumn } from "../table/sheet.ts";
import { candidates } from "./rule.ts";
import { meaningOf } from "./vocabulary.ts";

export function called({ columns }: Sheet, name: RegExp): SheetColumn[] {
  return columns.filter((column) => name.test(nameKey(column.name)));
}

/** The columns that may hold times or ages. Beside bounds, a bare "median" or "best" is one. */
export function timeCandidates(sheet: Sheet, ages: boolean): SheetColumn[] {
  const exact = called(sheet, /^(time|t)$/);
  if (!ages && exact.length > 0) return exact;
  const named = ages ? candidates(sheet, "age", "time") : candidates(sheet, "time", "age");
  if (named.length > 0) return named;
  const broken = called(sheet, /^(ages?|time|t)$/);
  return broken.length > 0 ? broken : candidates(sheet, "estimate");
}

/** The columns that may hold depths or heights. A sample's own depth goes before those of its top and bottom. */
export function positionCandidates(sheet: Sheet, depths: boolean): SheetColumn[] {
  const found = depths ? candidates(sheet, "depth", "height") : candidates(sheet, "height", "depth");
  const middles = found.filter((column) => !meaningOf(column).isEdge);
  return middles.length > 0 ? middles : found;
}

/** Negated ages are times. With "BP" in their unit they would be negated again. */
export function unitOfTimes(column: SheetColumn, negated: boolean): string | null {
  const { unit } = meaningOf(column);
  return unit && negated && isAgeUnit(unit) ? withoutOrigin(unit) : unit;
}
