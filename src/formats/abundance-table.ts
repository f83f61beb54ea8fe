/** An abundance table with labels, depths and ages beside the species. */
import { InputError, orderedRecord, type Table } from "../base/index.ts";
import { checkCodes, decoded } from "./abundance/codes.ts";
import type { AbundanceOptions } from "./abundance/options.ts";
import { checkSamplesInRows, fromLongForm, fromTaxaInRows, type Turned } from "./abundance/shapes.ts";
import { findSpecies } from "./abundance/species.ts";
import { isAmountUnit, isKnownUnit } from "./csv/units.ts";
import { refusingGrids } from "./grid/index.ts";
import { type ColumnsRead, columnsRead, hasRole, holdsNumbers, listed, TOTAL, withoutTotals } from "./meaning/index.ts";
import { readTable } from "./table/index.ts";
import {
  nameKey,
  numbered,
  numbersOf,
  pickColumns,
  type Sheet,
  type SheetColumn,
  sharedNames,
  tableFrom,
  unitsFrom,
  warnOfStrays,
} from "./table/sheet.ts";

export type { AbundanceOptions };

export interface AbundanceTable {
  readonly abundances: Table<Float64Array>;
  /** The other columns. */
  readonly samples: Table;
  readonly units: Record<string, string>;
  readonly columns_read?: ColumnsRead;
}

function abundancesOf(sheet: Sheet, column: SheetColumn, options: AbundanceOptions): Float64Array {
  const values = numbersOf(sheet, decoded(column, options));
  // In place, since a copy would double the memory that a large table takes.
  if (options.blank_as_zero) for (let i = 0; i < values.length; i++) if (Number.isNaN(values[i])) values[i] = 0;
  const index = values.findIndex((value) =>
    Number.isNaN(value) ? !options.blank_as_unknown : value < 0 || value === Infinity,
  );
  if (index < 0) return values;
  const fault = Number.isNaN(values[index])
    ? "is blank, which may mean zero or unknown. Set blank_as_zero to true if it means zero, or else blank_as_unknown"
    : `is ${values[index]}, but an abundance is finite and not negative. If that marks a gap, list it in missing`;
  throw new InputError(
    sheet.place(index),
    `"${column.name}" ${fault}. If the column is not a species, list it in sample_columns.`,
  );
}

/** Totals at the foot of the table have been left out by now. */
function refuseTotals(sheet: Sheet, labels: readonly SheetColumn[]): void {
  for (const { values } of labels) {
    const index = Array.isArray(values) ? values.findIndex((label) => TOTAL.test(String(label))) : -1;
    if (index >= 0)
      throw new InputError(sheet.place(index), "holds totals, which would count as a sample. Delete the row.");
  }
}

const identityOf = (column: SheetColumn): string => `${column.heading}\0${column.unit}`;

/** Adds each column of a taxon to its first. */
function withRepeatsSummed(sheet: Sheet, options: AbundanceOptions): Sheet {
  const about = new Set(options.sample_columns?.map(nameKey));
  const firsts = new Map<unknown, SheetColumn>();
  for (const column of sheet.columns) {
    const isTaxon = hasRole(column, null) && !about.has(nameKey(column.name)) && holdsNumbers(decoded(column, options));
    const key = isTaxon ? identityOf(column) : column;
    const first = firsts.get(key);
    const [a, b] = first ? [first, column].map((part) => abundancesOf(sheet, part, options)) : [];
    firsts.set(key, first ? { ...first, stray: undefined, values: a.map((value, i) => value + b[i]) } : column);
  }
  return { ...sheet, columns: [...firsts.values()] };
}

function refuseRepeat(file: string, name: string | undefined): void {
  if (name === undefined) return;
  throw new InputError(
    file,
    `has "${name}" more than once. Set sum_repeated to true to add them up, or list "${name} #2" in sample_columns to leave it out.`,
  );
}

