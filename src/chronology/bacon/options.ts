import type { Vector } from "../../base/index.ts";
import type { CoreOptions } from "../core.ts";

export const BACON_DEFAULTS = {
  ssize: 4000,
  thick: 5,
  acc_mean: 20,
  acc_shape: 1.5,
  mem_mean: 0.5,
  mem_strength: 10,
  hiatus_mean: 1000,
  hiatus_shape: 0.5,
  normal: false,
  youngest_age: -76,
} as const;

/** What is left out comes from {@link BACON_DEFAULTS}. */
export interface BaconPriors {
  /** The thickness of a section. */
  readonly thick?: number | null;
  /** The ends of the core. They widen to hold the dates and `depths`. */
  readonly d_min?: number | null;
  readonly d_max?: number | null;
  /** The prior of the time for a unit of depth: one value, or one for each part between hiatuses and boundaries. */
  readonly acc_mean?: Vector | number | null;
  readonly acc_shape?: Vector | number | null;
  /** The prior of the memory over one unit of depth. */
  readonly mem_mean?: number | null;
  readonly mem_strength?: number | null;
  readonly hiatus_depths?: Vector | null;
  /** The prior of a gap: one value, or one for each hiatus. */
  readonly hiatus_mean?: Vector | number | null;
  readonly hiatus_shape?: Vector | number | null;
  /** Depths at which the rate prior changes with no gap. */
  readonly boundary?: Vector | null;
  /** Top, base, top, base, … of beds laid down in an instant. */
  readonly slump?: Vector | null;
  /** Normal errors in place of Student's. */
  readonly normal?: boolean | null;
  /** The top is no younger than this. */
  readonly youngest_age?: number | null;
}

export interface BaconOptions extends CoreOptions, BaconPriors {}
