/** Curves given as tables, as they come out of users' files: in other units, by age or depth, and untidy. */
import { checkChoice, type Dimension, InputError, type Quantity, unitConverter } from "../../base/index.ts";
import { mergeKnots } from "../../numerics/index.ts";
import { type Optional, quantities } from "./checks.ts";
import type { Points } from "./setup.ts";

/** Linear between the points, and constant beyond them. */
export interface TableInput
  extends Optional<{
    /** The unit of the plain numbers in `x`. For time, "a", "ka" and "Ma" are taken too, with or without "BP". */
    x_unit: string;
    y_unit: string;
    /** Leaves out rows with a missing number, sorts the rest, and averages those of one x. */
    tidy: boolean;
  }> {
  readonly kind: "table";
  readonly x: ArrayLike<Quantity>;
  readonly y: ArrayLike<Quantity>;
}

/** A depth is a height with its sign turned. */
export type Sense = "height" | "depth";

/** Plain numbers are in `unit`; text carries its own. */
export function inUnit(
  entries: ArrayLike<Quantity>,
  unit: string | null | undefined,
  dimension: Dimension,
  unitName: string,
): ArrayLike<Quantity> {
  if (unit == null) return entries;
  const convert = unitConverter(unit, dimension, unitName);
  return Array.from(entries, (entry) => (typeof entry === "number" ? convert(entry) : entry));
}

function checkIncreasing(x: Float64Array, given: ArrayLike<Quantity>, name: string): void {
  const at = x.findIndex((value, i) => i > 0 && !(value > x[i - 1]));
  if (at < 0) return;
  throw new InputError(
    `${name}.x[${at + 1}]`,
    `is ${given[at]} after ${given[at - 1]}, but x must increase; tidy = true sorts the rows and averages repeats`,
  );
}

export function resolvePoints(table: TableInput, xIs: Dimension, yIs: Dimension, name: string): Points {
  if (table.x.length !== table.y.length) {
    throw new InputError(`${name}.y`, `has ${table.y.length} entries, but x has ${table.x.length}`);
  }
  const isMissing = (entry: Quantity | null): boolean => entry === null || Number.isNaN(entry);
  const isKept = (_: unknown, row: number): boolean =>
    !table.tidy || !(isMissing(table.x[row]) || isMissing(table.y[row]));
  const column = (axis: "x" | "y", dimension: Dimension): Float64Array => {
    const entries = inUnit(table[axis], table[`${axis}_unit`], dimension, `${name}.${axis}_unit`);
    return quantities(Array.from(entries).filter(isKept), dimension, `${name}.${axis}`);
  };
  const points = { x: column("x", xIs), y: column("y", yIs) };
  if (points.x.length === 0) throw new InputError(name, "a table needs at least one point");
  if (table.tidy) return mergeKnots(points.x, points.y);
  checkIncreasing(points.x, table.x, name);
  return points;
}

export function asHeights(values: Float64Array, sense: Sense | null | undefined, name: string): Float64Array {
  checkChoice(name, sense, ["height", "depth"]);
  return sense === "depth" ? values.map((depth) => 0 - depth) : values;
}
