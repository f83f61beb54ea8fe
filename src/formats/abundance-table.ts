/** An abundance table with labels, depths and ages beside the species. */
import { InputError, orderedRecord, type Table } from "../base/index.ts";
import { parseHeading } from "./csv/heading.ts";
import { isAmountUnit, isKnownUnit } from "./csv/units.ts";
import { type ReadOptions, readTable } from "./table/index.ts";
import {
  checkDistinct,
  numbersOf,
  pickColumns,
  type Sheet,
  type SheetColumn,
  tableFrom,
  unitsFrom,
  warnOfStrays,
} from "./table/sheet.ts";

export interface AbundanceOptions extends ReadOptions {
  /** Columns that are not species, beside those that are recognised. */
  readonly sample_columns?: readonly string[] | null;
  /** The species, which leaves nothing to be recognised. */
  readonly species?: readonly string[] | null;
  readonly blank_as_zero?: boolean | null;
  /** Keeps a blank count as NaN. */
  readonly blank_as_unknown?: boolean | null;
  readonly species_in_rows?: boolean | null;
}

export interface AbundanceTable {
  readonly abundances: Table<Float64Array>;
  /** The other columns. */
  readonly samples: Table;
  readonly units: Record<string, string>;
}

/** Words that no species' name has, wherever they stand. */
const POSITION =
  /^(depths?|ages?|heights?|time|elevation|midpoint|mbsf|mcd|ccsf|csf|latitude|longitude|gradient|years?)$/;
/** Words that describe a sample if they begin the name. */
const DESCRIPTION =
  /^(samples?|id|label|no|nr|site|station|hole|core|section|level|bed|top|base|bottom|lat|lon|date|total|sum|weight|mass|volume|temperature|salinity|dca|pca?|nmds|ka|ma|kyr|myr|cm)$/;
/** Signs for present or absent. Their column is a species, however few numbers it has. */
const PRESENCE = /^[x+\-–—*?.]$/i;
/** A species that rises or falls through this many samples without a tie is unlikely. */
const TREND_ROWS = 5;

function describesSamples({ name, heading, unit, values, stray }: SheetColumn): boolean {
  const isText = Array.isArray(values) && !stray?.mostlyNumbers;
  if (heading === "" || (isText && !(stray && PRESENCE.test(String(values[stray.index]))))) return true;
  if (unit && isKnownUnit(unit) && !isAmountUnit(unit) && !unit.includes("/")) return true;
  const words =
    name
      .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
      .toLowerCase()
      .match(/\p{L}+/gu) ?? [];
  return words.some((word) => POSITION.test(word)) || DESCRIPTION.test(words[0] ?? "");
}

function holdsCounts({ values }: SheetColumn): boolean {
  return Array.isArray(values) || values.every((value) => Number.isNaN(value) || Number.isInteger(value));
}

function hasTrend({ values }: SheetColumn): boolean {
  if (Array.isArray(values)) return false;
  let [known, last, direction] = [0, 0, 0];
  for (const value of values) {
    if (Number.isNaN(value)) continue;
    const step = Math.sign(value - last);
    if (++known === 2) direction = step;
    if (known > 1 && (step === 0 || step !== direction)) return false;
    last = value;
  }
  return known >= TREND_ROWS;
}

const listed = (columns: readonly SheetColumn[]): string => columns.map(({ name }) => `"${name}"`).join(", ");

function findSpecies(sheet: Sheet, { sample_columns, warn }: AbundanceOptions): SheetColumn[] {
  const given = pickColumns(sheet, sample_columns ?? []);
  let species = sheet.columns.filter((column) => !given.includes(column) && !describesSamples(column));
  const fractional = species.filter((column) => !holdsCounts(column));
  const odd = fractional.length < species.length / 2 ? fractional : [];
  const leading = sample_columns ? [] : odd.filter((column, i) => species[i] === column);
  if (leading.length > 0) {
    warn?.(
      `${sheet.file}: ${listed(leading)} before the counts, with fractions, went to samples. To decide yourself, set sample_columns.`,
    );
    species = species.slice(leading.length);
  }
  const doubtful = species.filter((column) => odd.includes(column) || hasTrend(column));
  if (doubtful.length === 0) return species;
  const doubt = `${listed(doubtful)} may not be species, having fractions among counts or a steady trend like a depth`;
  if (!sample_columns)
    throw new InputError(
      sheet.file,
      `${doubt}. List the columns that are not species in sample_columns, or give [] if all are.`,
    );
  warn?.(`${sheet.file}: ${doubt}. Add any that is not to sample_columns, or list the species in species.`);
  return species;
}

