import { InputError, mapRecord, orderedRecord } from "../base/index.ts";

/** Grains, a row each. Depth is in m, grain size in φ and density in kg/m³. */
export interface Sample {
  readonly kind: "sample";
  readonly n: number;
  readonly columns: Record<string, Float64Array>;
  /** Kinetic parameters that are the same for every grain, held once in place of a column. */
  readonly constants?: Record<string, number>;
}

export function hasProperty({ columns, constants = {} }: Sample, name: string): boolean {
  return Object.hasOwn(columns, name) || Object.hasOwn(constants, name);
}

/** One value a grain. `parameter` is what the caller calls the sample. */
export function columnOf(sample: Sample, name: string, parameter = "sample"): Float64Array {
  if (Object.hasOwn(sample.columns, name)) {
    const { length } = sample.columns[name];
    if (length === sample.n) return sample.columns[name];
    throw new InputError(`${parameter}.n`, `must be the number of grains, ${length} in "${name}", but is ${sample.n}`);
  }
  if (!sample.constants || !hasProperty(sample, name)) throw new InputError(parameter, `has no column "${name}"`);
  return new Float64Array(sample.n).fill(sample.constants[name]);
}

/** The plain mean over the grains. Equal values give exactly that value, whether held once or as a column. */
export function meanOf(sample: Sample, name: string, parameter = "sample"): number {
  if (sample.constants && Object.hasOwn(sample.constants, name)) return sample.constants[name];
  const values = columnOf(sample, name, parameter);
  let excess = 0;
  for (const value of values) excess += value - values[0];
  return values[0] + excess / values.length;
}

/** The same sample with each constant written out as a column. */
export function expandConstants(sample: Sample): Sample {
  const { kind, n, columns, constants = {} } = sample;
  const expanded = mapRecord(constants, (_, name) => columnOf(sample, name));
  return { kind, n, columns: orderedRecord([...Object.entries(columns), ...Object.entries(expanded)]) };
}

/** `n` of the sample's grains; `pick` takes them from each column. */
export function partOf(sample: Sample, n: number, pick: (column: Float64Array) => Float64Array): Sample {
  const { kind, columns, constants } = sample;
  return { kind, n, columns: mapRecord(columns, pick), ...(constants && { constants }) };
}
