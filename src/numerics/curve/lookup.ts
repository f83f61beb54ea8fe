import { InputError } from "../../base/index.ts";
import { countAtMost } from "../interpolate.ts";
import { type Curve, type Level, numberOf } from "./curve.ts";
import { constantCurve } from "./shapes.ts";

/** A value for each point; either may be a category. Another number has the value of the point below it. */
export function lookupCurve(x: ArrayLike<Level>, y: ArrayLike<Level>): Curve {
  if (x.length !== y.length) {
    throw new InputError("y", `must have a value for each of the ${x.length} x, but has ${y.length}.`);
  }
  const values = new Map(Array.from(x, (point, i) => [point, y[i]]));
  const numbers = Float64Array.from(x, numberOf)
    .filter((point) => !Number.isNaN(point))
    .sort();
  const level = (point: Level): Level =>
    values.get(point) ??
    (Number.isNaN(numberOf(point)) ? undefined : values.get(numbers[countAtMost(numbers, numberOf(point)) - 1])) ??
    Number.NaN;
  return { ...constantCurve(Number.NaN), at: (point) => numberOf(level(point)), level };
}
