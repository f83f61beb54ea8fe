import type { Vector } from "../base/index.ts";
import { countAtMost } from "./interpolate.ts";

/** Half the second derivative at each knot, by the Thomas algorithm. */
function halfCurvatures(x: Vector, h: Float64Array, slope: Float64Array): Float64Array {
  const n = x.length;
  const second = (i: number): number => (slope[i + 1] - slope[i]) / (x[i + 2] - x[i]);
  const third = (i: number): number => (second(i + 1) - second(i)) / (x[i + 3] - x[i]);
  if (n < 4) return new Float64Array(n).fill(n === 3 ? second(0) : 0);

  // Row i reads h[i−1]·m[i−1] + diagonal[i]·m[i] + h[i]·m[i+1] = right[i]; the end rows are scaled to fit that form.
  const diagonal = Float64Array.from(x, (_, i) => (i === 0 ? -h[0] : i === n - 1 ? -h[n - 2] : 2 * (h[i - 1] + h[i])));
  const right = Float64Array.from(x, (_, i) => (i === 0 || i === n - 1 ? 0 : 3 * (slope[i] - slope[i - 1])));
  right[0] = 3 * h[0] ** 2 * third(0);
  right[n - 1] = -3 * h[n - 2] ** 2 * third(n - 4);
  for (let i = 1; i < n; i++) {
    const factor = h[i - 1] / diagonal[i - 1];
    diagonal[i] -= factor * h[i - 1];
    right[i] -= factor * right[i - 1];
  }
  const m = new Float64Array(n);
  m[n - 1] = right[n - 1] / diagonal[n - 1];
  for (let i = n - 2; i >= 0; i--) m[i] = (right[i] - h[i] * m[i + 1]) / diagonal[i];
  return m;
}

/**
 * The interpolating cubic of Forsythe, Malcolm & Moler (1977), R's default, through strictly rising x. Each end piece has
 * the third derivative of the cubic through the four nearest knots, and goes on beyond them. Fewer knots give a polynomial.
 */
export function cubicSpline(x: Vector, y: Vector): (at: number) => number {
  const pieces = x.length - 1;
  if (pieces === 0) return () => y[0];
  const h = Float64Array.from({ length: pieces }, (_, i) => x[i + 1] - x[i]);
  const slope = h.map((width, i) => (y[i + 1] - y[i]) / width);
  const m = halfCurvatures(x, h, slope);
  const linear = h.map((width, i) => slope[i] - (width * (2 * m[i] + m[i + 1])) / 3);
  const cubic = h.map((width, i) => (m[i + 1] - m[i]) / (3 * width));
  return (at) => {
    const i = Math.min(Math.max(countAtMost(x, at) - 1, 0), pieces - 1);
    const u = at - x[i];
    return y[i] + u * (linear[i] + u * (m[i] + u * cubic[i]));
  };
}
