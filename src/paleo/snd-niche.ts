import { checkFinite, checkPositive } from "../base/index.ts";
import { type Curve, numericPiece, type Piece } from "../numerics/index.ts";

/** What is left out comes from {@link SND_NICHE_DEFAULTS}. */
export interface SndNicheOptions {
  /** The best gradient value. */
  readonly opt: number;
  /** Tolerance: the bell's standard deviation. */
  readonly tol: number;
  /** Height of the bell. */
  readonly prob_modifier?: number | null;
  /** At and below this gradient value, the probability is 0. */
  readonly cutoff_val?: number | null;
}

export const SND_NICHE_DEFAULTS = { prob_modifier: 1 } as const;

/**
 * Distances from the optimum, in tolerances, from each of which to the next the bell falls by e² at most. At the last
 * it is too small for a number. With a corner at each, no integral can step over the peak, however narrow it is.
 */
const RINGS = [1, ...Array.from({ length: 380 }, (_, k) => 2 * Math.sqrt(k))];

/** Half of the 8-point Gauss-Legendre rule, which reaches full precision between two rings. */
const NODES = [0.1834346424956498, 0.525532409916329, 0.7966664774136267, 0.9602898564975363];
const WEIGHTS = [0.362683783378362, 0.3137066458778873, 0.2223810344533745, 0.1012285362903763];

function ringPiece(f: (x: number) => number): Piece {
  const integral = (a: number, b: number): number => {
    const half = (b - a) / 2;
    if (half === Number.POSITIVE_INFINITY) return 0;
    let sum = 0;
    for (let i = 0; i < NODES.length; i++)
      sum += WEIGHTS[i] * (f(a + half * (1 - NODES[i])) + f(b - half * (1 - NODES[i])));
    return half * sum;
  };
  return { ...numericPiece(f), integral, zeros: () => [] };
}

/** min(1, prob_modifier · exp(−(x − opt)² / (2 tol²))), and 0 up to the cutoff. */
export class Bell {
  readonly opt: number;
  readonly tol: number;
  readonly height: number;
  readonly cutoff: number;

  constructor({ opt, tol, prob_modifier, cutoff_val }: SndNicheOptions) {
    this.opt = opt;
    this.tol = tol;
    this.height = prob_modifier ?? SND_NICHE_DEFAULTS.prob_modifier;
    this.cutoff = cutoff_val ?? Number.NaN;
    checkFinite("opt", opt);
    checkPositive("tol", tol);
    checkPositive("prob_modifier", this.height);
  }

  at(x: number): number {
    if (x <= this.cutoff) return 0;
    const z = (x - this.opt) / this.tol;
    return Math.min(1, this.height * Math.exp(-0.5 * z * z));
  }

  /** Whether `at(x)` is surely below `chance`. The start of the series of e^q tells most cases, at less cost. */
  fallsShort(x: number, chance: number): boolean {
    const z = (x - this.opt) / this.tol;
    const q = 0.5 * z * z;
    return chance * (1 + q * (1 + q * (0.5 + q * 0.16))) > this.height;
  }
}

/** A bell-shaped niche, min(1, prob_modifier · exp(−(x − opt)² / (2 tol²))). */
export function sndNiche(options: SndNicheOptions): Curve {
  const bell = new Bell(options);
  const { opt, tol, height, cutoff } = bell;
  const at = (x: number): number => bell.at(x);
  const findCorners = (): Float64Array => {
    const plateau = Math.sqrt(2 * Math.log(Math.max(1, height)));
    const distances = [plateau, ...RINGS];
    const all = [cutoff].concat(
      distances.map((z) => opt - z * tol),
      distances.map((z) => opt + z * tol),
    );
    return new Float64Array(all.filter(Number.isFinite)).sort();
  };
  const piece = ringPiece(at);
  let corners: Float64Array | undefined;
  return {
    at,
    // Only an integral needs them, and finding them takes longer than a thousand values.
    get corners() {
      corners ??= findCorners();
      return corners;
    },
    piece: () => piece,
  };
}
