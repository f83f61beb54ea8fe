/** Laboratory preparation. Grains keep their order; subsamples and aliquots are views of the sample's columns. */
import { checkCount, checkPositive, defaultMonitor, InputError, type Monitor, type Vector } from "../base/index.ts";
import { countAtMost } from "../numerics/index.ts";
import { columnOf, partOf, type Sample } from "./sample.ts";
import { grainArea, grainVolume } from "./size.ts";

/** Amounts that differ by less than this share of a portion count as equal, so that rounding settles no tie. */
const ROUNDING = 1e-10;
/** Subsamples times columns. */
const MOST_VIEWS = 5e6;

function measured(sample: Sample, name: string, mustBePositive = false): Float64Array {
  const values = columnOf(sample, name);
  for (let i = 0; i < values.length; i++) {
    if (Number.isFinite(values[i]) && (values[i] > 0 || !mustBePositive)) continue;
    throw new InputError(
      `sample, row ${i + 1}`,
      `${name} must be a ${mustBePositive ? "positive" : "finite"} number, but is ${values[i]}`,
    );
  }
  return values;
}

function runningSum(sample: Sample, amountOf: (phi: number, grain: number) => number): Float64Array {
  const phi = measured(sample, "grainsize");
  const sums = new Float64Array(sample.n);
  for (let i = 0, sum = 0; i < sums.length; i++) {
    sum += amountOf(phi[i], i);
    sums[i] = sum;
  }
  return sums;
}

/** `count` runs of consecutive grains; the first k of them hold `endOf(k)` grains. */
function split(sample: Sample, parameter: string, count: number, endOf: (k: number) => number): Sample[] {
  if (!(count * Object.keys(sample.columns).length <= MOST_VIEWS)) {
    throw new InputError(parameter, `would split the sample into ${count.toPrecision(2)} parts, too many for memory`);
  }
  let end = 0;
  return Array.from({ length: count }, (_, k) => {
    const start = end;
    end = endOf(k + 1);
    return partOf(sample, end - start, (column) => column.subarray(start, end));
  });
}

/** Keeps the grains with min < φ ≤ max. */
export function prepareSieving(sample: Sample, { interval }: { interval: Vector }): Sample {
  if (interval.length !== 2 || Number.isNaN(interval[0]) || Number.isNaN(interval[1])) {
    throw new InputError("interval", "must be two grain sizes in φ");
  }
  const [min, max] = [Math.min(...interval), Math.max(...interval)];
  const phi = measured(sample, "grainsize");
  const kept = new Uint32Array(sample.n).map((_, i) => i).filter((i) => phi[i] > min && phi[i] <= max);
  return partOf(sample, kept.length, (column) => new Float64Array(kept.length).map((_, i) => column[kept[i]]));
}

/** Exactly one: how many subsamples, or the bulk volume in m³ or the weight in kg of each. */
export interface Portion {
  readonly number?: number | null;
  readonly volume?: number | null;
  readonly weight?: number | null;
}

/** Equal portions of consecutive grains; the rest is dropped. */
export function prepareSubsample(sample: Sample, portion: Portion): Sample[] {
  const given = (["number", "volume", "weight"] as const).filter((name) => portion[name] != null);
  if (given.length !== 1) throw new InputError("number, volume, weight", "give exactly one of them");
  const [name] = given;
  const size = portion[name] as number;
  if (name === "number") {
    checkCount(name, size, sample.n);
    return split(sample, name, size, (k) => k * Math.floor(sample.n / size));
  }
  checkPositive(name, size);
  const factor = measured(sample, name === "volume" ? "packing" : "density", true);
  const sums = runningSum(sample, (phi, i) => grainVolume(phi) * (name === "volume" ? 1 / factor[i] : factor[i]));
  const total = sums.at(-1) ?? 0;
  const count = Math.floor(total / size + ROUNDING);
  if (count === 0) throw new InputError(name, `is more than the whole sample's ${total.toPrecision(3)}`);
  return split(sample, name, count, (k) => countAtMost(sums, (k + ROUNDING) * size));
}

export const ALIQUOT_DEFAULTS = { density: 0.65 } as const;

/** Fills discs of `diameter` mm, one after another, until the grains cover the share `density` of each. */
export function prepareAliquot(
  sample: Sample,
  { diameter, density = ALIQUOT_DEFAULTS.density }: { diameter: number; density?: number },
  monitor: Monitor = defaultMonitor,
): Sample[] {
  checkPositive("diameter", diameter);
  checkPositive("density", density);
  if (density > 1 + ROUNDING) {
    monitor.warn(
      `density is the share of a disc that grains cover, from 0 to 1, but is ${density}: they lie in layers.`,
    );
  }
  const disc = (Math.PI / 4) * (diameter / 1000) ** 2;
  const sums = runningSum(sample, (phi) => grainArea(phi) / density);
  const total = sums.at(-1) ?? 0;
  if (total <= (1 + ROUNDING) * disc) {
    throw new InputError(
      "diameter",
      `the ${sample.n} grains fill only ${((100 * total) / disc).toPrecision(2)} % of one disc; take smaller discs or a larger sample`,
    );
  }
  const nearest = (area: number): number => {
    const below = countAtMost(sums, area);
    if (below === 0) return 1;
    if (below === sums.length) return below;
    return area - sums[below - 1] <= sums[below] - area + ROUNDING * disc ? below : below + 1;
  };
  // Discs much smaller than a grain mostly stay empty, so the walk skips to the next disc that gets one.
  const count = Math.floor(total / disc + ROUNDING);
  if (count > Number.MAX_SAFE_INTEGER) throw new InputError("diameter", "is too small to hold a grain");
  const ends: number[] = [];
  for (let k = 1; k <= count; ) {
    const end = nearest(k * disc);
    if (end !== ends.at(-1)) ends.push(end);
    if (end === sums.length) break;
    k = Math.max(k + 1, Math.floor((sums[end - 1] + sums[end]) / 2 / disc));
  }
  return split(sample, "diameter", ends.length, (k) => ends[k - 1]);
}
