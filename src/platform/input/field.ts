/** Values over the grid, such as the initial topography and the initial sediment. */
import {
  checkFinite,
  defaultMonitor,
  InputError,
  inBaseUnit,
  isNdArray,
  type Monitor,
  type Quantity,
} from "../../base/index.ts";
import { interpolate, tableCurve, warnOfCoverage } from "../../numerics/index.ts";
import {
  asGiven,
  type GivenTo,
  kind,
  type Monitored,
  number,
  oneKindOf,
  quantity,
  type Type,
  text,
} from "../parameters/index.ts";
import { cellName, fieldOf, gridEntries, type MatrixInput } from "./matrix.ts";
import { asHeights, inUnit, resolvePoints, sense, tableOf } from "./points.ts";
import type { Box } from "./setup.ts";

export interface Gridded extends Monitored {
  readonly box: Box;
}

type Surface = (x: number, y: number) => number;

function sample(surface: Surface, box: Box, name: string): Float64Array {
  const field = fieldOf(box, (i, j) => surface(i * box.dx, j * box.dx));
  const odd = field.findIndex((value) => !Number.isFinite(value));
  if (odd >= 0) checkFinite(cellName(name, odd, box), field[odd]);
  return field;
}

const length = quantity("m");
const matrix = asGiven<MatrixInput<Quantity>>({ is: "quantity matrix" }, "m");

const grid = kind(
  {
    kind: "grid",
    help: "A matrix whose numbers are in another unit, or are depths.",
    parameters: {
      z: { type: matrix, help: "A row for each x." },
      z_unit: { type: text, default: null, help: "Another unit for the plain numbers in z." },
      z_is: sense,
    },
  },
  ({ z, z_unit, z_is }, name, { box }: Gridded) => {
    const entries = inUnit(gridEntries(z, box, name), z_unit, "length", `${name}.z_unit`);
    const field = fieldOf(box, (i, j) => {
      const entry = entries[i * box.ny + j];
      return Number.isFinite(entry) ? Number(entry) : inBaseUnit(entry, "length", cellName(name, j * box.nx + i, box));
    });
    return asHeights(field, z_is);
  },
);

const profile = kind(
  {
    kind: "table",
    help: "A profile along x, the same for every y.",
    parameters: { ...tableOf(["m", "The positions along x."], ["m", "The height at each."]), y_is: sense },
  },
  (table, name, { box, monitor }: Gridded) => {
    const points = resolvePoints(table, "m", "m", name);
    const heights = asHeights(points.y, table.y_is);
    const grid = { from: 0, to: (box.nx - 1) * box.dx, of: "the grid", unit: "m" };
    const wayOut = "Check phys_scale and x_unit; without x_unit, plain numbers are in m.";
    warnOfCoverage(name, tableCurve(points.x, heights), { ...grid, wayOut }, monitor);
    return sample((x) => interpolate(points.x, heights, x), box, name);
  },
);

const ramp = kind(
  {
    kind: "ramp",
    help: "height + slope_x·x + slope_y·y.",
    parameters: {
      height: { type: length, default: 0, help: "The height of the first cell." },
      slope_x: { type: number("m/m"), default: 0, help: "The rise along x." },
      slope_y: { type: number("m/m"), default: 0, help: "The rise along y." },
    },
  },
  ({ height, slope_x, slope_y }, name, { box }: Gridded) =>
    sample((x, y) => height + slope_x * x + slope_y * y, box, name),
);

const position: Type<ArrayLike<Quantity>, number[]> = {
  form: { is: "pair", entry: length.form },
  unit: "m",
  read(given, name, scope) {
    if (given.length !== 2) throw new InputError(name, "must be a pair, [x, y]");
    return Array.from(given, (along, axis) => length.read(along, `${name}[${axis + 1}]`, scope));
  },
};

const cone = kind(
  {
    kind: "cone",
    help: "min(max, height − slope · distance from the centre).",
    parameters: {
      centre: { type: position, help: "The position [x, y] of the peak." },
      height: { type: length, default: 0, help: "The height of the peak." },
      slope: { type: number("m/m"), help: "The fall of the flanks." },
      max: { type: length, default: null, help: "The height at which the top is cut off; by default it is not." },
    },
  },
  ({ centre: [cx, cy], height, slope, max }, name, { box }: Gridded) => {
    const top = max ?? Number.POSITIVE_INFINITY;
    return sample((x, y) => Math.min(top, height - slope * Math.sqrt((x - cx) ** 2 + (y - cy) ** 2)), box, name);
  },
);

const shape = oneKindOf([grid, profile, ramp, cone]);

/** A constant, a matrix of nx rows, a shape, or a function of the position in m. */
export type FieldInput = Quantity | MatrixInput<Quantity> | GivenTo<typeof shape> | Surface;

function isMatrix(input: FieldInput): input is MatrixInput<Quantity> {
  return Array.isArray(input) || isNdArray(input);
}

export const field: Type<FieldInput, Float64Array, Gridded> = {
  form: { is: "union", members: [length.form, matrix.form, shape.form], id: "Field" },
  unit: "m",
  read(given, name, scope) {
    const { box } = scope;
    if (typeof given === "function") return sample(given, box, name);
    if (typeof given !== "object") return new Float64Array(box.nx * box.ny).fill(length.read(given, name, scope));
    return shape.read(isMatrix(given) ? { kind: "grid", z: given } : given, name, scope);
  },
};

export const thickness: typeof field = {
  ...field,
  range: "at least 0",
  read(given, name, scope) {
    const values = field.read(given, name, scope);
    const odd = values.findIndex((value) => value < 0);
    if (odd >= 0) throw new InputError(cellName(name, odd, scope.box), `is ${values[odd]} m, but cannot be negative`);
    return values;
  },
};

export function resolveField(
  given: FieldInput,
  box: Box,
  name: string,
  monitor: Monitor = defaultMonitor,
): Float64Array {
  return field.read(given, name, { box, monitor });
}
