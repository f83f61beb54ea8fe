import { checkNotNegative, checkPositive, InputError, type Vector } from "../../base/index.ts";
import { ZERO_CELSIUS } from "../quartz/kinetics.ts";

/** A single-aliquot regenerative-dose sequence. Doses are in Gy, temperatures in °C and durations in s. */
export interface SarSequence {
  /** One a cycle. The first should be 0, to read the natural signal. */
  readonly reg_dose: Vector;
  readonly test_dose: number;
  /** The temperature of the preheat. */
  readonly ph: number;
  /** The temperature of the cut heat. */
  readonly ch: number;
  readonly osl_temp: number;
  readonly osl_duration?: number | null;
  readonly ph_duration?: number | null;
  readonly irr_temp?: number | null;
  /** Per cent. */
  readonly optical_power?: number | null;
  /** Gy/s */
  readonly dose_rate?: number | null;
}

export type FullSequence = { readonly [Key in keyof SarSequence]-?: NonNullable<SarSequence[Key]> };

export const SEQUENCE_DEFAULTS = { osl_duration: 40, ph_duration: 10, irr_temp: 20, optical_power: 90, dose_rate: 0.1 };

/** The least that gives a curve of two points. */
const LEAST_HEATING = 20.5;
const LEAST_OSL_DURATION = 0.1;

export function checkDoses(name: string, doses: Vector): void {
  if (doses.length === 0) throw new InputError(name, "is empty. Give one dose for each cycle.");
  for (let i = 0; i < doses.length; i++) checkNotNegative(`${name}[${i + 1}]`, doses[i]);
}

/** Checks a sequence and fills in its defaults. Its own dose rate goes before `doseRate`. */
export function completeSequence(given: SarSequence, doseRate?: number | null): FullSequence {
  if (doseRate != null) checkPositive("dose_rate", doseRate);
  const sequence = {
    ...given,
    osl_duration: given.osl_duration ?? SEQUENCE_DEFAULTS.osl_duration,
    ph_duration: given.ph_duration ?? SEQUENCE_DEFAULTS.ph_duration,
    irr_temp: given.irr_temp ?? SEQUENCE_DEFAULTS.irr_temp,
    optical_power: given.optical_power ?? SEQUENCE_DEFAULTS.optical_power,
    dose_rate: given.dose_rate ?? doseRate ?? SEQUENCE_DEFAULTS.dose_rate,
  };
  const demand = (key: Exclude<keyof SarSequence, "reg_dose">, met: boolean, expected: string): void => {
    if (met && Number.isFinite(sequence[key])) return;
    throw new InputError(`sequence.${key}`, `must be ${expected}, but is ${sequence[key]}`);
  };
  checkDoses("sequence.reg_dose", sequence.reg_dose);
  checkPositive("sequence.dose_rate", sequence.dose_rate);
  for (const key of ["test_dose", "ph_duration", "optical_power"] as const) {
    checkNotNegative(`sequence.${key}`, sequence[key]);
  }
  for (const key of ["ph", "ch"] as const) demand(key, sequence[key] >= LEAST_HEATING, `at least ${LEAST_HEATING} °C`);
  for (const key of ["osl_temp", "irr_temp"] as const) {
    demand(key, sequence[key] > -ZERO_CELSIUS, `above -${ZERO_CELSIUS} °C`);
  }
  demand("osl_duration", sequence.osl_duration >= LEAST_OSL_DURATION, `at least ${LEAST_OSL_DURATION} s`);
  return sequence;
}
