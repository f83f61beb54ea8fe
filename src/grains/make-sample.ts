import { defaultMonitor, InputError, type Monitor, orderedRecord } from "../base/index.ts";
import { randomStream, type Seed, type Seeded, seedOrDraw } from "../numerics/index.ts";
import { checkBook, findRule, type RuleBook } from "./book/book.ts";
import { constantOf } from "./book/depth-curve.ts";
import { constantOfRule, drawsByPopulation, ruleFault } from "./book/draw.ts";
import { isKinetic } from "./book/kinetics.ts";
import { warnOfDraws, warnOfRule } from "./book/ranges.ts";
import { BULK, fill } from "./fill.ts";
import { containerOf, type Geometry } from "./geometry.ts";
import { expandConstants, type Sample } from "./sample.ts";

export interface SampleOptions extends Geometry, Seeded {
  /** Allow more than ten million grains. */
  readonly force?: boolean;
  /** Whether kinetic parameters that all grains share go to `constants`. By default they do if the sample is not small. */
  readonly compact?: boolean | null;
}

export const SAMPLE_DEFAULTS = { force: false } as const;

const MOST_GRAINS = 1e7;
/** Grains times columns: 2 GB, even with `force`. */
const MOST_VALUES = 2.5e8;
/** Constants are written out as columns while that takes no more than 16 MB. */
const MOST_EXPANDED_VALUES = 2e6;

/** Each rule has its own stream, so adding one to a book changes no other column. */
function drawColumn(
  book: RuleBook,
  name: string,
  depth: Float64Array,
  population: Float64Array,
  seed: Seed,
): Float64Array {
  const draws = drawsByPopulation(book, name);
  const random = randomStream(seed, `rule ${name}`);
  const column = new Float64Array(depth.length);
  for (let i = 0; i < column.length; i++) {
    column[i] = draws[population[i] - 1](depth[i], random);
    if (!Number.isFinite(column[i])) throw ruleFault(name, depth[i], `the value is ${column[i]}`);
  }
  return column;
}

/** A table is constant beyond its knots, which for ages means that the sample reaches out of the section. */
function warnIfBeyondAges(book: RuleBook, depths: Float64Array, monitor: Monitor): void {
  const [entry] = book.rules.age.entries;
  const curve = entry.type === "exact" ? entry.value : 0;
  if (typeof curve === "number" || curve.kind !== "table" || constantOf(curve) !== undefined) return;
  const knots = Float64Array.from(curve.x).sort();
  const [top, base] = [knots[0], knots[knots.length - 1]];
  if (depths.every((depth) => depth >= top && depth <= base)) return;
  monitor.warn(
    `The sample reaches beyond the age rule, ${top} to ${base} m. Grains there get the age of its nearer end.`,
  );
}

/** Fills a volume with independent grains, each drawn from the book at its own depth (Dietze et al. 2022). */
export function makeSample(book: RuleBook, options: SampleOptions, monitor: Monitor = defaultMonitor): Sample {
  const { force = SAMPLE_DEFAULTS.force, compact } = options;
  const seed = seedOrDraw(options.seed);
  checkBook(book);
  for (const name of ["age", "density"]) findRule(book, name, "book");
  const container = containerOf(options);
  for (const [name, rule] of Object.entries(book.rules)) warnOfRule(name, rule, monitor);
  const rules = Object.keys(book.rules).filter((name) => !BULK.includes(name));
  const shared = rules.flatMap((name): [string, number][] => {
    const value = constantOfRule(book, name);
    return value !== undefined && isKinetic(name) ? [[name, value]] : [];
  });
  const constants = Object.fromEntries(shared);
  const columnCount = 1 + BULK.length + rules.length - (compact === false ? 0 : shared.length);

  const checkGrains = (count: number): void => {
    const holds = `the sample would hold about ${count.toPrecision(2)} grains`;
    if (count * columnCount > MOST_VALUES)
      throw new InputError(container.sizes, `${holds}, too many for memory; take a smaller one`);
    if (count > MOST_GRAINS && !force)
      throw new InputError(container.sizes, `${holds}; take a smaller one, or set force`);
  };
  const [d_sample, population, population_weight, grainsize, packing] = fill(
    book,
    container,
    seed,
    checkGrains,
    monitor,
  );
  warnIfBeyondAges(book, d_sample, monitor);
  const n = d_sample.length;
  const bulk = new Map(Object.entries({ grainsize, packing }));
  const drawn = Object.keys(book.rules)
    .filter((name) => name !== "population" && !Object.hasOwn(constants, name))
    .map((name): [string, Float64Array] => [
      name,
      bulk.get(name) ?? drawColumn(book, name, d_sample, population, seed),
    ]);
  for (const [name, column] of drawn) warnOfDraws(name, column, monitor);
  const grains = new Float64Array(n);
  for (let i = 0; i < n; i++) grains[i] = i + 1;
  const columns = orderedRecord([...Object.entries({ grains, d_sample, population, population_weight }), ...drawn]);

  const sample: Sample = { kind: "sample", n, columns, constants };
  return shared.length > 0 && (compact ?? n * shared.length > MOST_EXPANDED_VALUES) ? sample : expandConstants(sample);
}
