import {
  checkNotNegative,
  checkPositive,
  checkShare,
  checkSize,
  type NdArray,
  type Vector,
  zeros,
} from "../../base/index.ts";
import { countAtMost } from "../../numerics/index.ts";
import { MOST_SAMPLES } from "../limits.ts";
import type { Pool, StepRange } from "./deposit.ts";

/** How a core is cut and how it was mixed. All thicknesses share the unit of the depths. */
export interface SamplingOptions {
  /** From 0, no mixing, to 1, where a sample draws evenly on its whole zone. */
  readonly bioturb_intensity: number;
  readonly bioturb_zone_depth: number;
  readonly dist_between_samples: number;
  readonly sample_width: number;
}

/** The steps within a sample, and the others of its mixing zone. */
export interface SamplePools {
  readonly own: Pool;
  readonly foreign: Pool;
}

/** Where the samples lie, from the top down, and which steps each can draw on. */
export interface SampleLayout {
  /** A row [bottom, top] for each sample. */
  readonly sample_intervals: NdArray;
  /** Likewise for the mixing zones; all missing without mixing. */
  readonly bioturb_intervals: NdArray;
  readonly pools: readonly SamplePools[];
  /** The share of a sample that comes from its foreign pool: q = I (1 − w / z). */
  readonly foreignShare: number;
}

/** The last candidate is dropped even if it fits, and depths are running sums: both keep paleoAM's positions. */
function sampleTops(greatestDepth: number, width: number, gap: number): number[] {
  checkSampleCount("sample_width", greatestDepth / (width + gap));
  const tops = [gap];
  for (let top = gap; top < greatestDepth - width - gap; ) {
    top = top + width + gap;
    tops.push(top);
  }
  return tops.length > 1 ? tops.slice(0, -1) : tops;
}

/** Both edges count, so touching samples can share a step. */
function stepsBetween(depths: Vector, top: number, bottom: number): StepRange {
  let from = countAtMost(depths, top);
  while (from > 0 && depths[from - 1] === top) from--;
  return [from, Math.max(from, countAtMost(depths, bottom))];
}

export function checkSampling(options: SamplingOptions): void {
  checkShare("bioturb_intensity", options.bioturb_intensity);
  checkNotNegative("bioturb_zone_depth", options.bioturb_zone_depth);
  checkNotNegative("dist_between_samples", options.dist_between_samples);
  checkPositive("sample_width", options.sample_width);
}

export function checkSampleCount(subject: string, count: number): void {
  checkSize(subject, count, MOST_SAMPLES, "samples", "Use wider samples, larger gaps or a shorter core.");
}

/**
 * Lays samples with the rising `tops` over time steps at any `depths`, which must not fall. A step that misses an edge
 * by no more than `slack` lies on it.
 */
export function layOutAt(depths: Vector, tops: readonly number[], options: SamplingOptions, slack = 0): SampleLayout {
  const { bioturb_intensity: intensity, bioturb_zone_depth: zone, sample_width: width } = options;
  const [least, greatest] = [depths[0], depths[depths.length - 1]];
  const mixes = zone > width && intensity > 0;
  const sample_intervals = zeros(tops.length, 2);
  const bioturb_intervals = zeros(tops.length, 2);
  bioturb_intervals.data.fill(Number.NaN);

  const pools = tops.map((top, i): SamplePools => {
    const bottom = top + width;
    const own = stepsBetween(depths, top - slack, bottom + slack);
    sample_intervals.data.set([bottom, top], 2 * i);
    if (!mixes) return { own: [own], foreign: [] };
    const middle = (top + bottom) / 2;
    const zoneTop = Math.max(least, middle - zone / 2);
    const zoneBottom = Math.min(greatest, middle + zone / 2);
    bioturb_intervals.data.set([zoneBottom, zoneTop], 2 * i);
    const [from, to] = stepsBetween(depths, zoneTop - slack, zoneBottom + slack);
    const above: StepRange = [Math.min(from, own[0]), own[0]];
    const below: StepRange = [own[1], Math.max(to, own[1])];
    return { own: [own], foreign: [above, below] };
  });
  return { sample_intervals, bioturb_intervals, pools, foreignShare: mixes ? intensity * (1 - width / zone) : 0 };
}

/** Lays evenly spaced samples over the steps, where paleoAM puts them. */
export function layOutSamples(depths: Vector, options: SamplingOptions): SampleLayout {
  checkSampling(options);
  return layOutAt(
    depths,
    sampleTops(depths[depths.length - 1], options.sample_width, options.dist_between_samples),
    options,
  );
}
