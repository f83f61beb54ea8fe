/** Tables with a row a taxon, or a row a count, turned into one with a row a sample. */

import { type Column, InputError } from "../../base/index.ts";
import { parseHeading } from "../csv/heading.ts";
import { atRows, hasRole, holdsNumbers, listed, meaningOf, retyped, theOnly } from "../meaning/index.ts";
import { checkTableSize } from "../table/format.ts";
import { isEmpty, numbersOf, pickColumns, type Sheet, type SheetColumn } from "../table/sheet.ts";
import { checkCodes, decoded, holdsCodes } from "./codes.ts";
import type { AbundanceOptions } from "./options.ts";
import { BINOMIAL } from "./species.ts";

export interface Turned {
  readonly sheet: Sheet;
  /** What the file's own columns were taken for. */
  readonly used: Map<SheetColumn, string>;
}

const isText = (column: SheetColumn): boolean => !holdsNumbers(column);
const entryAt = ({ values }: SheetColumn, row: number): string | null =>
  values[row] === null || Number.isNaN(values[row]) ? null : String(values[row]);
const distinct = ({ values }: SheetColumn): number => new Set<unknown>(values).size;

function taxonColumns({ columns }: Sheet): SheetColumn[] {
  return columns.filter(
    (column) =>
      hasRole(column, "taxon") && isText(column) && !/id|code|group|no|nr|number/.test(meaningOf(column).words[1]),
  );
}

/** The heading of the column that a row becomes. Its unit may stand in a column of units. */
function headingAt(
  sheet: Sheet,
  names: SheetColumn,
  units: SheetColumn | undefined,
  row: number,
): Omit<SheetColumn, "values"> {
  const heading = entryAt(names, row);
  if (heading === null) throw new InputError(sheet.place(row), `has no name in "${names.name}".`);
  const { name, unit } = parseHeading(heading);
  return { name, heading, unit: unit ?? (units ? entryAt(units, row) : null) };
}

/** Turns a table whose header names the samples. Columns that describe the taxa are left. */
export function fromTaxaInRows(sheet: Sheet, options: AbundanceOptions): Turned {
  const { file, columns } = sheet;
  const hasRowNames =
    columns[0].heading === "" && columns.length > 1 && isText(columns[1]) && !holdsCodes(columns[1], options);
  const [names = columns.find(({ name }) => /^name$/i.test(name)) ?? columns[hasRowNames ? 1 : 0]] =
    options.taxon_column ? pickColumns(sheet, [options.taxon_column]) : taxonColumns(sheet);
  const describes = (column: SheetColumn): boolean =>
    column.heading === "" ||
    hasRole(column, "taxon", "unit", "remark") ||
    /^(code|id|no\.?)$/i.test(column.name) ||
    (isText(column) && !holdsCodes(column, options) && !column.values.some((entry) => /^[\d.,]+$/.test(String(entry))));
  const samples = columns.filter((column) => column !== names && !describes(column));
  if (samples.length === 0) throw new InputError(file, `has no column of abundances beside "${names.name}".`);
  const units = columns.find((column) => hasRole(column, "unit"));
  const hasText = samples.some(({ values }) => Array.isArray(values));
  // Numbers are spelt with a point here, so text is first read with the file's own mark.
  const cell = (column: SheetColumn, row: number): string | null => {
    const entry = entryAt(column, row);
    if (entry === null || !Array.isArray(column.values)) return entry;
    return entryAt(retyped({ ...column, values: [entry] }, options), 0);
  };
  const taxa = Array.from({ length: names.values.length }, (_, row): SheetColumn => {
    const heading = headingAt(sheet, names, units, row);
    if (hasText) return retyped({ ...heading, values: samples.map((column) => cell(column, row)) }, {});
    return { ...heading, values: Float64Array.from(samples, ({ values }) => values[row] as number) };
  });
  const name = taxa.some((column) => column.name === "sample") ? "sample_name" : "sample";
  const labels = { name, heading: name, unit: null, values: samples.map((column) => column.name) };
  return {
    sheet: { ...sheet, columns: [labels, ...taxa], place: (index) => `${file}, column "${samples[index].name}"` },
    used: new Map([[names, "taxon"], ...samples.map((column) => [column, "sample"] as const)]),
  };
}

/** The columns that place or name a sample. One that differs in every row numbers the rows. */
function sampleKeys(
  sheet: Sheet,
  taxon: SheetColumn,
  others: SheetColumn[],
  { sample_columns }: AbundanceOptions,
): SheetColumn[] {
  if (sample_columns?.length) return pickColumns(sheet, sample_columns);
  const keys = others.filter(
    (column) =>
      hasRole(column, "label", "sampling", "depth", "height", "age", "time", "place") &&
      distinct(column) < taxon.values.length,
  );
  if (keys.length > 0) return keys;
  throw new InputError(sheet.file, `name those of ${listed(others)} that tell the samples apart in sample_columns.`);
}

