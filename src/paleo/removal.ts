/** Ecology and taphonomy: each item stays or goes independently, and the order is kept. */

import { createFossils, type Fossils, filterFossils } from "../adm/index.ts";
import {
  asFloat64,
  checkShare,
  defaultMonitor,
  InputError,
  isRecord,
  type Monitor,
  type Vector,
} from "../base/index.ts";
import { identityCurve, type Random, randomStream, type Seeded } from "../numerics/index.ts";
import { type CharMat, createCharMat, filterTaxa } from "./char-mat.ts";
import { type ChanceWatcher, chanceWatcher, warnOfGradientAt, watched } from "./doubts.ts";
import { type Chance, chanceOf, type Gradient, type Niche } from "./evaluate.ts";
import { type PlacedSpecimens, samplePositions } from "./specimens.ts";

/** What a niche can act on: events, specimens or fossils. */
export type Occurrences = Vector | PlacedSpecimens<Vector> | Fossils<Vector>;

/** What is left of `X`. */
export type Remains<X> = X extends Vector
  ? Float64Array
  : X extends { kind: "pre_paleo_ts" }
    ? X extends { t: Vector }
      ? Extract<PlacedSpecimens, { t: Vector }>
      : Extract<PlacedSpecimens, { h: Vector }>
    : X extends { kind: "fossils" }
      ? Fossils
      : CharMat;

export type RemovalOptions = Seeded;

/** An event whose chance is unknown stays, as NaN. `watch` is told of a chance outside [0, 1]. */
function keepEvents(
  given: Vector,
  chance: (event: number, index: number) => number,
  random: Random,
  watch?: ChanceWatcher,
): Float64Array {
  const events = asFloat64(given);
  const kept = new Float64Array(events.length);
  let count = 0;
  for (let i = 0; i < events.length; i++) {
    const p = chance(events[i], i);
    if (p < 0 || p > 1) watch?.(p, events[i]);
    if (Number.isNaN(p)) kept[count++] = Number.NaN;
    else if (random() < p) kept[count++] = events[i];
  }
  return kept.slice(0, count);
}

function keepSpecimens(x: PlacedSpecimens<Vector>, chance: Chance, random: Random): object {
  const positions = samplePositions(x);
  const vals = x.vals.map((sample, i) => {
    const p = chance(positions[i]);
    return asFloat64(sample).filter(() => random() < p);
  });
  return { ...x, [x.t ? "t" : "h"]: positions, vals };
}

const isEvents = (x: Occurrences | CharMat): x is Vector => !isRecord(x);

function positionsOf(x: Occurrences | CharMat): Vector {
  if (isEvents(x)) return x;
  if (x.kind === "pre_paleo_ts") return samplePositions(x);
  return (x.kind === "fossils" ? x.hmin : x.pos) ?? [];
}

function keepItems(x: Occurrences | CharMat, given: Chance, random: Random, watch: ChanceWatcher): object {
  if (isEvents(x)) return keepEvents(x, given, random, watch);
  const chance = watched(given, watch);
  switch (x.kind) {
    case "pre_paleo_ts":
      return keepSpecimens(x, chance, random);
    case "fossils":
      return filterFossils(createFossils(x), (row) => random() < chance((x.hmin[row] + x.hmax[row]) / 2));
    case "char_mat": {
      const { pos } = x;
      if (!pos) throw new InputError("x.pos", "is missing. Give each taxon a time or height.");
      return filterTaxa(createCharMat(x), (row) => random() < chance(pos[row]));
    }
    default:
      throw new InputError("x", "must be a list of events, specimens, fossils or a character matrix");
  }
}

/** Keeps each event with the probability that `probability` gives there, clamped to [0, 1] with a warning. */
export function thin(
  x: Vector,
  probability: Gradient,
  { seed }: RemovalOptions = {},
  monitor: Monitor = defaultMonitor,
): Float64Array {
  warnOfGradientAt("thin", probability, x, monitor);
  return keepEvents(
    x,
    chanceOf(identityCurve, probability),
    randomStream(seed, "thinning"),
    chanceWatcher("thin", monitor),
  );
}

/** `prob` is the chance to stay: one number, or one for each element. */
export function probRemove(x: Vector, prob: number | Vector, { seed }: RemovalOptions = {}): Float64Array {
  const chances = typeof prob === "number" ? [prob] : prob;
  const shared = chances.length === 1;
  if (!shared && chances.length !== x.length) {
    throw new InputError(
      "prob",
      `must be one number, or one for each of the ${x.length} in x, but has ${chances.length}`,
    );
  }
  for (let i = 0; i < chances.length; i++) {
    if (chances[i] < 0 || chances[i] > 1) checkShare(shared ? "prob" : `prob[${i + 1}]`, chances[i]);
  }
  return keepEvents(x, (_, i) => chances[shared ? 0 : i], randomStream(seed, "removal"));
}

/** Keeps each event, specimen or fossil with the probability niche(gradient(position)), clamped to [0, 1] with a warning. */
export function applyNiche<X extends Occurrences>(
  x: X,
  niche: Niche,
  gradient: Gradient,
  { seed }: RemovalOptions = {},
  monitor: Monitor = defaultMonitor,
): Remains<X> {
  if (isRecord(x) && String(x.kind) === "char_mat") {
    throw new InputError("x", "is a character matrix, to which only taphonomy can be applied");
  }
  warnOfGradientAt("gc", gradient, positionsOf(x), monitor);
  const watch = chanceWatcher("niche_def", monitor);
  return keepItems(x, chanceOf(niche, gradient), randomStream(seed, "niche"), watch) as Remains<X>;
}

/** Like `applyNiche`, with the probability potential(conditions(position)). Also takes a character matrix. */
export function applyTaphonomy<X extends Occurrences | CharMat>(
  x: X,
  potential: Niche,
  conditions: Gradient,
  { seed }: RemovalOptions = {},
  monitor: Monitor = defaultMonitor,
): Remains<X> {
  warnOfGradientAt("ctc", conditions, positionsOf(x), monitor);
  const watch = chanceWatcher("pres_potential", monitor);
  return keepItems(x, chanceOf(potential, conditions), randomStream(seed, "taphonomy"), watch) as Remains<X>;
}
