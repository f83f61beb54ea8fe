/**
 * The rule of every reader: guess only where the file leaves no doubt. Otherwise refuse, and name the doubt and the
 * parameter that settles it. Say which columns were taken for what, and which were left.
 */

import { InputError, orderedRecord } from "../../base/index.ts";
import type { Sheet, SheetColumn } from "../table/sheet.ts";
import { isEmpty } from "../table/sheet.ts";
import { hasRole, meaningOf, type Role } from "./vocabulary.ts";

/** By the file's own column names. */
export interface ColumnsRead {
  /** What each column was taken for. */
  readonly used: Record<string, string>;
  /** What each of the others seems to hold. */
  readonly left: Record<string, string>;
}

const MOST_LISTED = 12;

/** The names, for a message. */
export function listed(columns: readonly Pick<SheetColumn, "name">[], most = MOST_LISTED): string {
  const names = columns.slice(0, most).map(({ name }) => JSON.stringify(name));
  return names.join(", ") + (columns.length > most ? ` and ${columns.length - most} more` : "");
}

/** True also of a column with a slip of the pen, which must be refused and not passed over. */
export function holdsNumbers({ values, stray }: SheetColumn): boolean {
  return (
    !Array.isArray(values) || (stray?.mostlyNumbers ?? values.every((entry) => /^(\d+|null)$/.test(String(entry))))
  );
}

/** The filled columns of numbers that have the first of `roles` that any has. */
export function candidates({ columns }: Sheet, ...roles: Role[]): SheetColumn[] {
  for (const role of roles) {
    const found = columns.filter((column) => hasRole(column, role) && holdsNumbers(column) && !isEmpty(column));
    if (found.length > 0) return found;
  }
  return [];
}

/** The one of `found` that holds `what`. None, or several, are refused with the `parameter` that names it. */
export function theOnly(sheet: Sheet, found: readonly SheetColumn[], what: string, parameter: string): SheetColumn {
  if (found.length === 1) return found[0];
  throw new InputError(
    sheet.file,
    found.length > 1
      ? `any of ${listed(found)} may hold the ${what}. Name one, as in ${parameter} = ${listed([found[0]])}.`
      : `has no column that is named like ${what}; its columns are ${listed(sheet.columns)}. Name one in ${parameter}.`,
  );
}

/** `reasons` says why columns were left, where their names do not. */
export function columnsRead(
  { columns }: Sheet,
  used: ReadonlyMap<SheetColumn, string>,
  reasons?: ReadonlyMap<SheetColumn, string>,
): ColumnsRead {
  const seems = (column: SheetColumn): string =>
    reasons?.get(column) ?? meaningOf(column).role ?? (holdsNumbers(column) ? "unknown" : "text");
  return {
    used: orderedRecord([...used].map(([{ name }, role]) => [name, role])),
    left: orderedRecord(columns.filter((column) => !used.has(column)).map((column) => [column.name, seems(column)])),
  };
}