function abundancesOf(sheet: Sheet, column: SheetColumn, options: AbundanceOptions): Float64Array {
  const values = numbersOf(sheet, column);
  // In place, since a copy would double the memory that a large table takes.
  if (options.blank_as_zero) for (let i = 0; i < values.length; i++) if (Number.isNaN(values[i])) values[i] = 0;
  const index = values.findIndex((value) =>
    Number.isNaN(value) ? !options.blank_as_unknown : value < 0 || value === Infinity,
  );
  if (index < 0) return values;
  const fault = Number.isNaN(values[index])
    ? "is blank, which may mean zero or unknown. Set blank_as_zero to true if it means zero, or else blank_as_unknown"
    : `is ${values[index]}, but an abundance is finite and not negative`;
  throw new InputError(
    sheet.place(index),
    `"${column.name}" ${fault}. If the column is not a species, list it in sample_columns.`,
  );
}

function refuseTotals(sheet: Sheet, labels: readonly SheetColumn[]): void {
  for (const { values } of labels) {
    const index = Array.isArray(values)
      ? values.findIndex((label) => /^(grand )?(totals?|sum):?$/i.test(String(label)))
      : -1;
    if (index >= 0)
      throw new InputError(sheet.place(index), "holds totals, which would count as a sample. Delete the row.");
  }
}

/** Turns a table whose first column names the species, and whose header names the samples. */
function transposed(sheet: Sheet): Sheet {
  const { file, columns } = sheet;
  const hasRowNames =
    columns[0]?.heading === "" && Array.isArray(columns[1]?.values) && !columns[1].stray?.mostlyNumbers;
  const [names, ...samples] = hasRowNames ? columns.slice(1) : columns;
  const counts = samples.map((column) => numbersOf(sheet, column));
  const seen = new Set<string>();
  const species = Array.from<unknown>(names?.values ?? []).map((entry, row): SheetColumn => {
    if (entry === null || Number.isNaN(entry)) throw new InputError(sheet.place(row), "has no name for its species.");
    const heading = String(entry);
    const { name, unit } = parseHeading(heading);
    if (seen.has(name)) throw new InputError(sheet.place(row), `has "${name}" a second time. Rename one.`);
    seen.add(name);
    return { name, heading, unit, values: Float64Array.from(counts, (values) => values[row]) };
  });
  const name = seen.has("sample") ? "sample_name" : "sample";
  const labels = { name, heading: "", unit: null, values: samples.map((column) => column.name) };
  return { ...sheet, columns: [labels, ...species], place: (index) => `${file}, column "${samples[index].name}"` };
}

async function readBySample(file: string, options: AbundanceOptions): Promise<Sheet> {
  if (options.species_in_rows) return transposed(await readTable(file, { ...options, header: options.header ?? true }));
  const sheet = await readTable(file, options);
  const [first] = sheet.columns;
  const listsSpecies = Array.isArray(first?.values) && /^(species|taxon|taxa)$/i.test(first.name);
  if (!listsSpecies || options.species_in_rows === false) return sheet;
  throw new InputError(
    file,
    `begins with a column "${first.name}". Set species_in_rows to true if each row is a species, or to false.`,
  );
}

/** Species keep their spelling and order. */
export async function readAbundanceTable(file: string, options: AbundanceOptions = {}): Promise<AbundanceTable> {
  if (options.blank_as_zero && options.blank_as_unknown)
    throw new InputError("blank_as_unknown", "cannot be true as well as blank_as_zero.");
  const sheet = await readBySample(file, options);
  if (!sheet.named && options.header !== false) {
    throw new InputError(
      file,
      "begins with numbers. Set header to true if they name the species, or to false if they are counts.",
    );
  }
  if (!sheet.columns[0]?.values.length) throw new InputError(file, "has no samples.");
  const species = options.species ? pickColumns(sheet, options.species) : findSpecies(sheet, options);
  if (species.length === 0) throw new InputError(file, "has no column of abundances. Name the columns in species.");
  checkDistinct(file, species, "species");
  const both = pickColumns(sheet, options.sample_columns ?? []).filter((column) => species.includes(column));
  if (both.length > 0) throw new InputError("sample_columns", `${listed(both)} cannot also be in species.`);
  const others = sheet.columns.filter((column) => !species.includes(column));
  refuseTotals(sheet, others);
  warnOfStrays(sheet, others, options.warn);
  // In "Bolivina [juvenile]" the brackets are part of the name.
  const named = species.map((column) =>
    column.unit && !isKnownUnit(column.unit) && !column.unit.includes("/")
      ? { ...column, name: column.heading, unit: null }
      : column,
  );
  return {
    abundances: orderedRecord(named.map((column) => [column.name, abundancesOf(sheet, column, options)])),
    samples: tableFrom(others),
    units: unitsFrom([...others, ...named]),
  };
}
