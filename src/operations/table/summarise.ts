import { z } from "zod";
import { type Column, InputError, isNumericArray, orderedRecord, rowCount } from "../../base/index.ts";
import { average, quantile, sumOf, variance } from "../../numerics/index.ts";
import { operation } from "../runtime/operation.ts";
import { listOf, table } from "../values/common.ts";
import { namedColumn } from "../values/figure-data.ts";

const STATISTICS = {
  mean: average,
  sd: (values) => (values.length > 1 ? Math.sqrt(variance(values)) : Number.NaN),
  median: (values) => quantile(values, 0.5),
  min: (values) => quantile(values, 0),
  max: (values) => quantile(values, 1),
  sum: sumOf,
  count: (values) => values.length,
} satisfies Record<string, (values: number[]) => number>;

/** Without the missing ones. True counts as 1. */
function numbersAt(column: Column, rows: readonly number[], name: string): number[] {
  const entries = rows.map((row) => column[row]).filter((entry) => entry !== null && !Number.isNaN(entry));
  if (entries.some((entry) => typeof entry === "string")) throw new InputError("columns", `"${name}" holds text`);
  return entries.map(Number);
}

export const summarise = operation({
  name: "table.summarise",
  summary: "Group the rows of a table, and summarise columns within each group.",
  description:
    "Groups come in the order of their first rows. Missing values are left out of the statistics, and true counts as 1.",
  params: z.strictObject({
    table: table.describe("Equally long columns by name."),
    by: listOf(z.string()).prefault([]).describe("The columns whose values make a group."),
    columns: listOf(z.string())
      .prefault([])
      .describe("The columns to summarise. Each gives `<column>_<statistic>`, beside `n`, the group's rows."),
    statistics: listOf(z.enum(Object.keys(STATISTICS) as (keyof typeof STATISTICS)[]))
      .prefault(["mean"])
      .describe("What to compute of each."),
    where: z
      .record(z.string(), z.union([z.number(), z.string(), z.boolean()]))
      .nullish()
      .describe("Take only the rows that have these values."),
  }),
  result: table,
  example: { table: { site: ["a", "b", "a"], age: [1, 5, 2] }, by: ["site"], columns: ["age"] },
  run({ table, by, columns, statistics, where }) {
    const keys = by.map((name) => namedColumn(table, "by", name));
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
    const groups = [...byKey.values()];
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
  },
});