/** Turns a table with a row for each taxon of each sample. A taxon without a row is absent from that sample. */
export function fromLongForm(sheet: Sheet, options: AbundanceOptions): Turned {
  const named = (name: string | null | undefined, found: SheetColumn[]): SheetColumn[] =>
    name ? pickColumns(sheet, [name]) : found;
  const taxon = theOnly(sheet, named(options.taxon_column, taxonColumns(sheet)), "taxa", "taxon_column");
  const counts = sheet.columns.filter((column) => hasRole(column, "count"));
  const count = theOnly(sheet, named(options.count_column, counts), "counts", "count_column");
  checkCodes(sheet, [count], options);
  const amounts = numbersOf(sheet, decoded(count, options));
  const others = sheet.columns.filter((column) => column !== taxon && column !== count);
  const keys = sampleKeys(sheet, taxon, others, options);
  const units = others.find((column) => hasRole(column, "unit"));

  const [samples, firstRows] = [new Map<string, number>(), [] as number[]];
  const sampleOf = Array.from(amounts, (_, row) => {
    const key = keys.map(({ values }) => values[row]).join("\0");
    if (!samples.has(key)) samples.set(key, firstRows.push(row) - 1);
    return samples.get(key) as number;
  });
  checkTableSize(sheet.file, firstRows.length, distinct(taxon));
  const taxa = new Map<string, SheetColumn & { values: Float64Array; seen: Uint8Array }>();
  for (const [row, sample] of sampleOf.entries()) {
    const key = `${taxon.values[row]}\0${units?.values[row]}`;
    const column = taxa.get(key) ?? {
      ...headingAt(sheet, taxon, units, row),
      ...(count.unit && { unit: count.unit }),
      values: new Float64Array(firstRows.length),
      seen: new Uint8Array(firstRows.length),
    };
    taxa.set(key, column);
    if (column.seen[sample] && !options.sum_repeated) {
      throw new InputError(
        sheet.place(row),
        `has "${column.name}" a second time for one ${listed(keys, 4)}. Set sum_repeated to true to add the rows, or ` +
          "name the columns that tell the samples apart in sample_columns.",
      );
    }
    column.seen[sample] = 1;
    column.values[sample] += amounts[row];
  }
  const isOfSample = ({ values }: { values: Column }): boolean =>
    sampleOf.every((sample, row) => Object.is(values[row], values[firstRows[sample]]));
  const kept = others.filter(
    (column) => keys.includes(column) || (column !== units && !isEmpty(column) && isOfSample(column)),
  );
  return {
    sheet: {
      ...sheet,
      columns: [
        ...kept.map((column) => atRows(column, firstRows, options)),
        ...[...taxa.values()].map(({ seen, ...column }) => column),
      ],
      place: (index) => `${sheet.place(firstRows[index])} or another of that sample`,
    },
    used: new Map([
      [taxon, "taxon"],
      [count, "count"],
      ...kept.map((column) => [column, keys.includes(column) ? "sample" : "about the sample"] as const),
    ]),
  };
}

/** Refuses a table that seems to have its taxa in a column, and says how to read it. */
export function checkSamplesInRows(sheet: Sheet): void {
  const { file, columns } = sheet;
  const [named] = taxonColumns(sheet);
  const [count] = columns.filter((column) => hasRole(column, "count"));
  const mostly = (entries: readonly unknown[], pattern: RegExp): boolean =>
    2 * entries.filter((entry) => pattern.test(String(entry))).length > entries.length;
  const listsTaxa = (column: SheetColumn): boolean =>
    Array.isArray(column.values) && mostly(column.values.slice(0, 100), BINOMIAL);
  const unknown = columns.filter((column) => hasRole(column, null) && holdsNumbers(column));
  const taxon = named ?? columns.find((column) => hasRole(column, null, "label", "row number") && listsTaxa(column));
  if (!taxon) return;
  const [amount] = count ? [count] : unknown;
  if (amount && distinct(taxon) < taxon.values.length && (unknown.length <= 1 || (named && count))) {
    throw new InputError(
      file,
      `seems to have a row for each taxon of each sample. If so, set taxon_column = "${taxon.name}" and count_column = "${amount.name}"; if not, set species_in_rows to false.`,
    );
  }
  const numbers = columns.filter(holdsNumbers).map(({ name }) => name);
  if (!(named && named === columns[0]) && !mostly(numbers, /\d/)) return;
  throw new InputError(
    file,
    `has taxa in the column "${taxon.name}". Set species_in_rows to true if each row is a species, or to false.`,
  );
}
