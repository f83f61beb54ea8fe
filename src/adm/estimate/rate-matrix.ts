import {
  checkChoice,
  checkFinite,
  checkNoneNegative,
  InputError,
  type NdArray,
  type Vector,
} from "../../base/index.ts";
import {
  asCurve,
  type CurveLike,
  countAtMost,
  identityCurve,
  type PositiveArea,
  positiveArea,
  tableCurve,
} from "../../numerics/index.ts";
import { sortedPositions } from "./checks.ts";
import { UNDEFINED_BEYOND } from "./generators.ts";
import { poissonKnots } from "./knots.ts";
import type { Sampler } from "./sampler.ts";

/** What is left out comes from {@link RATE_MATRIX_DEFAULTS}. */
export interface RateMatrix {
  readonly height: Vector;
  readonly sedrate: Vector;
  /** The support for each rate (a row) at each height (a column). */
  readonly matrix: NdArray;
  /** Knots at `height` ("deterministic", the default), or at its extremes and a Poisson process of `rate`. */
  readonly mode?: "deterministic" | "poisson" | null;
  readonly rate?: number | null;
  /** Constant beyond the heights, not undefined. */
  readonly expand_domain?: boolean | null;
  /** Turns an entry into a density. Default: the entry itself. */
  readonly transform?: CurveLike | null;
}

/** The first is the default. */
export const KNOT_MODES = ["deterministic", "poisson"] as const;

export const RATE_MATRIX_DEFAULTS = { rate: 1, expand_domain: true } as const;

function checkMatrix({ height, sedrate, matrix: { shape, data } }: RateMatrix): void {
  if (sedrate.length < 2) throw new InputError("sedrate", "needs at least two rates to span a density.");
  if (shape.length !== 2 || shape[0] !== sedrate.length || shape[1] !== height.length) {
    throw new InputError(
      "matrix",
      `must have a row for each sedrate and a column for each height (${sedrate.length} × ${height.length}), ` +
        `but is ${shape.join(" × ")}.`,
    );
  }
  const bad = data.findIndex((entry) => !Number.isFinite(entry));
  if (bad >= 0) checkFinite(`matrix[${Math.floor(bad / shape[1]) + 1}][${(bad % shape[1]) + 1}]`, data[bad]);
}

/** At each knot the rate is drawn from the matrix, read as a density that is linear over rates and between heights. */
export function sedRateFromMatrix(options: RateMatrix): Sampler<CurveLike> {
  checkMatrix(options);
  checkNoneNegative("sedrate", options.sedrate);
  checkChoice("mode", options.mode, KNOT_MODES);
  const { order: columns, sorted: heights } = sortedPositions(options.height, "height");
  const { order: rows, sorted: rates } = sortedPositions(options.sedrate, "sedrate");
  const transform = asCurve(options.transform ?? identityCurve);
  const beyond = (options.expand_domain ?? RATE_MATRIX_DEFAULTS.expand_domain) ? {} : UNDEFINED_BEYOND;

  const densityAt = (h: number): PositiveArea => {
    const below = countAtMost(heights, h) - 1;
    const above = h > heights[below] ? below + 1 : below;
    const weight = above === below ? 0 : (h - heights[below]) / (heights[above] - heights[below]);
    const density = rows.map((row) => {
      const entryAt = (column: number): number => options.matrix.data[row * columns.length + columns[column]];
      const entry = entryAt(below) + weight * (entryAt(above) - entryAt(below));
      const value = transform.at(entry);
      if (Number.isFinite(value)) return value;
      throw new InputError("transform", `must give a finite number for the entry ${entry}, but gives ${value}.`);
    });
    const area = positiveArea(tableCurve(rates, density), rates[0], rates[rates.length - 1]);
    if (area.total > 0 && area.total < Infinity) return area;
    throw new InputError("matrix", `gives no rate a positive weight at height ${h}. Leave that height out.`);
  };

  if ((options.mode ?? KNOT_MODES[0]) === "poisson") {
    const drawKnots = poissonKnots(heights[0], heights[heights.length - 1], options.rate ?? RATE_MATRIX_DEFAULTS.rate);
    return {
      draw(random) {
        const knots = drawKnots(random);
        const values = knots.map((h) => densityAt(h).quantile(random()));
        return tableCurve(knots, values, beyond);
      },
    };
  }
  const densities = Array.from(heights, densityAt);
  return {
    draw(random) {
      const values = densities.map((density) => density.quantile(random()));
      return tableCurve(heights, values, beyond);
    },
  };
}
