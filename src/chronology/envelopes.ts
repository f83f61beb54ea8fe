/** What follows from every member of an ensemble with t = −age and h = −depth: a proxy in time, and rates. */

import { type Adm, hiatuses, type Multiadm, sedRateAtTime, timeAt } from "../adm/index.ts";
import {
  checkAllFinite,
  checkSize,
  defaultMonitor,
  InputError,
  type Monitor,
  type NdArray,
  negated,
  type Vector,
  zeros,
} from "../base/index.ts";
import { countAtMost, finiteRange, interpolate, mergeKnots, quantile } from "../numerics/index.ts";
import { CORE_DEFAULTS, checkProb } from "./core.ts";
import { shown } from "./dates.ts";
import { type Spread, spreadOf } from "./estimate.ts";

/** Over the members that have a value there, which are the `share` of all. */
export type Envelope = Spread & { readonly share: Float64Array };

interface Labelled {
  readonly prob: number;
  readonly age_unit: string | null;
  readonly depth_unit: string | null;
}

export interface ProxyOptions {
  /** The samples, in any order. A missing value is passed over, and those of one depth are averaged. */
  readonly depth: Vector;
  readonly value: Vector;
  /** Where to give the envelope. By default 200 even steps over the samples' median ages. */
  readonly ages?: Vector | null;
  readonly prob?: number | null;
  /** Also give each member's series. */
  readonly members?: boolean | null;
}

export interface ProxyInTime extends Labelled {
  /** The age of each sample. */
  readonly samples: Spread & Record<"depth" | "value", Float64Array>;
  /** The proxy at each age. */
  readonly envelope: Envelope & { readonly age: Float64Array };
  /** A row for each member: its age of each sample, and its value at each age of the envelope. */
  readonly member_ages?: NdArray;
  readonly member_values?: NdArray;
}

export interface RateEnvelopeOptions {
  /** By default the middles of 200 even steps through the members. */
  readonly depths?: Vector | null;
  readonly ages?: Vector | null;
  readonly prob?: number | null;
}

/** In units of depth for each unit of age. */
export interface AccumulationRates extends Labelled {
  readonly by_depth: Envelope & { readonly depth: Float64Array };
  readonly by_age: Envelope & { readonly age: Float64Array };
}

const STEPS = 200;
const MOST_VALUES = 5e7;

function modelsOf(x: Adm | Multiadm): Adm[] {
  return x.kind === "adm" ? [x] : x.members.map(({ t, h }) => ({ kind: "adm", t, h, t_unit: null, l_unit: null }));
}

function labelsOf(x: Adm | Multiadm, given: number | null | undefined): Labelled {
  const prob = given ?? CORE_DEFAULTS.prob;
  checkProb("prob", prob);
  return { prob, age_unit: x.t_unit, depth_unit: x.l_unit };
}

function checkedAxis(name: string, values: Vector, models: readonly Adm[]): Float64Array {
  if (values.length === 0) throw new InputError(name, "needs at least one value.");
  checkAllFinite(name, values);
  checkSize(name, values.length * models.length, MOST_VALUES, "values", "Use fewer of these, or fewer members.");
  return new Float64Array(values);
}

function envelopeOf(rows: readonly Float64Array[], prob: number): Envelope {
  const share = new Float64Array(rows[0].length);
  const known = new Float64Array(rows.length);
  const spread = spreadOf(share.length, prob, (column) => {
    let count = 0;
    for (const row of rows) if (!Number.isNaN(row[column])) known[count++] = row[column];
    share[column] = count / rows.length;
    return known.subarray(0, count);
  });
  return { ...spread, share };
}

function matrixOf(rows: readonly Float64Array[]): NdArray {
  const matrix = zeros(rows.length, rows[0].length);
  for (const [i, row] of rows.entries()) matrix.data.set(row, i * row.length);
  return matrix;
}

const agesIn = (model: Adm, h: Float64Array): Float64Array =>
  negated(timeAt(model, h, { bdry_pts_hiat: "consistent" }));

