/** Lengths over the grid: the initial topography and the initial sediment. */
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
import { type Optional, unknownKind } from "./checks.ts";
import { cellName, fieldOf, gridEntries, type MatrixInput } from "./grid.ts";
import { asHeights, inUnit, resolvePoints, type Sense, type TableInput } from "./points.ts";
import type { Box } from "./setup.ts";

/** A matrix whose plain numbers are in `z_unit`, and may be depths. */
interface GridField extends Optional<{ z_unit: string; z_is: Sense }> {
  readonly kind: "grid";
  readonly z: MatrixInput<Quantity>;
}

/** height + slope_x·x + slope_y·y */
interface Ramp extends Optional<{ height: Quantity; slope_x: number; slope_y: number }> {
  readonly kind: "ramp";
}

/** min(max, height − slope · distance from the centre) */
interface Cone extends Optional<{ height: Quantity; max: Quantity }> {
  readonly kind: "cone";
  readonly centre: ArrayLike<Quantity>;
  readonly slope: number;
}

/** The same for every y. */
type Profile = TableInput & Optional<{ y_is: Sense }>;

type Surface = (x: number, y: number) => number;

/** A constant, a matrix of nx rows, a shape, or a function of the position in m. */
export type FieldInput = Quantity | MatrixInput<Quantity> | GridField | Profile | Ramp | Cone | Surface;

function gridField({ z, z_unit, z_is }: GridField, box: Box, name: string): Float64Array {
  const entries = inUnit(gridEntries(z, box, name), z_unit, "length", `${name}.z_unit`);
  const field = fieldOf(box, (i, j) => {
    const entry = entries[i * box.ny + j];
    return Number.isFinite(entry) ? Number(entry) : inBaseUnit(entry, "length", cellName(name, j * box.nx + i, box));
  });
  return asHeights(field, z_is, `${name}.z_is`);
}

function surfaceOf(input: Profile | Ramp | Cone, box: Box, name: string, monitor: Monitor): Surface {
  const length = (quantity: Quantity, field: string): number => inBaseUnit(quantity, "length", `${name}.${field}`);
  switch (input.kind) {
    case "table": {
      const points = resolvePoints(input, "length", "length", name);
      const heights = asHeights(points.y, input.y_is, `${name}.y_is`);
      const grid = { from: 0, to: (box.nx - 1) * box.dx, of: "the grid", unit: "m" };
      const wayOut = "Check phys_scale and x_unit; without x_unit, plain numbers are in m.";
      warnOfCoverage(name, tableCurve(points.x, heights), { ...grid, wayOut }, monitor);
      return (x) => interpolate(points.x, heights, x);
    }
    case "ramp": {
      const height = length(input.height ?? 0, "height");
      return (x, y) => height + (input.slope_x ?? 0) * x + (input.slope_y ?? 0) * y;
    }
    case "cone": {
      if (input.centre.length !== 2) throw new InputError(`${name}.centre`, "must be a pair, [x, y]");
      const [cx, cy] = Array.from(input.centre, (position, axis) => length(position, `centre[${axis + 1}]`));
      const height = length(input.height ?? 0, "height");
      const top = input.max == null ? Number.POSITIVE_INFINITY : length(input.max, "max");
      return (x, y) => Math.min(top, height - input.slope * Math.sqrt((x - cx) ** 2 + (y - cy) ** 2));
    }
    default:
      throw unknownKind(input, name);
  }
}

function isMatrix(input: FieldInput): input is MatrixInput<Quantity> {
  return Array.isArray(input) || isNdArray(input);
}

export function resolveField(
  input: FieldInput,
  box: Box,
  name: string,
  monitor: Monitor = defaultMonitor,
): Float64Array {
  if (isMatrix(input)) return gridField({ kind: "grid", z: input }, box, name);
  if (typeof input === "number" || typeof input === "string") {
    return new Float64Array(box.nx * box.ny).fill(inBaseUnit(input, "length", name));
  }
  if (typeof input === "object" && input.kind === "grid") return gridField(input, box, name);
  const surface = typeof input === "function" ? input : surfaceOf(input, box, name, monitor);
  const field = fieldOf(box, (i, j) => surface(i * box.dx, j * box.dx));
  const odd = field.findIndex((value) => !Number.isFinite(value));
  if (odd >= 0) checkFinite(cellName(name, odd, box), field[odd]);
  return field;
}

export function resolveThickness(
  input: FieldInput,
  box: Box,
  name: string,
  monitor: Monitor = defaultMonitor,
): Float64Array {
  const field = resolveField(input, box, name, monitor);
  const odd = field.findIndex((thickness) => thickness < 0);
  if (odd >= 0) throw new InputError(cellName(name, odd, box), `is ${field[odd]} m, but cannot be negative`);
  return field;
}
