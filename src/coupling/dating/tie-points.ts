import { type Adm, maxHeight, minHeight } from "../../adm/index.ts";
import { defaultMonitor, type Monitor } from "../../base/index.ts";
import { sectionAxes, type Top } from "./axes.ts";
import { type DiscAges, type SampleAge, sampleAges } from "./sample-ages.ts";

export interface TieOptions extends Top {
  /** Lends its units, its top and its range of heights, and nothing else. */
  readonly adm?: Adm | null;
}

const AGE_COLUMNS = ["depth", "discs", "true_age", "measured_age", "measured_age_error", "own_error", "mswd"] as const;

/** The last five fields are the parameters of the same names of `sedrateToMultiadm`; `tpTimeAges` takes `t_tp`. */
export interface AgeTies {
  /** A row a sample, from the top down, in m and years. */
  readonly ages: Record<(typeof AGE_COLUMNS)[number], Float64Array>;
  /** The same on the model's axes, from the base up. */
  readonly points: Record<"h" | "t" | "t_error", Float64Array>;
  readonly h_tp: Float64Array;
  readonly t_tp: {
    readonly kind: "tp_time_ages";
    readonly age: Float64Array;
    readonly sd: Float64Array;
    readonly systematic_rel_error: number;
    readonly present: number;
  };
  /** Heights to date: the tie points, and even steps through the section. */
  readonly h: Float64Array;
  readonly t_unit: string;
  readonly l_unit: string;
}

const STEPS = 100;
/** In standard errors of the difference. */
const WORST_REVERSAL = 3;

function warnOfReversals(samples: readonly SampleAge[], monitor: Monitor): void {
  for (const [i, below] of samples.slice(1).entries()) {
    const above = samples[i];
    const reversal = (above.measured_age - below.measured_age) / Math.hypot(above.own_error, below.own_error);
    if (reversal <= WORST_REVERSAL) continue;
    monitor.warn(
      `The sample at ${above.depth} m is older than that at ${below.depth} m by ${reversal.toFixed(1)} standard ` +
        "errors. Both are kept, and a model will put them at nearly one time.",
    );
  }
}

/** Combines the discs of each sample, and turns ages into times and depths into heights. */
export function agesToTiePoints(discs: DiscAges, options: TieOptions = {}, monitor: Monitor = defaultMonitor): AgeTies {
  const { adm } = options;
  const { time, height } = sectionAxes(adm, options);
  const samples = sampleAges(discs, monitor);
  warnOfReversals(samples, monitor);
  const upwards = (column: keyof SampleAge, convert: (value: number) => number): Float64Array =>
    Float64Array.from(samples, (sample) => convert(sample[column])).reverse();

  const h_tp = upwards("depth", height.toModel);
  const [low, high] = adm ? [minHeight(adm), maxHeight(adm)] : [h_tp[0], height.zero];
  const steps = Array.from({ length: STEPS }, (_, i) => low + ((high - low) * i) / STEPS);
  const columns = AGE_COLUMNS.map((name) => [name, Float64Array.from(samples, (sample) => sample[name])]);
  return {
    ages: Object.fromEntries(columns),
    points: {
      h: h_tp,
      t: upwards("measured_age", time.toModel),
      t_error: upwards("measured_age_error", time.inModelUnit),
    },
    h_tp,
    t_tp: {
      kind: "tp_time_ages",
      age: upwards("measured_age", time.inModelUnit),
      sd: upwards("own_error", time.inModelUnit),
      systematic_rel_error: samples[0].systematic_rel_error,
      present: time.zero,
    },
    h: Float64Array.from(new Set([...steps, high, ...h_tp])).sort(),
    t_unit: time.unit,
    l_unit: height.unit,
  };
}
