import { InputError, type Vector } from "../../base/index.ts";
import { cubicSpline, interpolate, mergeKnots } from "../../numerics/index.ts";

/** A quantity over depth: a constant, a spline through knots, or a table, which is constant beyond its knots. */
export type DepthCurve = number | { readonly kind: "spline" | "table"; readonly x: Vector; readonly y: Vector };

/** f(z) = z, which stands in a new rule until it is set. */
export const PLACEHOLDER: DepthCurve = { kind: "spline", x: [0, 1], y: [0, 1] };

export function checkCurve(name: string, curve: DepthCurve): void {
  const [x, y] = typeof curve === "number" ? [[0], [curve]] : [curve.x, curve.y];
  if (x.length === 0) throw new InputError(name, "needs at least one knot");
  if (x.length !== y.length) throw new InputError(name, `has ${x.length} depths, but ${y.length} values`);
  const bad = Array.from(x).findIndex((depth, i) => !Number.isFinite(depth) || !Number.isFinite(y[i]));
  if (bad >= 0) throw new InputError(name, `knot ${bad + 1} is missing or infinite`);
}

/** The curve's value if it has only one. */
export function constantOf(curve: DepthCurve): number | undefined {
  if (typeof curve === "number") return curve;
  return Array.from(curve.y).every((value) => value === curve.y[0]) ? curve.y[0] : undefined;
}

/** Knots may come in any order, and those at one depth count as their mean. */
export function compileCurve(curve: DepthCurve): (depth: number) => number {
  const constant = constantOf(curve);
  if (typeof curve === "number" || constant !== undefined) return () => constant as number;
  const { x, y } = mergeKnots(curve.x, curve.y);
  return curve.kind === "spline" ? cubicSpline(x, y) : (depth) => interpolate(x, y, depth);
}
