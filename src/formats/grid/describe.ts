import { extentOf } from "./meaning.ts";
import { openGrid } from "./open.ts";
import { MOST_VALUES, type SourceOptions, shown } from "./source.ts";
import { rangeOf, readValues, wholeOf } from "./values.ts";

/** What a grid holds, in the file's own units, as a title and rows of a name and its text. */
export async function describeGrid(file: string, options: SourceOptions): Promise<{ title: string; rows: string[][] }> {
  const source = await openGrid(file, options);
  const { x, y, turn } = source;
  const step = (axis: Float64Array): number => Math.abs(axis[axis.length - 1] - axis[0]) / (axis.length - 1);
  const steps = turn ? [Math.hypot(turn[0], turn[3]), Math.hypot(turn[1], turn[4])] : [step(x), step(y)];
  const rows = [
    ["positions", `${extentOf(source)}${turn ? ", turned" : ""}`],
    ["spacing", steps.map(shown).join(" × ")],
    ["unit of positions", source.xyUnit ?? "not stated"],
    ...(source.system ? [["coordinates", source.system]] : []),
    ["unit of values", source.zUnit ?? "not stated"],
  ];
  if (x.length * y.length <= MOST_VALUES) {
    const { values, strays } = await readValues(file, source, wholeOf(source));
    const holes = values.reduce((count, value) => count + Number(Number.isNaN(value)), 0);
    rows.push(["values", holes < values.length ? rangeOf(values).map(shown).join(" to ") : "none"]);
    rows.push(["holes", `${holes}${strays.length > 0 ? `, and perhaps each ${strays.join(" and ")}` : ""}`]);
  }
  return {
    title: `${source.format} grid "${source.variable}" of ${x.length} × ${y.length} ${source.registration}s`,
    rows,
  };
}
