import type { ReadOptions } from "../table/index.ts";

export interface AbundanceOptions extends ReadOptions {
  /** Columns that are not species, beside those that are recognised. In long form, those that tell the samples apart. */
  readonly sample_columns?: readonly string[] | null;
  /** The species, which leaves nothing to be recognised. */
  readonly species?: readonly string[] | null;
  readonly blank_as_zero?: boolean | null;
  /** Keeps a blank count as NaN. */
  readonly blank_as_unknown?: boolean | null;
  readonly species_in_rows?: boolean | null;
  /** Adds up the columns or rows that one taxon has. */
  readonly sum_repeated?: boolean | null;
  /** The number that each letter or sign stands for. */
  readonly codes?: Readonly<Record<string, number>> | null;
  /** The column that names the taxa, in long form or with `species_in_rows`. */
  readonly taxon_column?: string | null;
  /** In long form, the column of abundances. */
  readonly count_column?: string | null;
  /** Only columns in this unit are species. */
  readonly unit?: string | null;
}
