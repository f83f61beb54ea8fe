import { finiteRange } from "../numerics/index.ts";
import { dots, line, type Mark } from "./marks.ts";
import { categoryColours } from "./palettes.ts";
import type { Panel } from "./panel.ts";
import type { Axis } from "./scale.ts";

export interface Columns {
  readonly x: Float64Array;
  readonly y: readonly (readonly [name: string, values: Float64Array])[];
  /** The rows of each group, by its name in the legend. */
  readonly groups: ReadonlyMap<string, number[]>;
}

export interface ColumnLook {
  readonly style: "lines" | "points" | "both";
  readonly one_to_one: boolean;
}

export function columnsPanel({ x, y, groups }: Columns, axes: { x: Axis; y: Axis }, look: ColumnLook): Panel {
  const series = y.flatMap(([name, values]) =>
    Array.from(groups, ([group, rows]) => ({
      label: [y.length > 1 ? name : "", group].filter(Boolean).join(", ") || undefined,
      x: rows.map((row) => x[row]),
      y: rows.map((row) => values[row]),
    })),
  );
  const colours = categoryColours(series.length);
  const marks: Mark[] = series.flatMap(({ x, y, label }, i) => [
    ...(look.style === "points" ? [] : [line(x, y, { colour: colours[i], label })]),
    ...(look.style === "lines"
      ? []
      : [dots(x, y, { colour: colours[i], label: look.style === "points" ? label : undefined })]),
  ]);
  if (look.one_to_one) {
    const ends = finiteRange([x, ...y.map(([, values]) => values)], axes.x.log || axes.y.log ? 0 : -Infinity);
    const along = Array.from({ length: 201 }, (_, i) => ends[0] + (ends[1] - ends[0]) * (i / 200) ** 3);
    marks.unshift(line(along, along, { colour: "#666666", width: 1, dash: "dashed", label: "1:1" }));
  }
  return { ...axes, marks };
}
