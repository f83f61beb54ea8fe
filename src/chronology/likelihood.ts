import { curveAt, knotBelow } from "./curves.ts";
import type { CheckedDate } from "./dates.ts";

/**
 * log L(θ) in radiocarbon years, less a constant; −∞ beyond the curve. With v = σ′² + s(θ)² and z² = (y′ − μ(θ))²/v,
 * L = v^(−1/2) · exp(−z²/2), or else v^(−1/2) · (t_b + z²/2)^−(t_a + 1/2) (Christen & Pérez 2009).
 */
export function logLikelihood({ curve, y, sigma, t_a, t_b }: CheckedDate, normal: boolean, theta: number): number {
  let miss = y - theta;
  let v = sigma * sigma;
  if (curve) {
    if (!(theta >= curve.youngest && theta <= curve.oldest)) return -Infinity;
    const { cal_bp, age, error } = curve;
    const k = knotBelow(curve, theta);
    const share = (theta - cal_bp[k]) / (cal_bp[k + 1] - cal_bp[k]);
    const s = error[k] + share * (error[k + 1] - error[k]);
    miss = y - age[k] - share * (age[k + 1] - age[k]);
    v += s * s;
  }
  const half = (miss * miss) / (2 * v);
  return -0.5 * Math.log(v) - (normal ? half : (t_a + 0.5) * Math.log(t_b + half));
}

/** z = (y′ − μ(θ))/√v: positive if the date is older than θ would have it. Beyond the curve, its end stands in. */
export function misfit({ curve, y, sigma }: CheckedDate, theta: number): number {
  if (!curve) return (y - theta) / sigma;
  const { age, error } = curveAt(curve, Math.min(Math.max(theta, curve.youngest), curve.oldest));
  return (y - age) / Math.sqrt(sigma * sigma + error * error);
}
