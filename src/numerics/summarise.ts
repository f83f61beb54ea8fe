import {
  type Column,
  InputError,
  isNumericArray,
  namedColumn,
  orderedRecord,
  rowCount,
  type Table,
} from "../base/index.ts";
import { average, sumOf, variance } from "./moments.ts";
import { quantile } from "./quantile.ts";

const STATISTICS = {
  mean: average,
  sd: (values) => (values.length > 1 ? Math.sqrt(variance(values)) : Number.NaN),
  median: (values) => quantile(values, 0.5),
  min: (values) => quantile(values, 0),
  max: (values) => quantile(values, 1),
  sum: sumOf,
  count: (values) => values.length,
} satisfies Record<string, (values: number[]) => number>;

export type Statistic = keyof typeof STATISTICS;

export const STATISTIC_NAMES = Object.keys(STATISTICS) as Statistic[];

export interface SummariseOptions {
  /** The columns whose values make a group. */
  readonly by: readonly string[];
  readonly columns: readonly string[];
  readonly statistics: readonly Statistic[];
  /** Takes only the rows that have these values. */
  readonly where?: Readonly<Record<string, number | string | boolean>> | null;
}

/** Without the missing ones. True counts as 1. */
function numbersAt(column: Column, rows: readonly number[], name: string): number[] {
  const entries = rows.map((row) => column[row]).filter((entry) => entry !== null && !Number.isNaN(entry));
  if (entries.some((entry) => typeof entry === "string")) throw new InputError("columns", `"${name}" holds text`);
  return entries.map(Number);
}

function groupsOf(table: Table, keys: readonly Column[], where: SummariseOptions["where"]): number[][] {
  const conditions = Object.entries(where ?? {}).map(([name, value]) => ({
    column: namedColumn(table, "where", name),
    value,
  }));
  const byKey = new Map<string, number[]>();
  for (let row = 0, rows = rowCount(table); row < rows; row++) {
    if (!conditions.every(({ column, value }) => column[row] === value)) continue;
    const key = JSON.stringify(keys.map((column) => (isNumericArray(column) ? String(column[row]) : column[row])));
    if (byKey.has(key)) byKey.get(key)?.push(row);
    else byKey.set(key, [row]);
  }
  return [...byKey.values()];
}

/** A row for each group, in the order of their first rows: its keys, its size `n`, and each `<column>_<statistic>`. */
export function summarise(table: Table, { by, columns, statistics, where }: SummariseOptions): Table {
  const keys = by.map((name) => namedColumn(table, "by", name));
  const groups = groupsOf(table, keys, where);
  const firstOfEach = (column: Column): Column =>
    isNumericArray(column)
      ? Float64Array.from(groups, ([row]) => column[row])
      : (groups.map(([row]) => column[row]) as Column);
  const summary: [string, Column][] = by.map((name, i) => [name, firstOfEach(keys[i])]);
  summary.push(["n", Float64Array.from(groups, (rows) => rows.length)]);
  for (const name of columns) {
    const column = namedColumn(table, "columns", name);
    const values = groups.map((rows) => numbersAt(column, rows, name));
    for (const statistic of statistics)
      summary.push([`${name}_${statistic}`, Float64Array.from(values, (group) => STATISTICS[statistic](group))]);
  }
  const twice = summary.find(([name], i) => summary.findIndex(([other]) => other === name) < i);
  if (twice) throw new InputError("by, columns", `the summary would have two columns called "${twice[0]}"`);
  return orderedRecord(summary);
}
