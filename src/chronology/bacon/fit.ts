import type { CheckedDate } from "../dates.ts";
import { Fit } from "../mcmc/fit.ts";

/** The tuned twin of `logLikelihood`. */
export class BaconFit extends Fit {
  /** 2·t_a + 1, or 0 for normal errors. */
  private readonly power: Float64Array;
  private readonly scale: Float64Array;

  constructor(dates: readonly CheckedDate[], normal: boolean) {
    super(dates);
    this.power = Float64Array.from(dates, ({ t_a }) => (normal ? 0 : 2 * t_a + 1));
    this.scale = Float64Array.from(dates, ({ t_b }) => 0.5 / t_b);
  }

  protected weigh(i: number, zz: number, v: number): void {
    const power = this.power[i];
    const q = 1 + zz * this.scale[i];
    if (power === 7) {
      const cube = q * q * q;
      this.triedFactor[i] = v * cube * cube * q;
      this.triedTerm[i] = 0;
    } else {
      this.triedFactor[i] = v;
      this.triedTerm[i] = power === 0 ? zz : power * Math.log(q);
    }
  }
}
