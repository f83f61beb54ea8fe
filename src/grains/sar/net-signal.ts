import { InputError, type Vector } from "../../base/index.ts";
import { average, roundHalfEven, sumOf, variance } from "../../numerics/index.ts";

const LIMITS = [
  "signal_integral_min",
  "signal_integral_max",
  "background_integral_min",
  "background_integral_max",
] as const;

/** Positions in a curve, counted from 1, ends included. */
export type Integrals = Readonly<Record<(typeof LIMITS)[number], number>>;

export interface NetSignal {
  readonly gross: number;
  /** Scaled to the length of the signal integral. */
  readonly background: number;
  readonly net: number;
  /** The standard deviation of `net`. */
  readonly error: number;
}

export function checkIntegrals(integrals: Integrals, points: number): void {
  for (const [i, name] of LIMITS.entries()) {
    const position = integrals[name];
    if (!Number.isInteger(position) || position < 1 || position > points) {
      throw new InputError(name, `must be a position in the curves, from 1 to ${points}, but is ${position}`);
    }
    if (i > 0 && position <= integrals[LIMITS[i - 1]]) {
      const order = "Each integral needs two points or more, and the two must not overlap.";
      const previous = `${LIMITS[i - 1]} (${integrals[LIMITS[i - 1]]})`;
      throw new InputError(name, `must be more than ${previous}, but is ${position}. ${order}`);
    }
  }
}

function excessOverPoisson(counts: Vector): number {
  return Math.abs(variance(counts) - average(counts));
}

/**
 * σ², the variance of n points of background beyond Poisson's. Where k is 2 or more to one decimal and there is room, it
 * comes from blocks of n + 1 points, which overlap by one and run past the background integral, as in Luminescence.
 */
function overdispersion(curve: Float64Array, background: Float64Array, start: number, n: number): number {
  const k = background.length / n;
  if (k < 1.95 || start + 3 * n >= curve.length) return n * excessOverPoisson(background);
  const blocks: number[] = [];
  for (let i = 0; i <= roundHalfEven(k) && start + n * (i + 1) < curve.length; i++) {
    blocks.push(sumOf(curve.subarray(start + n * i, start + n * (i + 1) + 1)));
  }
  return excessOverPoisson(blocks);
}

/**
 * S − G/k, with the variance S + G/k² + σ²·(1 + 1/k) (Galbraith 2002, Ancient TL 20, 49–51). S and G are the sums of
 * the signal and the background, and k is the ratio of their lengths.
 */
export function netSignal(curve: Float64Array, integrals: Integrals, isPoisson: boolean): NetSignal {
  const start = integrals.background_integral_min - 1;
  const signal = curve.subarray(integrals.signal_integral_min - 1, integrals.signal_integral_max);
  const late = curve.subarray(start, integrals.background_integral_max);
  const k = late.length / signal.length;
  const gross = sumOf(signal);
  const background = sumOf(late) / k;
  const excess = isPoisson ? 0 : overdispersion(curve, late, start, signal.length);
  const error = Math.sqrt(gross + background / k + excess * (1 + 1 / k));
  return { gross, background, net: gross - background, error };
}

/** Lx/Tx and its error, which is 0 where it is undefined. `sig0` is the relative error of the instrument. */
export function correctedSignal(lx: NetSignal, tx: NetSignal, sig0: number): { ratio: number; error: number } {
  const ratio = lx.net === 0 && tx.net === 0 ? 0 : lx.net / tx.net;
  const error = Math.abs(ratio) * Math.hypot(lx.error / lx.net, tx.error / tx.net, sig0);
  return { ratio, error: Number.isFinite(error) ? error : 0 };
}
