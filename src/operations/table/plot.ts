import { z } from "zod";
import { InputError, namedColumn, rowCount, type Table } from "../../base/index.ts";
import { operation } from "../runtime/operation.ts";
import { listOf, table } from "../values/common.ts";
import { drawFigure, figureParams, figureResult } from "../values/figure.ts";
import { holdsText, numericColumn } from "../values/figure-data.ts";
import { givenUnits } from "./text-options.ts";

const MOST_SERIES = 2000;

/** Rows by their entry in the legend, in the order of first appearance. */
function groupRows(table: Table, group: string | null | undefined): Map<string, number[]> {
  const column = group ? namedColumn(table, "group", group) : undefined;
  const groups = new Map<string, number[]>();
  for (let row = 0; row < rowCount(table); row++) {
    const entry = column ? column[row] : "";
    const label =
      typeof entry === "string" ? entry : `${group} = ${entry === null || Number.isNaN(entry) ? "missing" : entry}`;
    const rows = groups.get(label) ?? [];
    rows.push(row);
    groups.set(label, rows);
  }
  return groups;
}

export const plot = operation({
  name: "table.plot",
  summary: "Draw columns of a table against one of them, as lines or points.",
  params: z.strictObject({
    table: table.describe("Equally long columns by name."),
    x: z.string().nullish().describe("The column across the figure. By default the first of numbers."),
    y: listOf(z.string()).nullish().describe("The columns to draw. By default all others of numbers."),
    group: z.string().nullish().describe("A column whose values split the rows into series."),
    style: z.enum(["lines", "points", "both"]).default("lines").describe("Lines join the rows in the table's order."),
    one_to_one: z.boolean().default(false).describe("Add the line y = x, as for recovered against true values."),
    xlog: z.boolean().default(false).describe("A logarithmic x axis, which leaves out values that are not above 0."),
    ylog: z.boolean().default(false).describe("A logarithmic y axis."),
    xlab: z.string().nullish().describe("The title of the x axis. By default the column's name and unit."),
    ylab: z.string().nullish().describe("The title of the y axis."),
    units: givenUnits,
    ...figureParams,
  }),
  result: figureResult,
  example: { table: { time: [0, 1, 2], sea_level: [0, 12.5, -4] }, units: { time: "Myr", sea_level: "m" } },
  async run({ table, group, xlab, ylab, units, ...look }, context) {
    const numeric = Object.keys(table).filter((name) => name !== group && !holdsText(table[name]));
    const x = look.x ?? numeric[0];
    const y = look.y ?? numeric.filter((name) => name !== x);
    if (x === undefined || y.length === 0)
      throw new InputError(look.y ? "y" : "table", "needs a column of numbers to draw, and one to draw it against");
    const groups = groupRows(table, group);
    if (groups.size * y.length > MOST_SERIES) {
      throw new InputError(
        group ? "group" : "y",
        `makes ${groups.size * y.length} series, but a figure holds at most ${MOST_SERIES}`,
      );
    }
    const unitOf = (name: string): string | null => (units && Object.hasOwn(units, name) ? units[name] : null);
    const sharedUnit = new Set(y.map(unitOf)).size === 1 ? unitOf(y[0]) : null;
    const inLegend = (name: string): string => (unitOf(name) === sharedUnit ? name : `${name} [${unitOf(name)}]`);
    const columns = {
      x: numericColumn(table, "x", x),
      y: y.map((name) => [inLegend(name), numericColumn(table, "y", name)] as const),
      groups,
    };
    const axes = {
      x: { log: look.xlog, title: xlab ?? x, unit: xlab ? null : unitOf(x) },
      y: { log: look.ylog, title: ylab ?? (y.length > 1 ? "Value" : y[0]), unit: ylab ? null : sharedUnit },
    };
    const { columnsPanel } = await import("../../plots/index.ts");
    return drawFigure({ panels: [columnsPanel(columns, axes, look)] }, look, context);
  },
});
