import { knotBelow } from "../curves.ts";
import type { CheckedDate } from "../dates.ts";

/** Beyond its curve a date's likelihood is 0 to the last digit, but still rises towards the curve, which leads a bad start back. */
const BEYOND_CURVE = 1e12;

/**
 * The likelihoods of the dates in one chain's state, and in a state that it tries. Each is kept as two numbers, with
 * −2 ln L = ln(factor) + term, so that a move past many dates takes one logarithm.
 */
export abstract class Fit {
  /** The ages to try, one for each date. */
  readonly tried: Float64Array;
  protected readonly triedFactor: Float64Array;
  protected readonly triedTerm: Float64Array;
  private readonly factor: Float64Array;
  private readonly term: Float64Array;
  private readonly y: Float64Array;
  private readonly variance: Float64Array;
  private readonly curves: CheckedDate["curve"][];

  constructor(dates: readonly CheckedDate[]) {
    const numbers = (): Float64Array => new Float64Array(dates.length);
    this.tried = numbers();
    this.triedFactor = numbers();
    this.triedTerm = numbers();
    this.factor = numbers().fill(1);
    this.term = numbers();
    this.y = Float64Array.from(dates, ({ y }) => y);
    this.variance = Float64Array.from(dates, ({ sigma }) => sigma * sigma);
    this.curves = dates.map(({ curve }) => curve);
  }

  /** Sets the tried factor and term of date i, which misses by z² with the variance v. */
  protected abstract weigh(i: number, zz: number, v: number): void;

  /** ln of the likelihood at the tried ages over that at the present ones, for the dates from `from` up to `to`. */
  logRatio(from: number, to: number): number {
    const { tried, triedFactor, triedTerm, factor, term, y, variance, curves } = this;
    let product = 1;
    let sum = 0;
    for (let i = from; i < to; i++) {
      const theta = tried[i];
      const curve = curves[i];
      if (curve === null) {
        this.weigh(i, ((y[i] - theta) * (y[i] - theta)) / variance[i], variance[i]);
      } else if (theta >= curve.youngest && theta <= curve.oldest) {
        const { cal_bp, age, error } = curve;
        const k = knotBelow(curve, theta);
        const share = (theta - cal_bp[k]) / (cal_bp[k + 1] - cal_bp[k]);
        const s = error[k] + share * (error[k + 1] - error[k]);
        const miss = y[i] - age[k] - share * (age[k + 1] - age[k]);
        const v = variance[i] + s * s;
        this.weigh(i, (miss * miss) / v, v);
      } else {
        triedFactor[i] = 1;
        triedTerm[i] = BEYOND_CURVE * (1 + Math.max(curve.youngest - theta, theta - curve.oldest));
      }
      product *= triedFactor[i] / factor[i];
      sum += triedTerm[i] - term[i];
      if (product > 1e100 || product < 1e-100) {
        sum += Math.log(product);
        product = 1;
      }
    }
    return -0.5 * (product === 1 ? sum : sum + Math.log(product));
  }

  /** Makes what `logRatio` last found for these dates their present state. */
  keep(from: number, to: number): void {
    for (let i = from; i < to; i++) {
      this.factor[i] = this.triedFactor[i];
      this.term[i] = this.triedTerm[i];
    }
  }
}
