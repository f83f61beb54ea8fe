/** From when a run counted subsidence: from time 0 up to CarboKitten 0.5.2, and from its own start since. */
import { InputError, type Monitor } from "../../base/index.ts";
import { sumOf } from "../../numerics/index.ts";
import { hasTimesByRecord, type Run, type SubsidenceFrom } from "./run.ts";
import { cellsOf } from "./slice.ts";

/** The attribute in which the copy of a run keeps a doubt, since its topography has taken up the guess. */
export const DOUBT_ATTRIBUTE = "subsidence_doubt";

export interface Origin {
  /** In Myr. */
  readonly time: number;
  /** A warning, if the time is a guess or goes against the file. */
  readonly doubt?: string;
}

/** Of a set, evenly spaced records are searched, with about this many cells in all. */
const SEARCHED_CELLS = 2 ** 20;
/** In m: more than rounding can explain. */
const CLEARLY_DRY = 1e-6;

/** For each record searched, a depth in m that some cell with growth never exceeded, if subsidence counts from 0. */
function* shallowestGrowth(run: Run, group: string): Generator<number> {
  const { axes, sea_level, subsidence_rate, initial_topography, n_facies, grid_size, data_sets } = run.header;
  const { slice, n_records, write_interval } = data_sets[group];
  const cells = cellsOf(slice, grid_size);
  const stride = Math.ceil((cells.length * n_records) / SEARCHED_CELLS);
  const records = new Int32Array(Math.ceil((n_records - 1) / stride)).map((_, k) => 1 + k * stride);
  const source = run.records(group);
  const earlier = records.map((record) => record - 1);
  const streams = [
    source.frames("production", cells, records),
    source.frames("deposition", cells, records),
    source.frames("sediment_thickness", cells, earlier),
    source.frames("sediment_thickness", cells, records),
  ];
  for (const record of records) {
    const [grown, laid, before, after] = streams.map((frames): Float64Array => frames.next().value);
    let level = -Infinity;
    for (let step = (record - 1) * write_interval; step <= record * write_interval; step++) {
      level = Math.max(level, sea_level[step] + subsidence_rate * axes.t[step]);
    }
    let shallowest = Infinity;
    for (const [n, cell] of cells.entries()) {
      const total = (flux: Float64Array): number => sumOf(flux.subarray(n * n_facies, (n + 1) * n_facies));
      const thinnest = Math.min(before[n], after[n] - total(laid));
      if (total(grown) > 0) shallowest = Math.min(shallowest, level - initial_topography.data[cell] - thinnest);
    }
    yield shallowest;
  }
}

/** Nothing grows on dry land, which may rule one origin out. */
function shownByGrowth(run: Run): SubsidenceFrom | undefined {
  const { axes, subsidence_rate, data_sets } = run.header;
  for (const group of Object.keys(data_sets)) {
    for (const depth of shallowestGrowth(run, group)) {
      const [zero, start] = [depth, depth - subsidence_rate * axes.t[0]].map((water) => water > -CLEARLY_DRY);
      if (!zero || !start) return zero ? "zero" : start ? "start" : undefined;
    }
  }
  return undefined;
}

/** Only a file of 0.5 without `disintegration_rate` can be of either kind. */
function shownByLayout({ header: { generation, attributes } }: Run): SubsidenceFrom | undefined {
  if (hasTimesByRecord(generation)) return "zero";
  return generation !== "0.5" || "disintegration_rate" in attributes ? "start" : undefined;
}

export function findSubsidenceOrigin(run: Run): Origin {
  const { axes, subsidence_rate, attributes } = run.header;
  const times = { zero: 0, start: axes.t[0] };
  const gap = Math.abs(subsidence_rate * times.start);
  if (gap === 0) return { time: times.start };
  const given = run.subsidence_from;
  const known = shownByLayout(run);
  const inherited = attributes[DOUBT_ATTRIBUTE];
  if (given && inherited !== undefined) {
    throw new InputError("subsidence_from", "cannot mend a copy whose topography holds a guess; give it the original");
  }
  if (given && known && given !== known) {
    throw new InputError(
      "subsidence_from",
      `is "${given}", but the layout of this file means "${known}"; leave it out`,
    );
  }
  if (known) {
    const doubt = inherited === undefined ? undefined : `This is a copy, and its original left a doubt. ${inherited}`;
    return { time: times[known], doubt };
  }
  const shown = shownByGrowth(run);
  if (given && shown && given !== shown) {
    const doubt = `With subsidence_from = "${given}", sediment grew on dry land. The file suggests "${shown}".`;
    return { time: times[given], doubt };
  }
  const from = given ?? shown;
  if (from) return { time: times[from] };
  const doubt =
    "This CarboKitten 0.5 file does not say whether subsidence counts from time 0 (up to 0.5.2) or from the " +
    `start of the run at ${times.start} Myr (0.5.3). Depths and elevations here count it from 0, and may be ` +
    `${Number(gap.toPrecision(6))} m off. Say which with subsidence_from = "zero" or "start".`;
  return { time: 0, doubt };
}

/** The time from which the model counted subsidence, in Myr. */
export function subsidenceOrigin(run: Run, monitor: Monitor): number {
  const { time, doubt } = findSubsidenceOrigin(run);
  if (doubt) monitor.warn(doubt);
  return time;
}
