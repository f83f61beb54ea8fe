/** Filling a volume with grains, one by one. */
import { InputError, type Monitor } from "../base/index.ts";
import { type Random, randomStream, type Seed } from "../numerics/index.ts";
import type { RuleBook } from "./book/book.ts";
import { drawsByPopulation, entriesByPopulation, ruleFault } from "./book/draw.ts";
import type { Container } from "./geometry.ts";
import { grainVolume } from "./size.ts";

const PILOT_GRAINS = 1000;
const PACKING_TRIES = 1000;
const PROGRESS_STRIDE = 0xffff;

/** What decides how much room a grain takes. */
export const BULK = ["d_sample", "population", "population_weight", "grainsize", "packing"];

/** Gives a function that draws a grain's `BULK` properties into entry `i` of their columns, and returns its bulk volume in m³. */
function grainDrawer(
  book: RuleBook,
  container: Container,
  random: Random,
): (columns: Float64Array[], i: number) => number {
  if (entriesByPopulation(book, "population").some(({ type }) => type !== "exact")) {
    throw new InputError('book, rule "population"', "holds the populations' weights, so its type must be exact");
  }
  const [weightOf, sizeOf, packingOf] = ["population", "grainsize", "packing"].map((name) =>
    drawsByPopulation(book, name),
  );
  const weights = new Float64Array(weightOf.length);
  return (columns, i) => {
    const z = container.drawDepth(random);
    let total = 0;
    for (let j = 0; j < weights.length; j++) {
      weights[j] = Math.max(0, weightOf[j](z, random));
      total += weights[j];
    }
    if (!(total > 0 && Number.isFinite(total)))
      throw ruleFault("population", z, "no population has a positive, finite weight");
    let j = 0;
    for (let point = total * random(), sum = weights[0]; sum < point; sum += weights[j]) j++;

    const size = sizeOf[j](z, random);
    let packing = packingOf[j](z, random);
    for (let tries = 1; !(packing > 0); tries++) {
      if (tries === PACKING_TRIES) throw ruleFault("packing", z, `${PACKING_TRIES} draws gave no positive value`);
      packing = packingOf[j](z, random);
    }
    if (!Number.isFinite(size)) throw ruleFault("grainsize", z, `the value is ${size}`);
    columns[0][i] = z;
    columns[1][i] = j + 1;
    columns[2][i] = weights[j];
    columns[3][i] = size;
    columns[4][i] = packing;
    return grainVolume(size) / packing;
  };
}

/** Draws grains until the next would not fit, and gives their `BULK` columns. `checkGrains` may refuse a count. */
export function fill(
  book: RuleBook,
  container: Container,
  seed: Seed,
  checkGrains: (n: number) => void,
  monitor: Monitor,
): Float64Array[] {
  const { volume, sizes } = container;
  const draw = grainDrawer(book, container, randomStream(seed, "grains"));
  let columns = BULK.map(() => new Float64Array(1));
  let pilotVolume = 0;
  for (let i = 0; i < PILOT_GRAINS; i++) pilotVolume += draw(columns, 0);
  const estimate = Math.round((1.1 * volume * PILOT_GRAINS) / pilotVolume);
  if (!(estimate >= 1)) {
    const [room, needed] = [volume, pilotVolume / PILOT_GRAINS].map((value) => value.toPrecision(2));
    throw new InputError(sizes, `the sample of ${room} m³ is too small for one grain, which takes about ${needed} m³`);
  }
  checkGrains(estimate);

  const resized = (length: number): Float64Array<ArrayBuffer>[] =>
    columns.map((column) => {
      const longer = new Float64Array(length);
      longer.set(column);
      return longer;
    });
  columns = resized(estimate + 1);
  let n = 0;
  for (let filled = draw(columns, 0); filled <= volume; filled += draw(columns, n)) {
    if ((++n & PROGRESS_STRIDE) === 0) monitor.progress(filled, volume);
    if (n < columns[0].length) continue;
    checkGrains(n);
    columns = resized(Math.ceil(1.25 * n + 1));
  }
  return columns.map((column) => column.subarray(0, n));
}
