/** Functions as plain data, which can be stored or sent, and the curves that they stand for. */
import type { Vector } from "../../base/index.ts";
import { InputError } from "../../base/index.ts";
import { countAtMost } from "../interpolate.ts";
import { type Curve, type Level, numberOf } from "./curve.ts";
import { constantCurve, stepCurve, tableCurve } from "./shapes.ts";

/** See `tableCurve`. */
export interface TableFunction<Numbers extends Vector = Float64Array> {
  readonly kind: "table";
  readonly x: Numbers;
  readonly y: Numbers;
}

/** What is left out comes from {@link DISCRETE_GRADIENT_DEFAULTS}. */
export interface DiscreteGradientOptions {
  /** Categories, as names or numbers. */
  readonly vals: ArrayLike<Level>;
  /** Rising, and one more than `vals`. */
  readonly bounds: Vector;
  /** The value outside the bounds. */
  readonly outval?: Level | null;
}

export const DISCRETE_GRADIENT_DEFAULTS = { outval: "" } as const;

/** See `discreteGradient`. */
export interface StepFunction extends DiscreteGradientOptions {
  readonly kind: "discrete_gradient";
}

/** A number stands for a constant, and a plain function is integrated numerically. */
export type CurveLike = Curve | TableFunction<Vector> | StepFunction | number | ((x: number) => number);

/** `vals[i]` from `bounds[i]` up to but not including the next bound. */
export function discreteGradient({ vals, bounds, outval }: DiscreteGradientOptions): Curve {
  if (bounds.length !== vals.length + 1) {
    throw new InputError("bounds", `must hold one number more than the ${vals.length} vals, but has ${bounds.length}`);
  }
  for (let i = 1; i < bounds.length; i++) {
    if (!(bounds[i] > bounds[i - 1])) {
      throw new InputError("bounds", `must rise, but entry ${i + 1} is ${bounds[i]}, after ${bounds[i - 1]}`);
    }
  }
  const otherwise = outval ?? DISCRETE_GRADIENT_DEFAULTS.outval;
  const outside = numberOf(otherwise);
  return {
    ...stepCurve(bounds, Array.from(vals, numberOf), { below: outside, above: outside }),
    level: (x) =>
      typeof x === "string" || Number.isNaN(x) ? Number.NaN : (vals[countAtMost(bounds, x) - 1] ?? otherwise),
  };
}

export function asCurve(f: CurveLike): Curve {
  if (typeof f === "number") return constantCurve(f);
  if (typeof f === "function") return { at: (x) => f(x) };
  if ("at" in f) return f;
  if (f.kind === "table") return tableCurve(f.x, f.y);
  if (f.kind === "discrete_gradient") return discreteGradient(f);
  throw new InputError(
    "kind",
    'must be "table" or "discrete_gradient". Make any other with its function, as sndNiche.',
  );
}
