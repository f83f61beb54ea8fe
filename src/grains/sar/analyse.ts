import { checkRelativeError } from "../../adm/index.ts";
import {
  checkChoice,
  checkNotNegative,
  checkShare,
  defaultMonitor,
  InputError,
  indexOfNegative,
  type Monitor,
  type NdArray,
  type Vector,
} from "../../base/index.ts";
import {
  drawNormal,
  type Random,
  randomStream,
  type Seed,
  type Seeded,
  seedOrDraw,
  variance,
} from "../../numerics/index.ts";
import { type LxTxTable, lxTxTable, recuperationRates, recyclingRatios, type SignalOptions } from "./cycles.ts";
import { type DoseResponse, DoseResponseFitter, doseOf } from "./dose-response.ts";
import { isMany, mapEntries } from "./entries.ts";
import { checkIntegrals } from "./net-signal.ts";
import { type RejectionCriteria, rejectionTest } from "./rejection.ts";
import { checkDoses } from "./sequence.ts";

/** What the analysis reads of a measurement, which may be a real one. The curves are matrices, cycles × points. */
export interface SarCurves {
  readonly lx: NdArray;
  readonly tx: NdArray;
  readonly reg_dose?: Vector | null;
  readonly true_age?: number | null;
  readonly doserate?: number | null;
  /** Either of the dose rate's relative errors, even 0, says that the curves are photon counts. */
  readonly doserate_rel_error?: number | null;
  readonly systematic_rel_error?: number | null;
}

/** Defaults: {@link ANALYSIS_DEFAULTS}. */
export interface AnalyseOptions extends SignalOptions, Seeded {
  /** One a cycle, in place of the measurement's `reg_dose`. */
  readonly dose_points?: Vector | null;
  readonly fit_method?: "EXP" | "LIN";
  readonly fit_force_through_origin?: boolean;
  readonly fit_weights?: boolean;
  readonly number_iterations_mc?: number;
  readonly rejection_criteria?: RejectionCriteria | null;
}

export const ANALYSIS_DEFAULTS = {
  fit_method: "EXP",
  fit_force_through_origin: false,
  fit_weights: true,
  background_count_distribution: "non-poisson",
  sig0: 0,
  number_iterations_mc: 100,
} as const;

/** A missing number is NaN. */
export interface SarAnalysis {
  readonly de: number;
  readonly de_error: number;
  readonly fit: "EXP" | "LIN";
  /** The dose b at which the exponential has made 63 % of its rise. */
  readonly d01: number;
  readonly lx_tx_table: LxTxTable;
  readonly recycling_ratio: Float64Array;
  readonly recuperation_rate: Float64Array;
  readonly rc_status: "OK" | "FAILED";
  readonly true_age: number;
  readonly measured_age: number;
  /** One standard error, from the counts and the dose rate. Missing, like the next two, for curves without noise. */
  readonly measured_age_error: number;
  readonly doserate_rel_error: number;
  readonly systematic_rel_error: number;
  readonly seed: Seed;
}

type AgeField = "true_age" | "measured_age" | "measured_age_error" | "doserate_rel_error" | "systematic_rel_error";

const MOST_REFITS = 1e6;

function checkCurves({ lx, tx }: SarCurves): void {
  if (lx.shape.length !== 2) throw new InputError("object.lx", "must be a matrix, with a row for each cycle");
  const [lxShape, txShape] = [lx, tx].map(({ shape }) => shape.join(" × "));
  if (lxShape !== txShape) throw new InputError("object.tx", `is ${txShape} (cycles × points), but lx is ${lxShape}`);
  for (const [name, { shape, data }] of Object.entries({ lx, tx })) {
    const i = data.findIndex((count) => !Number.isFinite(count));
    if (i < 0) continue;
    const place = `point ${(i % shape[1]) + 1} of cycle ${Math.floor(i / shape[1]) + 1}`;
    throw new InputError(`object.${name}`, `${place} must be a finite number, but is ${data[i]}`);
  }
}

/** Luminescence takes them too, and they arise where a background has been taken off beforehand. */
function warnOfNegativeCounts(objects: readonly SarCurves[], monitor: Monitor): void {
  const name = (["lx", "tx"] as const).find((curve) => objects.some((one) => indexOfNegative(one[curve].data) >= 0));
  if (name) monitor.warn(`object.${name} holds negative counts. The errors are right only for raw counts.`);
}

/** The first cycle is the natural one, whatever dose it is given. */
function dosesOf({ lx, reg_dose }: SarCurves, { dose_points }: AnalyseOptions): Float64Array {
  const given = dose_points ?? reg_dose;
  if (given == null) throw new InputError("dose_points", "is required, since the object has no reg_dose");
  const name = dose_points == null ? "object.reg_dose" : "dose_points";
  if (given.length !== lx.shape[0]) {
    throw new InputError(name, `has ${given.length} doses, but the curves have ${lx.shape[0]} cycles`);
  }
  const doses = Float64Array.from(given).fill(0, 0, 1);
  checkDoses(name, doses);
  if (new Set(doses.subarray(1)).size < 2) {
    throw new InputError(name, "needs two or more different doses after the natural cycle, to fit a dose response");
  }
  return doses;
}

