import {
  type Column,
  InputError,
  isNdArray,
  isNumericArray,
  type NdArray,
  type NumericArray,
  orderedRecord,
  suggestName,
  type Vector,
} from "../base/index.ts";

/** Abundances as a user gives them: a column for each named species, or a matrix with a row for each sample. */
export type AbundanceInput = Readonly<Record<string, Column | Vector>> | NdArray<NumericArray> | readonly Vector[];

/** A list of species. `named` is false if they came as the columns of a matrix, and so have only a position. */
export interface SpeciesList {
  readonly species: readonly string[];
  readonly named?: boolean;
}

/** Checked abundances: finite and not negative, row-major, with a row a sample and a column a species. */
export interface Abundances extends SpeciesList {
  readonly samples: number;
  readonly counts: Float64Array;
}

const placeholder = (j: number): string => `sp${j + 1}`;

function unnamed(samples: number, width: number, counts: Float64Array): Abundances {
  return { species: Array.from({ length: width }, (_, j) => placeholder(j)), named: false, samples, counts };
}

/** `place` names the row or column for a message. */
function numbersOf(entries: Column | Vector, length: number, place: string): Vector {
  if (entries.length !== length)
    throw new InputError(place, `has ${entries.length} entries, but the first has ${length}`);
  if (isNumericArray(entries)) return entries;
  return Float64Array.from(entries as Iterable<unknown>, (entry) => {
    if (typeof entry === "number" || entry === null) return entry ?? Number.NaN;
    const fault = `holds ${JSON.stringify(entry)}, but abundances must be numbers. Give only the species' columns.`;
    throw new InputError(place, fault);
  });
}

function fromRows(name: string, rows: readonly Vector[]): Abundances {
  const width = rows[0]?.length ?? 0;
  const checked = rows.map((row, i) => numbersOf(row, width, `${name}, row ${i + 1}`));
  const counts = new Float64Array(rows.length * width);
  for (const [i, row] of checked.entries()) counts.set(row, i * width);
  return unnamed(rows.length, width, counts);
}

function fromColumns(name: string, table: Readonly<Record<string, Column | Vector>>): Abundances {
  const species = Object.keys(table);
  const width = species.length;
  const samples = width > 0 ? table[species[0]].length : 0;
  const columns = species.map((one) => numbersOf(table[one], samples, `${name}, column "${one}"`));
  const counts = new Float64Array(samples * width);
  // In blocks of rows, so that the part being written stays in the cache.
  for (let first = 0; first < samples; first += 256) {
    const end = Math.min(samples, first + 256);
    for (let j = 0; j < width; j++) {
      const column = columns[j];
      for (let i = first; i < end; i++) counts[i * width + j] = column[i];
    }
  }
  return { species, named: true, samples, counts };
}

function fromAnyForm(name: string, input: AbundanceInput): Abundances {
  if (Array.isArray(input)) return fromRows(name, input);
  if (!isNdArray(input)) return fromColumns(name, input as Record<string, Column | Vector>);
  const { shape, data } = input;
  if (shape.length !== 2)
    throw new InputError(name, `must have two axes, samples and species, but has ${shape.length}`);
  return unnamed(shape[0], shape[1], data instanceof Float64Array ? data : new Float64Array(data));
}

/** Checks the parameter called `name`. The result may share memory with `input`: do not write to it. */
export function readAbundances(name: string, input: AbundanceInput): Abundances {
  const abundances = fromAnyForm(name, input);
  const { species, samples, counts } = abundances;
  if (samples === 0 || species.length === 0)
    throw new InputError(name, "must have at least one sample and one species");
  for (let k = 0; k < counts.length; k++) {
    if (counts[k] >= 0 && counts[k] < Number.POSITIVE_INFINITY) continue;
    const place = `${name}, row ${Math.floor(k / species.length) + 1}, column "${species[k % species.length]}"`;
    const found = Number.isNaN(counts[k]) ? "missing. Write 0 for an absent species." : counts[k];
    throw new InputError(place, `must be a finite number of at least 0, but is ${found}`);
  }
  return abundances;
}

/** Row-major counts as a table with a column a species. */
export function abundanceTable(species: readonly string[], counts: Float64Array): Record<string, Float64Array> {
  const width = species.length;
  return orderedRecord(
    species.map((name, j) => {
      const column = new Float64Array(counts.length / width);
      for (let i = 0; i < column.length; i++) column[i] = counts[i * width + j];
      return [name, column];
    }),
  );
}

/** The sum of each sample, refusing one that is empty. */
export function sampleTotals(name: string, { species, samples, counts }: Abundances): Float64Array {
  const width = species.length;
  const totals = new Float64Array(samples);
  for (let i = 0; i < samples; i++) {
    let total = 0;
    for (let k = i * width; k < (i + 1) * width; k++) total += counts[k];
    if (total === 0) throw new InputError(`${name}, row ${i + 1}`, "sums to 0. Leave out samples without specimens.");
    if (!Number.isFinite(total)) throw new InputError(`${name}, row ${i + 1}`, "is too large to sum. Scale it down.");
    totals[i] = total;
  }
  return totals;
}

/** What is fitted to a matrix carries the names sp1, sp2, …, which say no more than the position does. */
function matchesByPosition(a: SpeciesList, b: SpeciesList): boolean {
  if (a.named === false || b.named === false) return true;
  const onlyPlaceholders = ({ species }: SpeciesList): boolean => species.every((name, j) => name === placeholder(j));
  if (!onlyPlaceholders(a) && !onlyPlaceholders(b)) return false;
  const names = new Set(a.species);
  return !b.species.some((name) => names.has(name));
}

/** For each species of `wanted`, its position in `given`: by name if both have names, otherwise by position. */
export function matchSpecies(name: string, given: SpeciesList, wantedName: string, wanted: SpeciesList): number[] {
  if (matchesByPosition(given, wanted)) {
    if (given.species.length === wanted.species.length) return wanted.species.map((_, j) => j);
    throw new InputError(name, `has ${given.species.length} species, but ${wantedName} has ${wanted.species.length}`);
  }
  const known = new Set(wanted.species);
  const stranger = given.species.find((one) => !known.has(one));
  if (stranger !== undefined) {
    const hint = suggestName(stranger, wanted.species);
    throw new InputError(name, `has the species "${stranger}", which ${wantedName} lacks. ${hint}`);
  }
  const positions = new Map(given.species.map((one, j) => [one, j]));
  return wanted.species.map((one) => {
    const position = positions.get(one);
    if (position === undefined) throw new InputError(name, `lacks the species "${one}", which ${wantedName} has`);
    return position;
  });
}

/** `given` with its columns in the order of `wanted`. */
export function alignSpecies(name: string, given: Abundances, wantedName: string, wanted: SpeciesList): Abundances {
  const order = matchSpecies(name, given, wantedName, wanted);
  const aligned = { ...given, species: wanted.species };
  if (order.every((position, j) => position === j)) return aligned;
  const counts = new Float64Array(given.counts.length);
  for (let row = 0; row < counts.length; row += order.length) {
    for (let j = 0; j < order.length; j++) counts[row + j] = given.counts[row + order[j]];
  }
  return { ...aligned, counts };
}
