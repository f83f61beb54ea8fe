import { type Adm, maxHeight, minHeight, timeAt } from "../adm/index.ts";
import {
  checkAllFinite,
  checkFinite,
  checkPositive,
  checkShare,
  InputError,
  ROUNDING_NOISE,
  type Vector,
} from "../base/index.ts";
import { drawNormal, randomStream, type Seed, type Seeded, seedOrDraw } from "../numerics/index.ts";
import { type CurveOptions, checkCc, curveAt, loadCurves } from "./curves.ts";
import { DATE_DEFAULTS, forEachDate, shown } from "./dates.ts";

export interface MeasureOptions extends CurveOptions, Seeded {
  /** In cm, in any order. */
  readonly depths: Vector;
  /** One standard deviation in years: one value, or one for each depth. */
  readonly error: Vector | number;
  readonly cc?: number | null;
  readonly delta_r?: number | null;
  /** The chance that a date is also shifted, by a normal draw with the standard deviation `outlier_sd`. */
  readonly outlier_prob?: number | null;
  readonly outlier_sd?: number | null;
}

export interface SimulatedDates {
  readonly dates: Record<"age" | "error" | "depth" | "cc" | "delta_r", Float64Array>;
  /** In cal BP. At the depth of a hiatus, that of the bed below it. */
  readonly true_age: Float64Array;
  /** Whether each date was shifted. */
  readonly outlier: boolean[];
  /** With t = −age in yr and h = −depth in cm. */
  readonly truth: Adm;
  readonly seed: Seed;
}

function trueAges(truth: Adm, depths: Float64Array): Float64Array {
  const [low, high] = [minHeight(truth), maxHeight(truth)];
  const h = depths.map((depth, i) => {
    const within = Math.min(Math.max(-depth, low), high);
    if (Math.abs(within + depth) <= ROUNDING_NOISE * (high - low)) return within;
    throw new InputError(`depths[${i + 1}]`, `is ${depth}, but the model spans ${shown(-high)} to ${shown(-low)} cm.`);
  });
  const [start, end] = (["start", "end"] as const).map((hiat_mode) =>
    timeAt(truth, h, { hiat_mode, bdry_pts_hiat: "consistent" }),
  );
  // No bed lies below the base.
  return h.map((height, i) => 0 - (height === low ? end[i] : start[i]));
}

/** Each date is μ(θ) + ΔR, plus a normal error with the variance `error`² + s(θ)². */
export async function measureDates(truth: Adm, options: MeasureOptions): Promise<SimulatedDates> {
  const depth = new Float64Array(options.depths);
  if (depth.length === 0) throw new InputError("depths", "needs at least one depth.");
  checkAllFinite("depths", depth);
  const error = new Float64Array(forEachDate("error", options.error, depth.length));
  for (const value of error) checkPositive("error", value);
  const [cc, chance, shift] = [options.cc ?? DATE_DEFAULTS.cc, options.outlier_prob ?? 0, options.outlier_sd];
  checkCc("cc", cc);
  checkFinite("delta_r", options.delta_r ?? 0);
  checkShare("outlier_prob", chance);
  if (shift != null) checkPositive("outlier_sd", shift);
  else if (chance > 0) throw new InputError("outlier_sd", "is needed with outlier_prob: an outlier's shift, in years.");
  const seed = seedOrDraw(options.seed);
  const curve = (await loadCurves([cc], options)).get(cc);
  const delta_r = curve ? (options.delta_r ?? 0) : 0;
  const true_age = trueAges(truth, depth);

  const [noise, slips] = [randomStream(seed, "dates"), randomStream(seed, "outliers")];
  const outlier = Array.from(depth, () => slips() < chance);
  const age = true_age.map((theta, i) => {
    const { age: mu, error: s } = curve ? curveAt(curve, theta) : { age: theta, error: 0 };
    if (curve && Number.isNaN(mu)) {
      throw new InputError(
        `depths[${i + 1}]`,
        `has the true age ${shown(theta)} cal BP, but ${curve.name} spans ${curve.youngest} to ${curve.oldest}. ` +
          "Use cc 0 for calendar ages.",
      );
    }
    return (
      drawNormal(noise, mu + delta_r, Math.hypot(error[i], s)) + (outlier[i] ? drawNormal(slips, 0, shift ?? 0) : 0)
    );
  });
  const dates = { age, error, depth, cc: depth.map(() => cc), delta_r: depth.map(() => delta_r) };
  return { dates, true_age, outlier, truth, seed };
}
