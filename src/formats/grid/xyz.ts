/** A table with a row for each value of a grid, in any order. A row that is absent is a hole. */
import { InputError } from "../../base/index.ts";
import { readTable } from "../table/index.ts";
import { finiteNumbersOf, numbersOf, pickColumns, type Sheet, type SheetColumn } from "../table/sheet.ts";
import { axisNamed, isAngle, senseNamed } from "./names.ts";
import { checkSize, type GridSource, MOST_VALUES, quoted, type SourceOptions, shown } from "./source.ts";

/** Fewer rows than this share of the crossings of their x and y are scattered points. */
const LEAST_FILLED = 0.1;

function columnsOf(sheet: Sheet, { axes, variable }: SourceOptions): SheetColumn[] {
  const { file, columns, named } = sheet;
  const doubt = (what: string, way: string): InputError =>
    new InputError(file, `has the columns ${quoted(columns.map(({ name }) => name))}, and leaves open ${what}. ${way}`);
  if (columns.length < 3) throw new InputError(file, "is no grid: a table needs columns of x, y and the value.");
  const along = (axis: string): SheetColumn[] => columns.filter(({ name }) => axisNamed(name) === axis);
  const [xs, ys] = named ? [along("x"), along("y")] : columns.length === 3 ? [[columns[0]], [columns[1]]] : [[], []];
  if (!axes && (xs.length !== 1 || ys.length !== 1))
    throw doubt(
      "which are x and y",
      "Name those two in axes. A bare matrix has no positions; read it with table.read.",
    );
  const positions = axes ? pickColumns(sheet, axes) : [xs[0], ys[0]];
  if (variable != null) return pickColumns(sheet, [...positions.map(({ name }) => name), String(variable)]);
  const others = columns.filter((column) => !positions.includes(column) && column.heading !== "");
  const likely = others.length === 1 ? others : others.filter(({ name }) => /^z$/i.test(name) || senseNamed(name));
  if (likely.length !== 1) throw doubt("which holds the values", "Name it in variable.");
  return [...positions, likely[0]];
}

/** The distinct positions. If they are evenly spaced but for gaps, those of the gaps too, so that a gap is a hole. */
function axisOf(positions: Float64Array): Float64Array {
  const axis = Float64Array.from(new Set(positions)).sort();
  if (axis.length < 2) return axis;
  const gaps = axis.subarray(1).map((position, i) => position - axis[i]);
  const step = gaps.toSorted()[(gaps.length - 1) >> 1];
  const isEven = gaps.every((gap) => gap > step / 2 && Math.abs(gap / step - Math.round(gap / step)) < 0.1);
  if (!isEven || (axis[axis.length - 1] - axis[0]) / step > axis.length / LEAST_FILLED) return axis;
  const filled = Array.from(gaps).flatMap((gap, i) =>
    Array.from({ length: Math.round(gap / step) }, (_, k) => axis[i] + (k * gap) / Math.round(gap / step)),
  );
  return Float64Array.from([...filled, axis[axis.length - 1]]);
}

export async function openXyz(file: string, options: SourceOptions): Promise<GridSource> {
  const { separator, decimal, encoding, skip, header, header_rows, last_row, missing, warn } = options;
  const sheet = await readTable(file, {
    separator,
    decimal,
    encoding,
    skip,
    header,
    header_rows,
    last_row,
    missing,
    warn,
  });
  const used = columnsOf(sheet, options);
  const [xs, ys] = used.slice(0, 2).map((column) => finiteNumbersOf(sheet, column));
  const zs = numbersOf(sheet, used[2]);
  const [x, y] = [axisOf(xs), axisOf(ys)];
  checkSize(file, x.length, y.length);
  const isScattered = zs.length < LEAST_FILLED * x.length * y.length || zs.length < x.length + y.length;
  if (isScattered) {
    throw new InputError(
      file,
      `has ${zs.length} points at ${x.length} different x and ${y.length} different y, so they form no grid. Grid them first, as gdal_grid or gmt surface do.`,
    );
  }
  if (x.length * y.length > MOST_VALUES)
    throw new InputError(file, `spans more than ${MOST_VALUES / 1e6} million values. Save it as GeoTIFF or netCDF.`);
  const [columnOf, rowOf] = [x, y].map((axis) => new Map(Array.from(axis, (position, i) => [position, i])));
  const values = new Float64Array(x.length * y.length).fill(Number.NaN);
  zs.forEach((z, i) => {
    const at = Number(rowOf.get(ys[i])) * x.length + Number(columnOf.get(xs[i]));
    if (Number.isNaN(z)) return;
    if (!Number.isNaN(values[at]) && values[at] !== z) {
      const place = `(${shown(xs[i])}, ${shown(ys[i])})`;
      throw new InputError(sheet.place(i), `${place} has the value ${z} here, and ${values[at]} above. Remove one.`);
    }
    values[at] = z;
  });
  const [xUnit, yUnit] = used.map(({ name, unit }) => (isAngle(name) ? "degree" : (unit ?? undefined)));
  if (xUnit !== yUnit && xUnit && yUnit)
    throw new InputError(file, `has x in ${xUnit} but y in ${yUnit}. Convert them to one unit.`);
  return {
    format: "XYZ",
    variable: used[2].name,
    axes: [used[0].name, used[1].name],
    left: sheet.columns.filter((column) => !used.includes(column)).map(({ name }) => name),
    x,
    y,
    registration: "node",
    xyUnit: xUnit ?? yUnit,
    zUnit: used[2].unit ?? undefined,
    titles: [used[2].name],
    missing: [],
    read: async ({ column, row, columns, rows }) =>
      new Float64Array(columns * rows).map(
        (_, at) => values[(row + Math.floor(at / columns)) * x.length + column + (at % columns)],
      ),
  };
}
