import {
  checkAllFinite,
  checkCount,
  checkSize,
  defaultMonitor,
  InputError,
  type Monitor,
  type Vector,
  warningOnce,
} from "../../base/index.ts";
import {
  type AnalyseOptions,
  addNoise,
  analyseSar,
  checkNoise,
  type Geometry,
  type InitialState,
  makeSample,
  measureSarOsl,
  type Noise,
  prepareAliquot,
  prepareSieving,
  type RuleBook,
  type SarAnalysis,
  type SarMeasurement,
  type SarSequence,
} from "../../grains/index.ts";
import { type Seed, type Seeded, seedOrDraw } from "../../numerics/index.ts";

/** Defaults: {@link DATING_DEFAULTS}. */
export interface DatingOptions extends Seeded {
  /** Of each sample's centre, in m. */
  readonly depth: Vector;
  readonly sample: Omit<Geometry, "depth">;
  /** The sieves, in φ. By default all grains are kept. */
  readonly interval?: Vector | null;
  /** Of a disc, in mm. */
  readonly diameter: number;
  /** The most discs to measure of each sample. */
  readonly discs?: number | null;
  readonly sequence: SarSequence;
  /** By default the aged state of the book's quartz model. */
  readonly initial_state?: InitialState | null;
  readonly noise?: Noise | null;
  readonly analysis: Omit<AnalyseOptions, "seed">;
}

export const DATING_DEFAULTS = {
  discs: 5,
  /** `measureSarOsl` alone starts from an empty crystal, as sandbox does, which with most models gives too low a dose. */
  initial_state: { kind: "aged" },
  /** `analyseSar` alone allows for the wider scatter of real counts, but simulated ones are Poisson's. */
  analysis: { background_count_distribution: "poisson" },
} as const;

const NUMBER_COLUMNS = [
  "true_age",
  "measured_age",
  "measured_age_error",
  "de",
  "de_error",
  "doserate_rel_error",
  "systematic_rel_error",
] as const;

export interface Dating {
  /** A row a disc. */
  readonly discs: Record<"depth" | (typeof NUMBER_COLUMNS)[number], Float64Array> & { rc_status: string[] };
  /** Those of the first disc, to look at. */
  readonly measurement: SarMeasurement;
  readonly analysis: SarAnalysis;
  readonly seed: Seed;
}

const MOST_DISCS = 1e5;

function dateSample(
  book: RuleBook,
  depth: number,
  options: DatingOptions & { seed: Seed; discs: number },
  warn: Monitor["warn"],
): { measurements: SarMeasurement[]; analyses: SarAnalysis[] } {
  const { interval, diameter, discs, sequence, noise } = options;
  const seed = `${options.seed}/${depth}`;
  const quiet = { progress: () => {}, warn };
  const sample = makeSample(book, { ...options.sample, depth, compact: true, seed }, quiet);
  const aliquots = prepareAliquot(interval ? prepareSieving(sample, { interval }) : sample, { diameter });
  if (aliquots.length < discs) warn(`The sample at ${depth} m fills only ${aliquots.length} of ${discs} discs.`);
  const initial_state = options.initial_state ?? DATING_DEFAULTS.initial_state;
  const light = measureSarOsl(aliquots.slice(0, discs), { sequence, initial_state }, quiet);
  const measurements = noise ? addNoise(light, { ...noise, seed, systematic_seed: options.seed }) : light;
  const analyses = analyseSar(measurements, { ...DATING_DEFAULTS.analysis, ...options.analysis, seed }, quiet);
  return { measurements, analyses };
}

/** At each depth: draws a sample, sieves it, fills discs, measures them, adds noise, and analyses the curves. */
export function dateSection(book: RuleBook, options: DatingOptions, monitor: Monitor = defaultMonitor): Dating {
  const depths = [...options.depth];
  const settings = { ...options, discs: options.discs ?? DATING_DEFAULTS.discs, seed: seedOrDraw(options.seed) };
  if (depths.length === 0) throw new InputError("depth", "needs at least one value");
  checkAllFinite("depth", depths);
  checkCount("discs", settings.discs, MOST_DISCS);
  checkSize("depth, discs", depths.length * settings.discs, MOST_DISCS, "discs", "Ask for fewer.");
  if (new Set(depths).size < depths.length)
    throw new InputError("depth", "holds a depth twice. Ask for more discs instead.");
  if (options.noise) checkNoise(options.noise, "noise.");

  const warnOnce = warningOnce(monitor);
  const samples = depths.map((depth, i) => {
    try {
      const { measurements, analyses } = dateSample(book, depth, settings, warnOnce);
      monitor.progress(i + 1, depths.length);
      return { depth, analyses, measurements: measurements.slice(0, i === 0 ? 1 : 0) };
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${error.subject}, at ${depth} m`, error.fault) : error;
    }
  });
  const rows = samples.flatMap(({ depth, analyses }) => analyses.map((analysis) => ({ depth, ...analysis })));
  const numbers = (["depth", ...NUMBER_COLUMNS] as const).map((name) => [
    name,
    Float64Array.from(rows, (row) => row[name]),
  ]);
  return {
    discs: { ...Object.fromEntries(numbers), rc_status: rows.map(({ rc_status }) => rc_status) },
    measurement: samples[0].measurements[0],
    analysis: samples[0].analyses[0],
    seed: settings.seed,
  };
}
