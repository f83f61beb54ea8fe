import { defaultMonitor, type Monitor, type Vector } from "../base/index.ts";
import { checkProb } from "./core.ts";
import type { CurveOptions } from "./curves.ts";
import { checkDates, curvesOf, forEachDate } from "./dates.ts";
import {
  type AgeDistribution,
  calibrated,
  type HighestDensity,
  highestDensity,
  pointEstimates,
} from "./distribution.ts";

export const CALIBRATE_DEFAULTS = { normal: true, as_f: true, prob: 0.95, densities: false } as const;

/** What is left out comes from {@link CALIBRATE_DEFAULTS}, and from the defaults of a date. */
export interface CalibrateOptions extends CurveOptions {
  readonly age: Vector;
  /** These four are one value, or one for each date. */
  readonly error: Vector | number;
  readonly cc?: Vector | number | null;
  readonly delta_r?: Vector | number | null;
  readonly delta_std?: Vector | number | null;
  /** False for Student errors, with `t_a` and `t_b`. */
  readonly normal?: boolean | null;
  readonly t_a?: number | null;
  readonly t_b?: number | null;
  /** Compare date and curve as fractions of modern carbon. */
  readonly as_f?: boolean | null;
  /** What the highest-density ranges hold. */
  readonly prob?: number | null;
  readonly densities?: boolean | null;
}

/** In cal BP, an entry for each date. */
export interface Calibration {
  readonly mean: Float64Array;
  readonly median: Float64Array;
  readonly mode: Float64Array;
  readonly hpd: HighestDensity[];
  readonly densities?: AgeDistribution[];
}

/** Calendar ages of radiocarbon dates, under a prior that is flat in the calendar age. */
export async function calibrate(options: CalibrateOptions, monitor: Monitor = defaultMonitor): Promise<Calibration> {
  const { age, t_a, t_b, postbomb, curve } = options;
  const [error, cc, delta_r, delta_std] = (["error", "cc", "delta_r", "delta_std"] as const).map((name) =>
    forEachDate(name, options[name], age.length),
  );
  const prob = options.prob ?? CALIBRATE_DEFAULTS.prob;
  checkProb("prob", prob);
  const table = { age, error, cc, delta_r, delta_std };
  const shared = { t_a, t_b, postbomb, curve };
  const dates = checkDates(table, shared, await curvesOf(table, shared), monitor, "");
  const model = { normal: options.normal ?? CALIBRATE_DEFAULTS.normal, as_f: options.as_f ?? CALIBRATE_DEFAULTS.as_f };
  const [mean, median, mode] = [0, 1, 2].map(() => new Float64Array(dates.length));
  const densities: AgeDistribution[] = [];
  const hpd = dates.map((date, i) => {
    const distribution = calibrated(date, model);
    ({ mean: mean[i], median: median[i], mode: mode[i] } = pointEstimates(distribution));
    if (options.densities) densities.push(distribution);
    monitor.progress(i + 1, dates.length);
    return highestDensity(distribution, prob);
  });
  return { mean, median, mode, hpd, ...(options.densities && { densities }) };
}