function turned(stored: Sheet, options: AbundanceOptions): Turned | undefined {
  if (options.species_in_rows) return fromTaxaInRows(stored, options);
  if (options.taxon_column || options.count_column) return fromLongForm(stored, options);
  if (options.species_in_rows !== false && !options.species) checkSamplesInRows(stored);
  return undefined;
}

function chooseSpecies(sheet: Sheet, options: AbundanceOptions): ReturnType<typeof findSpecies> {
  if (!options.species) {
    const found = findSpecies(sheet, options);
    const [twice] = sharedNames(found.species.map((column) => ({ name: identityOf(column) })));
    const repeated = found.species.find((column) => identityOf(column) === twice);
    refuseRepeat(sheet.file, repeated?.name.replace(/ #\d+$/, ""));
    return found;
  }
  const names = new Set(sheet.columns.map(({ name }) => nameKey(name)));
  const twice = options.species.find((name) => !names.has(nameKey(name)) && names.has(nameKey(`${name} #2`)));
  if (twice !== undefined)
    throw new InputError(
      sheet.file,
      `has "${twice}" more than once. Set sum_repeated to true to add them up, or name one in species as "${twice} #1".`,
    );
  return { species: pickColumns(sheet, options.species), reasons: new Map() };
}

/** In "Bolivina [juvenile]" the brackets are part of the name. */
function asSpecies(column: SheetColumn): SheetColumn {
  const { unit, heading } = column;
  const isName = unit && heading.includes(unit) && !isKnownUnit(unit) && !isAmountUnit(unit) && !unit.includes("/");
  return isName ? { ...column, name: heading, unit: null } : column;
}

/** Species keep their spelling and order. */
export async function readAbundanceTable(
  file: string,
  given: AbundanceOptions = {},
): Promise<Required<AbundanceTable>> {
  if (given.blank_as_zero && given.blank_as_unknown)
    throw new InputError("blank_as_unknown", "cannot be true as well as blank_as_zero.");
  const header = given.header ?? (given.species_in_rows || null);
  const stored = await refusingGrids(file, readTable(file, { ...given, header }));
  if (!stored.named && given.header !== false) {
    throw new InputError(
      file,
      "begins with numbers. Set header to true if they name the species, or to false if they are counts.",
    );
  }
  if (!stored.columns[0]?.values.length) throw new InputError(file, "has no samples.");
  const original = { ...stored, columns: numbered(stored.columns) };
  const shape = turned(original, given);
  const bySample = withoutTotals(shape?.sheet ?? stored, given);
  const summed = given.sum_repeated ? withRepeatsSummed(bySample, given) : bySample;
  const sheet = { ...summed, columns: numbered(summed.columns) };
  // In long form, the columns about the samples are known.
  const about = [...(shape?.used ?? [])].filter(([, role]) => !given.species_in_rows && /sample/.test(role));
  const options = about.length > 0 ? { ...given, sample_columns: about.map(([{ name }]) => name) } : given;

  const { species, reasons } = chooseSpecies(sheet, options);
  if (species.length === 0) throw new InputError(file, "has no column of abundances. Name the columns in species.");
  const isSpecies = new Set(species);
  const both = pickColumns(sheet, options.sample_columns ?? []).filter((column) => isSpecies.has(column));
  if (both.length > 0) throw new InputError("sample_columns", `${listed(both)} cannot also be in species.`);
  const others = sheet.columns.filter((column) => !isSpecies.has(column));
  checkCodes(sheet, species, options);
  refuseTotals(sheet, others);
  warnOfStrays(sheet, others, options.warn);
  const named = species.map(asSpecies);
  const read = columnsRead(sheet, new Map(species.map((column) => [column, "species"])), reasons);
  const ofFile = shape && columnsRead(original, shape.used);
  return {
    abundances: orderedRecord(named.map((column) => [column.name, abundancesOf(sheet, column, options)])),
    samples: tableFrom(others),
    units: unitsFrom([...others, ...named]),
    columns_read: ofFile ?? read,
  };
}
