import {
  checkNotNegative,
  defaultMonitor,
  InputError,
  type Monitor,
  type NdArray,
  type Vector,
} from "../../base/index.ts";
import { type AbundanceInput, readAbundances } from "../abundance.ts";
import { communityOf, forAllSpecies } from "./averaging.ts";
import { AXES, AXIS_DEFAULTS, type AxisSettings, findAxes } from "./axes.ts";
import { additiveEigenvalues, totalInertia, varianceRatio } from "./inertia.ts";
import { DOWNWEIGHT_DEFAULTS, rarityWeights, transformPiecewise, weighSpecies } from "./prepare.ts";
import { matrixOfColumns } from "./scores.ts";
import { extremes } from "./vectors.ts";

/** Defaults: {@link DECORANA_DEFAULTS}. */
export interface DecoranaOptions {
  /** 1 downweights rare species. */
  readonly iweigh?: number;
  /** Rescaling cycles for each axis. */
  readonly iresc?: number;
  /** 1 gives plain reciprocal averaging, without detrending or rescaling. */
  readonly ira?: number;
  /** Detrending segments, brought into 10…46. */
  readonly mk?: number;
  /** Axes shorter than this are not stretched. */
  readonly short?: number;
  /** Points of a piecewise linear transformation of the positive abundances. */
  readonly before?: Vector | null;
  readonly after?: Vector | null;
}

export const DECORANA_DEFAULTS = { iweigh: 0, ...AXIS_DEFAULTS } as const;

/** An ordination on four axes, with the settings as they were used. */
export interface Decorana extends AxisSettings {
  /** Sample and species scores, a column an axis. A species that never occurs has NaN. */
  readonly rproj: NdArray;
  readonly cproj: NdArray;
  readonly species: string[];
  /** The weighted mean of each axis's scores. */
  readonly origin: Float64Array;
  readonly axis_lengths: Float64Array;
  /** Of the final axes; of the iteration, before rescaling; and additive. The last two are null with `ira`. */
  readonly evals: Float64Array;
  readonly evals_decorana: Float64Array | null;
  readonly evals_ortho: Float64Array | null;
  readonly totchi: number;
  /** Row and column sums after transformation and downweighting. */
  readonly aidot: Float64Array;
  readonly adotj: Float64Array;
  /** The species' weights; null without downweighting. */
  readonly v: Float64Array | null;
  readonly fraction: number | null;
  readonly iweigh: number;
  readonly before: Float64Array | null;
  readonly after: Float64Array | null;
  readonly warnings: string[];
}

const MOST_CYCLES = 1000;

function readSettings(options: DecoranaOptions): AxisSettings & { iweigh: number } {
  const {
    iweigh = DECORANA_DEFAULTS.iweigh,
    iresc = DECORANA_DEFAULTS.iresc,
    ira = DECORANA_DEFAULTS.ira,
    mk = DECORANA_DEFAULTS.mk,
    short = DECORANA_DEFAULTS.short,
  } = options;
  for (const [name, flag] of Object.entries({ iweigh, ira })) {
    if (flag !== 0 && flag !== 1) throw new InputError(name, `must be 0 or 1, but is ${flag}`);
  }
  if (!Number.isInteger(iresc) || iresc < 0 || iresc > MOST_CYCLES) {
    throw new InputError("iresc", `must be a whole number from 0 to ${MOST_CYCLES}, but is ${iresc}`);
  }
  if (!Number.isInteger(mk)) throw new InputError("mk", `must be a whole number, but is ${mk}`);
  checkNotNegative("short", short);
  return { iweigh, iresc: ira ? 0 : iresc, ira, mk: Math.max(10, Math.min(46, mk)), short };
}

/** Detrended correspondence analysis (Hill & Gauch 1980). Scores are in standard deviations of species turnover. */
export function decorana(
  veg: AbundanceInput,
  options: DecoranaOptions = {},
  monitor: Monitor = defaultMonitor,
): Decorana {
  const settings = readSettings(options);
  const { before, after, mk = settings.mk } = options;
  if (mk !== settings.mk)
    monitor.warn(`mk must be from 10 to 46, but is ${mk}. As in vegan, it counts as ${settings.mk}.`);
  const { species, counts } = readAbundances("veg", veg);
  const width = species.length;
  const transformed = transformPiecewise(counts, before, after);
  const { fraction } = DOWNWEIGHT_DEFAULTS;
  const v = settings.iweigh ? rarityWeights(transformed, width, fraction) : null;
  const name = before ? "veg, transformed by before and after" : "veg";
  const table = communityOf(name, v ? weighSpecies(transformed, v) : transformed, width);
  const warnings: string[] = [];
  const axes = findAxes(table, AXES, settings, (message) => warnings.push(message));
  for (const message of warnings) monitor.warn(message);
  const eigenvalues = Float64Array.from(axes, (axis) => axis.eigenvalue);
  return {
    rproj: matrixOfColumns(axes.map(({ x }) => x)),
    cproj: matrixOfColumns(axes.map(({ y }) => forAllSpecies(table, y, width, Number.NaN))),
    species: [...species],
    origin: Float64Array.from(axes, (axis) => axis.origin),
    axis_lengths: Float64Array.from(axes, ({ x }) => extremes(x).reduce((lowest, highest) => highest - lowest)),
    evals: settings.ira ? eigenvalues : Float64Array.from(axes, (axis) => varianceRatio(table, axis)),
    evals_decorana: settings.ira ? null : eigenvalues,
    evals_ortho: settings.ira ? null : additiveEigenvalues(table, axes),
    totchi: totalInertia(table),
    aidot: table.r,
    adotj: forAllSpecies(table, table.c, width, 0),
    v,
    fraction: v ? fraction : null,
    ...settings,
    before: before ? new Float64Array(before) : null,
    after: after ? new Float64Array(after) : null,
    warnings,
  };
}
