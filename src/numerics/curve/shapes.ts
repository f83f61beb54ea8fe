/** The curves that are given by a few numbers or by a table. */
import { asFloat64, checkFinite, InputError, type Vector } from "../../base/index.ts";
import { countAtMost, interpolate } from "../interpolate.ts";
import type { Curve, Piece } from "./curve.ts";
import { Flat, linePiece, parabolaPiece } from "./polynomials.ts";

/** Has its value even at a missing x or a text. */
export function constantCurve(value: number): Curve {
  const piece = new Flat(value);
  return { at: () => value, piece: () => piece, level: () => value };
}

function wholeAxis(piece: Piece): Curve {
  return { at: (x) => (Number.isNaN(x) ? x : piece.at(x)), piece: () => piece };
}

/** The line through (x0, y0) and (x1, y1), on the whole axis. */
export function lineCurve(x0: number, y0: number, x1: number, y1: number): Curve {
  for (const [name, value] of Object.entries({ x0, y0, x1, y1 })) checkFinite(name, value);
  if (x0 === x1) throw new InputError("x1", `must differ from x0, but both are ${x0}.`);
  return wholeAxis(linePiece(x0, y0, x1, y1));
}

/** a·x² + b·x + c */
export function parabolaCurve(a: number, b: number, c: number): Curve {
  for (const [name, value] of Object.entries({ a, b, c })) checkFinite(name, value);
  return wholeAxis(parabolaPiece(a, b, c));
}

export const identityCurve: Curve = { at: (x) => x, piece: () => linePiece(0, 0, 1, 1), level: (x) => x };

/** The values below the first corner and above the last. NaN leaves the curve undefined there. */
export interface Beyond {
  readonly below?: number;
  readonly above?: number;
}

/** Refuses positions that are missing, infinite or falling. */
export function checkPositions(x: Vector, name: string): void {
  for (let i = 0; i < x.length; i++) {
    if (!Number.isFinite(x[i])) throw new InputError(`${name}[${i + 1}]`, "must be a finite number.");
    if (x[i] < x[i - 1]) {
      throw new InputError(`${name}[${i + 1}]`, `falls from ${x[i - 1]} to ${x[i]}. Put the points in rising order.`);
    }
  }
}

/** Linear between the points, and by default constant beyond. A repeated x makes a step, and a NaN in y a gap. */
export function tableCurve(x: Vector, y: Vector, { below = y[0], above = y[y.length - 1] }: Beyond = {}): Curve {
  const [xs, ys] = [asFloat64(x), asFloat64(y)];
  const n = xs.length;
  if (n === 0) throw new InputError("x", "needs at least one point.");
  if (ys.length !== n) throw new InputError("y", `must have a value for each of the ${n} x, but has ${ys.length}.`);
  checkPositions(xs, "x");
  for (let i = 0; i < n; i++) {
    if (Math.abs(ys[i]) === Infinity) throw new InputError(`y[${i + 1}]`, "must not be infinite.");
  }
  return {
    corners: xs,
    tabulated: true,
    at: (at) => (at < xs[0] ? below : at > xs[n - 1] ? above : interpolate(xs, ys, at)),
    piece: (i) => (i === 0 || i === n ? new Flat(i ? above : below) : linePiece(xs[i - 1], ys[i - 1], xs[i], ys[i])),
  };
}

/**
 * `values[i]` from `borders[i]` up to but not including the next border; by default the outer bins extend for ever.
 * The borders must not fall, and are one more than the values.
 */
export function stepCurve(
  borders: Vector,
  values: Vector,
  { below = values[0], above = values[values.length - 1] }: Beyond = {},
): Curve {
  const corners = asFloat64(borders);
  const valueOfPiece = (i: number): number => (i === 0 ? below : i === corners.length ? above : values[i - 1]);
  return {
    corners,
    at: (x) => (Number.isNaN(x) ? x : valueOfPiece(countAtMost(corners, x))),
    piece: (i) => new Flat(valueOfPiece(i)),
  };
}
