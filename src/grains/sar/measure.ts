import {
  checkSize,
  defaultMonitor,
  InputError,
  type Monitor,
  mapRecord,
  type NdArray,
  zeros,
} from "../../base/index.ts";
import { ConvergenceError, type Seed } from "../../numerics/index.ts";
import { type BuriedCrystal, crystalOf } from "../quartz/from-grains.ts";
import { glowDuration, glowTemperature, pointCount, Reader, type Recording, timeGrid } from "../quartz/reader.ts";
import { type InitialState, startingState } from "../quartz/state.ts";
import type { Sample } from "../sample.ts";
import { isMany, mapEntries } from "./entries.ts";
import { completeSequence, type FullSequence, type SarSequence } from "./sequence.ts";

export interface MeasureOptions {
  readonly sequence: SarSequence;
  /** Gy/s, unless the sequence has its own. */
  readonly dose_rate?: number | null;
  /** By default the crystal is empty: it has no geological past. */
  readonly initial_state?: InitialState | null;
  readonly concentrations?: boolean;
}

export const MEASURE_DEFAULTS = { concentrations: false } as const;

type Curve = "lx" | "tx" | "tl_preheat" | "tl_cutheat";

/** The four kinds of curve are matrices, cycles × points. */
export interface SarMeasurement extends Record<Curve, NdArray> {
  readonly kind: "sar";
  readonly burial_dose: number;
  readonly true_age: number;
  readonly doserate: number;
  readonly reg_dose: Float64Array;
  readonly test_dose: number;
  readonly time: Float64Array;
  readonly preheat_temp: Float64Array;
  readonly cutheat_temp: Float64Array;
  /** Cycles × points × (levels + 2), in cm⁻³. */
  readonly concentrations?: Record<Curve, NdArray>;
  /** `addNoise` sets these three. The curves are then counts, and `doserate` is a measured one. */
  readonly doserate_rel_error?: number;
  readonly systematic_rel_error?: number;
  readonly seed?: Seed;
}

/** The bleaching before burial: °C, s and per cent. */
const BLEACHING = { temperature: 125, duration: 70, power: 100 };
/** About half a gigabyte. */
const MOST_VALUES = 6e7;

/** An aliquot that is ready for the reader. */
interface Disc extends BuriedCrystal {
  readonly state: Float64Array;
}

function durationsOf({ osl_duration, ph, ch }: FullSequence): Record<Curve, number> {
  return { lx: osl_duration, tx: osl_duration, tl_preheat: glowDuration(ph), tl_cutheat: glowDuration(ch) };
}

export function mapCurves<T, U>(curves: Record<Curve, T>, f: (value: T) => U): Record<Curve, U> {
  return mapRecord(curves, f) as Record<Curve, U>;
}

/** Makes every check of a call, so that none fails after minutes of work. */
export function planSar(
  aliquot: Sample | readonly Sample[],
  options: MeasureOptions,
): { sequence: FullSequence; discs: Disc[]; keepsStates: boolean } {
  const keepsStates = options.concentrations ?? MEASURE_DEFAULTS.concentrations;
  const sequence = completeSequence(options.sequence, options.dose_rate);
  const load = (grains: Sample): Disc => {
    const buried = crystalOf(grains);
    return { ...buried, state: startingState(buried.crystal, options.initial_state) };
  };
  const discs = isMany(aliquot) ? mapEntries(aliquot, load) : [load(aliquot)];

  const points = Object.values(durationsOf(sequence)).reduce((sum, duration) => sum + pointCount(duration), 0);
  // Without `concentrations` those of one cycle of one disc are held at a time.
  const scratch = discs.reduce((most, { state }) => Math.max(most, state.length), 0);
  const kept = discs.reduce((sum, { state }) => sum + 1 + (keepsStates ? state.length : 0), 0);
  const values = points * (kept * sequence.reg_dose.length + discs.length + scratch);
  const wayOut = "Measure fewer aliquots or cycles, lower osl_duration, ph or ch, or do without concentrations.";
  checkSize("sequence", values, MOST_VALUES, "curve values", wayOut);
  return { sequence, discs, keepsStates };
}

/** One kind of curve through all cycles. */
class Curves {
  readonly times: Float64Array;
  readonly light: NdArray;
  readonly states: NdArray;

  constructor(duration: number, cycles: number, stateSize: number, keepsStates: boolean) {
    this.times = timeGrid(duration);
    this.light = zeros(cycles, this.times.length);
    this.states = zeros(keepsStates ? cycles : 1, this.times.length, stateSize);
  }