/** The standard deviation of De when every Lx/Tx is drawn anew about its value. */
function monteCarloError(
  { lx_tx, lx_tx_error }: LxTxTable,
  fit: (signals: Float64Array) => DoseResponse,
  refits: number,
  random: Random,
  monitor?: Monitor,
): number {
  const drawn = new Float64Array(lx_tx.length);
  const regenerated = drawn.subarray(1);
  const doses: number[] = [];
  for (let refit = 0; refit < refits; refit++) {
    for (let i = 0; i < drawn.length; i++) drawn[i] = drawNormal(random, lx_tx[i], lx_tx_error[i]);
    const de = doseOf(fit(regenerated), drawn[0]);
    if (!Number.isNaN(de)) doses.push(de);
    monitor?.progress(refit + 1, refits);
  }
  return Math.sqrt(variance(doses));
}

/** A = De/Ḋ, with the variance (σ_De/Ḋ)² + A²·(doserate_rel_error² + systematic_rel_error²). */
function ageOf(object: SarCurves, { de, de_error }: { de: number; de_error: number }): Pick<SarAnalysis, AgeField> {
  const unstated = object.doserate_rel_error == null && object.systematic_rel_error == null ? Number.NaN : 0;
  const [own, systematic] = (["doserate_rel_error", "systematic_rel_error"] as const).map((name) => {
    checkRelativeError(`object.${name}`, object[name] ?? 0);
    return object[name] ?? unstated;
  });
  const rate = object.doserate ?? Number.NaN;
  if (!Number.isNaN(rate)) checkNotNegative("object.doserate", rate);
  return {
    true_age: object.true_age ?? Number.NaN,
    measured_age: de / rate,
    measured_age_error: Math.hypot(de_error, de * own, de * systematic) / rate,
    doserate_rel_error: own,
    systematic_rel_error: systematic,
  };
}

/** Checks the options, and gives the analysis of a measurement by its place in the list. */
function analyser(options: AnalyseOptions): (object: SarCurves, index: number, monitor?: Monitor) => SarAnalysis {
  const {
    number_iterations_mc: refits = ANALYSIS_DEFAULTS.number_iterations_mc,
    fit_method = ANALYSIS_DEFAULTS.fit_method,
    background_count_distribution = ANALYSIS_DEFAULTS.background_count_distribution,
  } = options;
  const sig0 = options.sig0 ?? ANALYSIS_DEFAULTS.sig0;
  const fit_weights = options.fit_weights ?? ANALYSIS_DEFAULTS.fit_weights;
  const throughOrigin = options.fit_force_through_origin ?? ANALYSIS_DEFAULTS.fit_force_through_origin;
  const seed = seedOrDraw(options.seed);
  if (!(Number.isInteger(refits) && refits >= 2 && refits <= MOST_REFITS)) {
    const range = `a whole number from 2 to ${MOST_REFITS.toLocaleString("en")}`;
    throw new InputError("number_iterations_mc", `must be ${range}, but is ${refits}`);
  }
  checkShare("sig0", sig0);
  checkChoice("fit_method", fit_method, ["EXP", "LIN"]);
  checkChoice("background_count_distribution", background_count_distribution, ["non-poisson", "poisson"]);
  const isRejected = rejectionTest(options.rejection_criteria ?? {});

  return (object, index, monitor) => {
    checkCurves(object);
    const doses = dosesOf(object, options);
    checkIntegrals(options, object.lx.shape[1]);
    const table = lxTxTable(doses, object.lx, object.tx, { ...options, background_count_distribution, sig0 });

    const errors = table.lx_tx_error.subarray(1);
    const isWeighted = fit_weights !== false && !errors.includes(0);
    const weights = errors.map((error) => (isWeighted ? 1 / error : 1));
    const fitter = new DoseResponseFitter(doses.subarray(1), weights, throughOrigin);
    const isLine = fit_method === "LIN" || new Set(doses.subarray(1)).size < 3;
    const fit = (signals: Float64Array): DoseResponse => (isLine ? fitter.line(signals) : fitter.exponential(signals));
    const response = fit(table.lx_tx.subarray(1));

    const de = doseOf(response, table.lx_tx[0]);
    const findings = {
      de,
      de_error: monteCarloError(table, fit, refits, randomStream(seed, "grains.analyse_sar", index), monitor),
      fit: isLine ? ("LIN" as const) : ("EXP" as const),
      d01: isLine || !(response.slope > 0) ? Number.NaN : 1 / response.kappa,
      lx_tx_table: table,
      recycling_ratio: recyclingRatios(table),
      recuperation_rate: recuperationRates(table),
    };
    return {
      ...findings,
      rc_status: isRejected(findings) ? "FAILED" : "OK",
      ...ageOf(object, findings),
      seed,
    };
  };
}

/** The equivalent dose of a SAR measurement: the dose at which the fitted response reaches the natural signal. */
export function analyseSar(object: SarCurves, options: AnalyseOptions, monitor?: Monitor): SarAnalysis;
export function analyseSar(object: readonly SarCurves[], options: AnalyseOptions, monitor?: Monitor): SarAnalysis[];
export function analyseSar(
  object: SarCurves | readonly SarCurves[],
  options: AnalyseOptions,
  monitor?: Monitor,
): SarAnalysis | SarAnalysis[];
export function analyseSar(
  object: SarCurves | readonly SarCurves[],
  options: AnalyseOptions,
  monitor?: Monitor,
): SarAnalysis | SarAnalysis[] {
  const analyse = analyser(options);
  const analysis = isMany(object) ? mapEntries(object, analyse, monitor) : analyse(object, 0, monitor);
  warnOfNegativeCounts(isMany(object) ? object : [object], monitor ?? defaultMonitor);
  return analysis;
}
