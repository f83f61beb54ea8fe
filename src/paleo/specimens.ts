/** The trait models at specimen level: a sample of individuals around the population's mean at each time. */
import type { Specimens } from "../adm/index.ts";
import { asFloat64, checkCount, checkPositive, checkSize, InputError, type Vector } from "../base/index.ts";
import { drawNormal, randomStream, type Seeded, seedOrDraw } from "../numerics/index.ts";
import {
  type OrnsteinUhlenbeckOptions,
  ornsteinUhlenbeck,
  type RandomWalkOptions,
  randomWalk,
  type StasisOptions,
  stasis,
  type TraitSeries,
} from "./traits.ts";

/** Specimens placed by time or by height. */
export type PlacedSpecimens<Numbers = Float64Array> = Specimens<"t", Numbers> | Specimens<"h", Numbers>;

/** What is left out comes from {@link SAMPLE_DEFAULTS}. */
export interface SampleOptions extends Seeded {
  /** Variance of the trait within the population. */
  readonly intrapop_var?: number | null;
  readonly n_per_sample?: number | null;
}

export const SAMPLE_DEFAULTS = { intrapop_var: 1, n_per_sample: 10 } as const;

/** Keeps one call within about a gigabyte. */
const MOST_SPECIMENS = 5e7;
/** An array's own book-keeping takes as much memory as this many numbers. */
const SAMPLE_OVERHEAD = 25;

/** The time of each sample or, without times, its height. */
export function samplePositions(x: PlacedSpecimens<Vector>): Float64Array {
  const positions = (x.t ?? x.h) as Vector | undefined;
  if (!positions) throw new InputError("x", 'has neither times "t" nor heights "h" for its samples');
  if (positions.length !== x.vals.length) {
    throw new InputError(
      "x.vals",
      `must hold one list for each of the ${positions.length} positions, but has ${x.vals.length}`,
    );
  }
  return asFloat64(positions);
}

function sampleAround<Options extends SampleOptions>(
  model: (t: Vector, options: Options) => TraitSeries,
  times: Vector,
  options: Options,
): Specimens<"t"> {
  const seed = seedOrDraw(options.seed);
  const { t, y } = model(times, { ...options, seed });
  const variance = options.intrapop_var ?? SAMPLE_DEFAULTS.intrapop_var;
  const size = options.n_per_sample ?? SAMPLE_DEFAULTS.n_per_sample;
  checkPositive("intrapop_var", variance);
  checkCount("n_per_sample", size, MOST_SPECIMENS);
  checkSize("t", t.length, MOST_SPECIMENS / SAMPLE_OVERHEAD, "samples", "Take fewer times.");
  checkSize("n_per_sample", t.length * size, MOST_SPECIMENS, "specimens", "Take smaller samples, or fewer.");
  const sd = Math.sqrt(variance);
  const random = randomStream(seed, "specimens");
  const vals = Array.from(y, (mean) => {
    const sample = new Float64Array(size);
    for (let i = 0; i < size; i++) sample[i] = drawNormal(random, mean, sd);
    return sample;
  });
  return { kind: "pre_paleo_ts", t, vals };
}

export function stasisSl(t: Vector, options: StasisOptions & SampleOptions = {}): Specimens<"t"> {
  return sampleAround(stasis, t, options);
}

/** The population's mean never changes. */
export function strictStasisSl(t: Vector, options: Omit<StasisOptions, "sd"> & SampleOptions = {}): Specimens<"t"> {
  return stasisSl(t, { ...options, sd: 0 });
}

export function randomWalkSl(t: Vector, options: RandomWalkOptions & SampleOptions = {}): Specimens<"t"> {
  return sampleAround(randomWalk, t, options);
}

export function ornsteinUhlenbeckSl(t: Vector, options: OrnsteinUhlenbeckOptions & SampleOptions = {}): Specimens<"t"> {
  return sampleAround(ornsteinUhlenbeck, t, options);
}
