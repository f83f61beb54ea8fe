import {
  checkAllFinite,
  checkCount,
  checkShare,
  InputError,
  type NdArray,
  type Vector,
  zeros,
} from "../../base/index.ts";
import { type AbundanceInput, alignSpecies, readAbundances } from "../abundance.ts";
import { AXES } from "./axes.ts";
import { transformPiecewise, weighSpecies } from "./prepare.ts";

/** The parts of a `decorana` result that scores are read from. */
export interface Ordination {
  readonly rproj: NdArray;
  readonly cproj: NdArray;
  readonly species: readonly string[];
  readonly origin: Vector;
  readonly v?: Vector | null;
  readonly before?: Vector | null;
  readonly after?: Vector | null;
}

/** Defaults: {@link SCORES_DEFAULTS}. */
export interface ScoresOptions {
  readonly display?: "sites" | "species";
  /** Axes, counted from 1. */
  readonly choices?: Vector;
  /** Measure from the weighted mean of the axis and not from its lowest sample. */
  readonly origin?: boolean;
}

export const SCORES_DEFAULTS = { display: "sites", choices: [1, 2, 3, 4], origin: true } as const;

/** Defaults: {@link PREDICT_DEFAULTS}. */
export interface PredictOptions {
  /** By default the fitted samples. */
  readonly newdata?: AbundanceInput | null;
  /** How many axes. */
  readonly rank?: number;
}

export const PREDICT_DEFAULTS = { rank: AXES } as const;

export function matrixOfColumns(columns: readonly Float64Array[]): NdArray {
  const matrix = zeros(columns[0].length, columns.length);
  for (const [k, column] of columns.entries()) {
    for (let i = 0; i < column.length; i++) matrix.data[i * columns.length + k] = column[i];
  }
  return matrix;
}

function columnOf({ shape, data }: NdArray, k: number, origin = 0): Float64Array {
  return Float64Array.from({ length: shape[0] }, (_, i) => data[i * shape[1] + k] - origin);
}

/** Gives the chosen axes, counted from 0. */
export function readAxes(name: string, choices: Vector): number[] {
  checkCount(`the number of ${name}`, choices.length, AXES);
  for (const choice of choices) checkCount(name, choice, AXES);
  return Array.from(choices, (choice) => choice - 1);
}

function checkOrdination(name: string, { rproj, cproj, species, origin, v }: Ordination): void {
  const expect = (field: string, size: number, expected: number, what: string): void => {
    if (size === expected) return;
    throw new InputError(
      `${name}.${field}`,
      `has ${size} ${what}, not ${expected}. Give the result of decorana as it is.`,
    );
  };
  expect("rproj", rproj.shape[1], AXES, "columns");
  expect("cproj", cproj.shape[1], AXES, "columns");
  expect("cproj", cproj.shape[0], species.length, "rows");
  expect("origin", origin.length, AXES, "values");
  checkAllFinite(`${name}.origin`, origin);
  if (!v) return;
  expect("v", v.length, species.length, "values");
  for (const weight of v) checkShare(`${name}.v`, weight);
}

/** Σ b_j y_j / Σ b_j − origin for each row b, over the species that have a score y; NaN if it holds none of them. */
export function passiveScores(counts: Float64Array, y: Float64Array, origin: number): Float64Array {
  const scores = new Float64Array(counts.length / y.length);
  for (let i = 0; i < scores.length; i++) {
    let sum = 0;
    let total = 0;
    for (let j = 0; j < y.length; j++) {
      if (Number.isNaN(y[j])) continue;
      const count = counts[i * y.length + j];
      sum += count * y[j];
      total += count;
    }
    scores[i] = sum / total - origin;
  }
  return scores;
}

/** Sample or species scores, a column for each chosen axis. */
export function scoresDecorana(x: Ordination, options: ScoresOptions = {}): NdArray {
  const {
    display = SCORES_DEFAULTS.display,
    choices = SCORES_DEFAULTS.choices,
    origin = SCORES_DEFAULTS.origin,
  } = options;
  checkOrdination("x", x);
  if (display !== "sites" && display !== "species") {
    throw new InputError("display", `must be "sites" or "species", but is "${display}"`);
  }
  const scores = display === "sites" ? x.rproj : x.cproj;
  return matrixOfColumns(readAxes("choices", choices).map((k) => columnOf(scores, k, origin ? x.origin[k] : 0)));
}

/** Places samples in a finished ordination without changing it, after preparing them as the fitted ones were. */
export function predictDecorana(object: Ordination, options: PredictOptions = {}): NdArray {
  const { newdata, rank = PREDICT_DEFAULTS.rank } = options;
  checkOrdination("object", object);
  checkCount("rank", rank, AXES);
  const axes = Array.from({ length: rank }, (_, k) => k);
  if (!newdata) return scoresDecorana(object, { choices: axes.map((k) => k + 1) });
  const { counts } = alignSpecies("newdata", readAbundances("newdata", newdata), "the ordination", object);
  const transformed = transformPiecewise(counts, object.before, object.after);
  const prepared = object.v ? weighSpecies(transformed, object.v) : transformed;
  return matrixOfColumns(axes.map((k) => passiveScores(prepared, columnOf(object.cproj, k), object.origin[k])));
}