  recording(cycle: number): Recording {
    const row = ({ shape, data }: NdArray): Float64Array => {
      const length = data.length / shape[0];
      const start = (cycle % shape[0]) * length;
      return data.subarray(start, start + length);
    };
    return { times: this.times, light: row(this.light), states: row(this.states) };
  }
}

function runSequence(disc: Disc, sequence: FullSequence, curves: Record<Curve, Curves>, monitor?: Monitor): void {
  const { reg_dose, test_dose, ph, ch, osl_temp, ph_duration, irr_temp, optical_power, dose_rate } = sequence;
  const reader = new Reader(disc.crystal, disc.state);
  let cycle = -1;
  try {
    reader.illuminate(BLEACHING.temperature, BLEACHING.duration, BLEACHING.power);
    reader.irradiate(irr_temp, disc.burial_dose, dose_rate);
    for (cycle = 0; cycle < reg_dose.length; cycle++) {
      if (reg_dose[cycle] > 0) reader.irradiate(irr_temp, reg_dose[cycle], dose_rate);
      reader.readTl(ph, curves.tl_preheat.recording(cycle));
      reader.pause(ph, ph_duration);
      reader.readOsl(osl_temp, optical_power, curves.lx.recording(cycle));
      reader.irradiate(irr_temp, test_dose, dose_rate);
      reader.readTl(ch, curves.tl_cutheat.recording(cycle));
      reader.readOsl(osl_temp, optical_power, curves.tx.recording(cycle));
      monitor?.progress(cycle + 1, reg_dose.length);
    }
  } catch (error) {
    if (!(error instanceof ConvergenceError)) throw error;
    const [when, doses] =
      cycle < 0
        ? ["during bleaching and burial", `the burial dose (${disc.burial_dose} Gy), initial_state`]
        : [`in cycle ${cycle + 1}`, `sequence.reg_dose[${cycle + 1}], the rest of the sequence`];
    throw new InputError(
      "aliquot",
      `the solver of the rate equations does not converge ${when}: ${error.message} s. ` +
        `Look for a value of the wrong magnitude in the osl_… rules, ${doses} and dose_rate.`,
    );
  }
}

function measureDisc(disc: Disc, sequence: FullSequence, keepsStates: boolean, monitor?: Monitor): SarMeasurement {
  const { burial_dose, true_age, doserate, state } = disc;
  const cycles = sequence.reg_dose.length;
  const curves = mapCurves(
    durationsOf(sequence),
    (duration) => new Curves(duration, cycles, state.length, keepsStates),
  );
  runSequence(disc, sequence, curves, monitor);
  return {
    kind: "sar",
    burial_dose,
    true_age,
    doserate,
    reg_dose: Float64Array.from(sequence.reg_dose),
    test_dose: sequence.test_dose,
    time: curves.lx.times,
    preheat_temp: curves.tl_preheat.times.map(glowTemperature),
    cutheat_temp: curves.tl_cutheat.times.map(glowTemperature),
    ...mapCurves(curves, ({ light }) => light),
    ...(keepsStates && { concentrations: mapCurves(curves, ({ states }) => states) }),
  };
}

/** Bleaches an aliquot, gives it its burial dose and measures it with the SAR protocol, as one mean crystal. */
export function measureSarOsl(aliquot: Sample, options: MeasureOptions, monitor?: Monitor): SarMeasurement;
export function measureSarOsl(aliquot: readonly Sample[], options: MeasureOptions, monitor?: Monitor): SarMeasurement[];
export function measureSarOsl(
  aliquot: Sample | readonly Sample[],
  options: MeasureOptions,
  monitor?: Monitor,
): SarMeasurement | SarMeasurement[];
export function measureSarOsl(
  aliquot: Sample | readonly Sample[],
  options: MeasureOptions,
  monitor?: Monitor,
): SarMeasurement | SarMeasurement[] {
  const { sequence, discs, keepsStates } = planSar(aliquot, options);
  if (sequence.optical_power > 100) {
    (monitor ?? defaultMonitor).warn(
      `sequence.optical_power is in per cent, from 0 to 100, but is ${sequence.optical_power}.`,
    );
  }
  if (!isMany(aliquot)) return measureDisc(discs[0], sequence, keepsStates, monitor);
  return mapEntries(discs, (disc) => measureDisc(disc, sequence, keepsStates), monitor);
}
