/** Generators of sedimentation rates and tracer contents: each draw is a curve. */

import {
  checkChoice,
  checkFinite,
  checkNoneNegative,
  checkNotNegative,
  checkPositive,
  InputError,
  type Vector,
} from "../../base/index.ts";
import {
  type Curve,
  type CurveLike,
  checkPositions,
  drawGamma,
  drawNormal,
  interpolate,
  stepCurve,
  tableCurve,
} from "../../numerics/index.ts";
import { checkedList, checkOneEach, risingList, sortedPositions } from "./checks.ts";
import { type Distribution, independent } from "./distribution.ts";
import { poissonKnots } from "./knots.ts";
import type { FixedOrDrawn, Sampler } from "./sampler.ts";

export type CurveSource = FixedOrDrawn<CurveLike>;

export const UNDEFINED_BEYOND = { below: Number.NaN, above: Number.NaN };

export interface GammaRates {
  readonly h: Vector;
  readonly shapes: Vector;
  readonly rates: Vector;
  /** Beyond `h` the rate is undefined (1, the default) or constant (2). A pair sets below and above. */
  readonly rule?: number | Vector | null;
}

/** An independent gamma value, with mean shape ÷ rate, at each height; linear between them. */
export function sedRateGenGamma({ h, shapes, rates, rule }: GammaRates): Sampler<CurveLike> {
  const { order, sorted } = sortedPositions(h, "h");
  checkOneEach(shapes, "shapes", h.length, "height");
  checkOneEach(rates, "rates", h.length, "height");
  const shape = checkedList(shapes, "shapes", checkPositive);
  const rate = checkedList(rates, "rates", checkPositive);
  const rules = typeof rule === "number" ? [rule] : [...(rule ?? [1])];
  if (rules.length < 1 || rules.length > 2 || rules.some((side) => side !== 1 && side !== 2)) {
    throw new InputError("rule", `must be 1, 2 or a pair of these, but is [${rules.slice(0, 5).join(", ")}].`);
  }
  const [below, above] = [rules[0], rules.at(-1)].map((side) => (side === 1 ? Number.NaN : undefined));
  return {
    draw(random) {
      const values = order.map((i) => drawGamma(random, shape[i], rate[i]));
      return tableCurve(sorted, values, { below, above });
    },
  };
}

/** What is left out comes from {@link RATE_BOUNDS_DEFAULTS}. */
export interface RateBounds {
  /** Heights and values of the lower bound. */
  readonly h_l: Vector;
  readonly s_l: Vector;
  /** Heights and values of the upper bound. */
  readonly h_u: Vector;
  readonly s_u: Vector;
  /** Mean number of knots in a unit of height. */
  readonly rate?: number | null;
}

export const RATE_BOUNDS_DEFAULTS = { rate: 1 } as const;

function boundOf(heights: Vector, values: Vector, side: string): { h: Float64Array; at(h: number): number } {
  const { order, sorted } = sortedPositions(heights, `h_${side}`);
  checkOneEach(values, `s_${side}`, heights.length, `of h_${side}`);
  const given = checkedList(values, `s_${side}`);
  checkNoneNegative(`s_${side}`, given);
  const rates = Float64Array.from(order, (i) => given[i]);
  return { h: sorted, at: (h) => interpolate(sorted, rates, h) };
}

/** Uniform values between two bounds, at both ends and at Poisson knots; linear between them and undefined beyond. */
export function sedRateGenFromBounds({ h_l, s_l, h_u, s_u, rate }: RateBounds): Sampler<CurveLike> {
  const lower = boundOf(h_l, s_l, "l");
  const upper = boundOf(h_u, s_u, "u");
  const corners = Float64Array.from([...lower.h, ...upper.h]).sort();
  // Equal bounds with different corners differ by rounding.
  const crossing = corners.find((h) => lower.at(h) - upper.at(h) > 1e-12 * Math.abs(upper.at(h)));
  if (crossing !== undefined) {
    const values = `${lower.at(crossing)} against ${upper.at(crossing)}`;
    throw new InputError("s_l", `lies above the upper bound at height ${crossing}: ${values}.`);
  }
  const drawKnots = poissonKnots(corners[0], corners[corners.length - 1], rate ?? RATE_BOUNDS_DEFAULTS.rate);
  return {
    draw(random) {
      const knots = drawKnots(random);
      const values = knots.map((h) => lower.at(h) + (upper.at(h) - lower.at(h)) * random());
      return tableCurve(knots, values, UNDEFINED_BEYOND);
    },
  };
}

const binned = (borders: Vector, values: Vector): Curve => ({ ...stepCurve(borders, values), tabulated: true });

/** What is left out comes from {@link TRACER_BIN_DEFAULTS}. */
export interface TracerBins {
  readonly bin_borders: Vector;
  /** The measurement in each bin. */
  readonly df: { readonly mean: Vector; readonly sd: Vector };
  /** Raise values below `cap_val` to it. */
  readonly cap?: boolean | null;
  readonly cap_val?: number | null;
}

export const TRACER_BIN_DEFAULTS = { cap: true, cap_val: 0 } as const;

function fallingList(values: Vector, name: string): Float64Array {
  const list = checkedList(values, name);
  const bad = list.findIndex((value, i) => value >= list[i - 1]);
  if (bad < 0) return list;
  throw new InputError(
    `${name}[${bad + 1}]`,
    `is ${list[bad]}, after ${list[bad - 1]}. The values must all rise or all fall.`,
  );
}

/**
 * An independent normal content in each bin. The borders may rise or fall, and `df` follows their order. A bin includes
 * its lower border, and the outer bins extend for ever.
 */
export function stratContGenFromTracer({ bin_borders, df, cap, cap_val }: TracerBins): Sampler<CurveLike> {
  const falls = bin_borders[0] > bin_borders[bin_borders.length - 1];
  const borders = falls ? fallingList(bin_borders, "bin_borders").reverse() : risingList(bin_borders, "bin_borders");
  checkOneEach(df.mean, "df.mean", borders.length - 1, "bin");
  checkOneEach(df.sd, "df.sd", borders.length - 1, "bin");
  const means = checkedList(df.mean, "df.mean");
  const sds = checkedList(df.sd, "df.sd", checkNotNegative);
  const floor = cap_val ?? TRACER_BIN_DEFAULTS.cap_val;
  checkFinite("cap_val", floor);
  const least = (cap ?? TRACER_BIN_DEFAULTS.cap) ? floor : -Infinity;
  return {
    draw(random) {
      const contents = means.map((mean, i) => Math.max(least, drawNormal(random, mean, sds[i])));
      return binned(borders, falls ? contents.reverse() : contents);
    },
  };
}

export interface RandomTable {
  readonly x: Vector;
  readonly y: readonly Distribution[];
  /** With "constant", `x` are bin borders, one more than `y`. */
  readonly method?: "linear" | "constant" | null;
}

/** The first is the default. */
export const TABLE_METHODS = ["linear", "constant"] as const;

/** A table whose values are drawn independently. It is constant beyond its ends. */
export function randomTable({ x, y, method }: RandomTable): Sampler<CurveLike> {
  checkChoice("method", method, TABLE_METHODS);
  const draw = independent(y, "y");
  if ((method ?? TABLE_METHODS[0]) === "constant") {
    const borders = risingList(x, "x");
    checkOneEach(y, "y", borders.length - 1, "bin");
    return { draw: (random) => binned(borders, draw(random)) };
  }
  const positions = checkedList(x, "x");
  checkPositions(positions, "x");
  checkOneEach(y, "y", positions.length, "x");
  return { draw: (random) => tableCurve(positions, draw(random)) };
}
