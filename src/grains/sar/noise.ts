import { checkRelativeError, drawFactor } from "../../adm/index.ts";
import { checkNotNegative, checkPositive, InputError, type NdArray } from "../../base/index.ts";
import { drawPoisson, randomStream, type Seed, type Seeded, seedOrDraw } from "../../numerics/index.ts";
import { POINTS_PER_SECOND } from "../quartz/reader.ts";
import { isMany, mapEntries } from "./entries.ts";
import { mapCurves, type SarMeasurement } from "./measure.ts";

/** Defaults: {@link NOISE_DEFAULTS}. */
export interface Noise {
  /** Counts for each photon given off in a cm³: the volume of quartz in cm³ times the share of its light that is detected. */
  readonly scale: number;
  /** Counts a second without any light. */
  readonly dark_count_rate?: number | null;
  /** The relative error of the dose rate that the discs of a sample share, and no other sample. */
  readonly doserate_rel_error?: number | null;
  /** The relative error of the dose rate that all samples share. */
  readonly systematic_rel_error?: number | null;
}

export const NOISE_DEFAULTS = { dark_count_rate: 0, doserate_rel_error: 0, systematic_rel_error: 0 } as const;

export interface NoiseOptions extends Noise, Seeded {
  /** Fixes the systematic error, which calls with the same value share. */
  readonly systematic_seed?: Seed | null;
}

/** `prefix` goes before the name of a field in a refusal. */
export function checkNoise(noise: Noise, prefix = ""): void {
  checkPositive(`${prefix}scale`, noise.scale);
  checkNotNegative(`${prefix}dark_count_rate`, noise.dark_count_rate ?? NOISE_DEFAULTS.dark_count_rate);
  for (const name of ["doserate_rel_error", "systematic_rel_error"] as const) {
    checkRelativeError(prefix + name, noise[name] ?? NOISE_DEFAULTS[name]);
  }
}

/** Checks the options, and gives the noisy form of a measurement by its place in the list. */
function detector(options: NoiseOptions): (object: SarMeasurement, index: number) => SarMeasurement {
  checkNoise(options);
  const { scale, systematic_seed } = options;
  const seed = seedOrDraw(options.seed);
  const dark = options.dark_count_rate ?? NOISE_DEFAULTS.dark_count_rate;
  const doserate_rel_error = options.doserate_rel_error ?? NOISE_DEFAULTS.doserate_rel_error;
  const systematic_rel_error = options.systematic_rel_error ?? NOISE_DEFAULTS.systematic_rel_error;
  if (systematic_rel_error > 0 && systematic_seed == null) {
    throw new InputError("systematic_seed", "is required with systematic_rel_error. Give all samples the same one.");
  }
  const factor =
    drawFactor(randomStream(seed, "grains.doserate"), doserate_rel_error) *
    drawFactor(
      randomStream(seedOrDraw(systematic_seed ?? seed, "systematic_seed"), "grains.systematic"),
      systematic_rel_error,
    );

  return (object, index) => {
    if (object.doserate_rel_error != null) throw new InputError("object", "has noise already");
    if (!Number.isNaN(object.doserate)) checkNotNegative("object.doserate", object.doserate);
    const random = randomStream(seed, "grains.counts", index);
    const count = (light: number): number => {
      if (!(light >= 0))
        throw new InputError("object", `its curves must hold light of 0 or more, but one has ${light}`);
      const mean = (scale * light + dark) / POINTS_PER_SECOND;
      if (mean <= Number.MAX_SAFE_INTEGER) return drawPoisson(random, mean);
      throw new InputError("scale", `gives ${mean.toPrecision(2)} counts in a channel, too many to count. Lower it.`);
    };
    const { lx, tx, tl_preheat, tl_cutheat } = object;
    return {
      ...object,
      ...mapCurves(
        { lx, tx, tl_preheat, tl_cutheat },
        ({ shape, data }): NdArray => ({ shape, data: data.map(count) }),
      ),
      doserate: object.doserate * factor,
      doserate_rel_error,
      systematic_rel_error,
      seed,
    };
  };
}

/**
 * What a laboratory would record of the discs of one sample. The light I of each point becomes a Poisson count of mean
 * (scale·I + dark_count_rate)·0.1 s. The dose rate is multiplied by two normal factors about 1, which all discs share.
 */
export function addNoise(object: SarMeasurement, options: NoiseOptions): SarMeasurement;
export function addNoise(object: readonly SarMeasurement[], options: NoiseOptions): SarMeasurement[];
export function addNoise(
  object: SarMeasurement | readonly SarMeasurement[],
  options: NoiseOptions,
): SarMeasurement | SarMeasurement[];
export function addNoise(
  object: SarMeasurement | readonly SarMeasurement[],
  options: NoiseOptions,
): SarMeasurement | SarMeasurement[] {
  const detect = detector(options);
  return isMany(object) ? mapEntries(object, detect) : detect(object, 0);
}