/** Straight between the samples, and missing beyond them and within the model's hiatuses. */
function seriesIn(model: Adm, h: Float64Array, values: Float64Array, at: Float64Array): Float64Array {
  const all = agesIn(model, h);
  const [ages, known] = [all, values].map((list) => list.filter((_, i) => !Number.isNaN(all[i])));
  const gaps = hiatuses(model);
  return at.map((age) =>
    age >= ages[0] && age <= ages[ages.length - 1] && !gaps.some(({ start, end }) => -age > start && -age < end)
      ? interpolate(ages, known, age)
      : Number.NaN,
  );
}

/** Puts a series through every member, so that the envelope holds the error of the ages, and none of the proxy's own. */
export function proxyInTime(x: Adm | Multiadm, options: ProxyOptions, monitor: Monitor = defaultMonitor): ProxyInTime {
  const models = modelsOf(x);
  const labels = labelsOf(x, options.prob);
  const [depth, value] = [checkedAxis("depth", options.depth, models), new Float64Array(options.value)];
  if (value.length !== depth.length) {
    throw new InputError("value", `has ${value.length} entries, but depth has ${depth.length}.`);
  }
  checkAllFinite(
    "value",
    value.map((entry) => entry || 0),
  );
  const h = negated(depth);
  const memberAges = models.map((model) => agesIn(model, h));
  const { share, ...sampleAges } = envelopeOf(memberAges, labels.prob);
  const measured = (list: Float64Array): Float64Array => list.filter((_, i) => share[i] > 0 && !Number.isNaN(value[i]));
  const series = mergeKnots(measured(depth), measured(value));
  const [low, high] = finiteRange(models.map((model) => model.h));
  const span = `the models, which span the depths ${shown(-high)} to ${shown(-low)}`;
  if (series.x.length < 2) throw new InputError("depth", `needs values at two depths or more within ${span}.`);
  const outside = share.filter((part) => part === 0).length;
  if (outside > 0) {
    monitor.warn(`${outside} of the samples lie outside ${span}, and have no age. Widen the estimator's depths.`);
  }
  const [young, old] = finiteRange([measured(sampleAges.median)]);
  const even = Array.from({ length: STEPS + 1 }, (_, i) => (i === STEPS ? old : young + ((old - young) * i) / STEPS));
  const age = checkedAxis("ages", options.ages ?? even, models);
  const heights = negated(series.x);
  const memberValues = models.map((model) => seriesIn(model, heights, series.y, age));
  return {
    samples: { depth, value, ...sampleAges },
    envelope: { age, ...envelopeOf(memberValues, labels.prob) },
    ...(options.members && { member_ages: matrixOf(memberAges), member_values: matrixOf(memberValues) }),
    ...labels,
  };
}

/** The rate of the bed above each height, or at the top of that below it. A hiatus has no bed. */
function ratesOfBeds({ t, h }: Adm, heights: Float64Array): Float64Array {
  const top = h[h.length - 1];
  return heights.map((height) => {
    const k = height === top ? h.indexOf(top) : countAtMost(h, height);
    return (h[k] - h[k - 1]) / (t[k] - t[k - 1]);
  });
}

/** The slope of every member. It is 0 during a hiatus, and infinite within a slump. */
export function accumulationRates(x: Adm | Multiadm, options: RateEnvelopeOptions = {}): AccumulationRates {
  const models = modelsOf(x);
  const labels = labelsOf(x, options.prob);
  const middles = (axis: "t" | "h"): number[] => {
    const ends = [(list: Float64Array) => list[list.length - 1], (list: Float64Array) => list[0]];
    const [from, to] = ends.map(
      (end) =>
        -quantile(
          Float64Array.from(models, (model) => end(model[axis])),
          0.5,
        ),
    );
    return Array.from({ length: STEPS }, (_, i) => from + ((to - from) * (i + 0.5)) / STEPS);
  };
  const depth = checkedAxis("depths", options.depths ?? middles("h"), models);
  const age = checkedAxis("ages", options.ages ?? middles("t"), models);
  const [h, t] = [depth, age].map(negated);
  const [atDepths, atAges] = [models.map((one) => ratesOfBeds(one, h)), models.map((one) => sedRateAtTime(one, t))];
  return {
    by_depth: { depth, ...envelopeOf(atDepths, labels.prob) },
    by_age: { age, ...envelopeOf(atAges, labels.prob) },
    ...labels,
  };
}
