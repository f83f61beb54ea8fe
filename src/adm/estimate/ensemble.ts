/** What both estimators share: tie points cut the section into stretches, and each is dated on its own. */

import { InputError, type Monitor, type Vector } from "../../base/index.ts";
import {
  asCurve,
  type Curve,
  findNegative,
  joinPieces,
  type Random,
  type Reading,
  type Seeded,
  seedOrDraw,
  warnOfCoverage,
} from "../../numerics/index.ts";
import type { ModelUnits, Multiadm } from "../model.ts";
import { checkEnsembleSize, checkOneEach, risingList } from "./checks.ts";
import { checkNotAges } from "./direction.ts";
import type { CurveSource } from "./generators.ts";
import { drawFrom, isSampler, memberStream } from "./sampler.ts";
import type { TiePointSource } from "./tie-samplers.ts";

/** What is left out comes from {@link ESTIMATE_DEFAULTS}. */
export interface EstimateOptions extends Partial<ModelUnits>, Seeded {
  /** Heights and times of the tie points: equally many, and strictly rising in every draw. */
  readonly h_tp: TiePointSource;
  readonly t_tp: TiePointSource;
  /** The heights to date, strictly rising. */
  readonly h: Vector;
  /** Number of members. */
  readonly no_of_rep?: number | null;
}

export const ESTIMATE_DEFAULTS = { no_of_rep: 100 } as const;

/** From the tie point (h0, t0) to the next. Beyond the outer tie points, h1 and t1 are both +∞ or both −∞. */
export interface Stretch {
  readonly h0: number;
  readonly t0: number;
  readonly h1: number;
  readonly t1: number;
  /** The heights strictly inside, in order from h0. */
  readonly heights: readonly number[];
}

/** Gives the times of a stretch's heights. */
export type Clock = (stretch: Stretch) => number[];

/** The sums of `between` from `start` to each of `heights` in turn. */
export function runningSums(
  start: number,
  heights: readonly number[],
  between: (from: number, to: number) => number,
): number[] {
  let sum = 0;
  return heights.map((height, i) => {
    sum += between(i === 0 ? start : heights[i - 1], height);
    return sum;
  });
}

/** A member of the ensemble, with the tie points that were drawn for it. */
export interface Member {
  readonly index: number;
  readonly random: Random;
  readonly tieH: Float64Array;
  readonly tieT: Float64Array;
}

type CurveName = "sed_rate_gen" | "strat_cont_gen" | "time_cont_gen";

function readingOf(name: CurveName, h: Vector, { tieH, tieT }: Member): Reading {
  if (name === "time_cont_gen") return { from: tieT[0], to: tieT[tieT.length - 1], of: "the tie points" };
  const [from, to] = [Math.min(h[0], tieH[0]), Math.max(h[h.length - 1], tieH[tieH.length - 1])];
  return { from, to, of: "the heights" };
}

/**
 * Gives each member its curve from the parameter `name`. The members share the work on a long, fixed one.
 * The first member's curve stands for all in the warnings.
 */
export function memberCurves<Name extends CurveName>(
  options: EstimateOptions & Record<Name, CurveSource>,
  name: Name,
  monitor: Monitor,
): (member: Member) => Curve {
  const { h } = options;
  const source: CurveSource = options[name];
  if (isSampler(source)) {
    return (member) => {
      const drawn = asCurve(drawFrom(source, name, member.random, member.index));
      if (member.index === 0) warnOfCoverage(name, drawn, readingOf(name, h, member), monitor);
      return drawn;
    };
  }
  const fixed = asCurve(source);
  // A member crosses every joined piece and enters one for each height, and this size makes the two cost the same.
  const size = Math.sqrt((fixed.corners?.length ?? 0) / h.length);
  const curve = size > 2 ? joinPieces(fixed, size) : fixed;
  return (member) => {
    if (member.index > 0) return curve;
    const reading = readingOf(name, h, member);
    warnOfCoverage(name, fixed, reading, monitor);
    // A negative sedimentation rate is refused where it is needed.
    const negative = name !== "sed_rate_gen" && findNegative(fixed, reading.from, reading.to);
    if (negative)
      monitor.warn(`${name} is ${negative.y} at ${negative.x}, but an amount of tracer cannot be negative.`);
    return curve;
  };
}

function dateSection(h: Float64Array, tieH: Float64Array, tieT: Float64Array, clock: Clock): Float64Array {
  const t = new Float64Array(h.length);
  let next = 0;
  const takeBelow = (limit: number): number[] => {
    const heights: number[] = [];
    while (next < h.length && h[next] < limit) heights.push(h[next++]);
    return heights;
  };
  const lowest = takeBelow(tieH[0]).reverse();
  if (lowest.length > 0) {
    t.set(clock({ h0: tieH[0], t0: tieT[0], h1: -Infinity, t1: -Infinity, heights: lowest }).reverse());
  }
  for (let k = 0; k < tieH.length && next < h.length; k++) {
    if (h[next] === tieH[k]) t[next++] = tieT[k];
    const [h1, t1] = k + 1 < tieH.length ? [tieH[k + 1], tieT[k + 1]] : [Infinity, Infinity];
    if (next === h.length || h[0] >= h1) continue;
    const first = next;
    t.set(clock({ h0: tieH[k], t0: tieT[k], h1, t1, heights: takeBelow(h1) }), first);
  }
  // Rounding must not turn time back within a stretch that takes next to none.
  for (let i = 1; i < t.length; i++) t[i] = Math.max(t[i], t[i - 1]);
  const endless = t.findIndex((time) => !Number.isFinite(time));
  if (endless >= 0) throw new InputError("h", `height ${h[endless]} has no finite time. Check the curves' scale.`);
  return t;
}

/** Draws the members, each with its own tie points and its own clock. */
export function estimateEnsemble(
  options: EstimateOptions,
  drawClock: (member: Member) => Clock,
  monitor: Monitor,
): Multiadm {
  const h = risingList(options.h, "h");
  const count = options.no_of_rep ?? ESTIMATE_DEFAULTS.no_of_rep;
  checkEnsembleSize(count, "no_of_rep", h.length);
  const seed = seedOrDraw(options.seed);
  if (isSampler(options.t_tp) && options.t_tp.doubt) monitor.warn(`t_tp: ${options.t_tp.doubt}`);
  const members = Array.from({ length: count }, (_, member) => {
    const random = memberStream(seed, member);
    try {
      const tieH = risingList(drawFrom(options.h_tp, "h_tp", random, member), "h_tp");
      const tieT = risingList(drawFrom(options.t_tp, "t_tp", random, member), "t_tp");
      checkOneEach(tieT, "t_tp", tieH.length, "height of h_tp");
      if (member === 0) checkNotAges(tieT, options.t_unit);
      const t = dateSection(h, tieH, tieT, drawClock({ index: member, random, tieH, tieT }));
      monitor.progress(member + 1, count);
      return { t, h };
    } catch (error) {
      if (!(error instanceof InputError) || member === 0) throw error;
      throw new InputError(`${error.subject}, member ${member + 1}`, error.fault);
    }
  });
  if (h.length === 1) monitor.warn("One height makes no model, so other operations will refuse the result. Give two.");
  return { kind: "multiadm", members, t_unit: options.t_unit ?? null, l_unit: options.l_unit ?? null, seed };
}
