/** One cell's history as functions of time, in Myr, and of height above the initial topography, in m. */
import { sumOf, type TableFunction } from "../../numerics/index.ts";
import { keepSurviving, THINNEST_BED } from "../../platform/index.ts";
import { faciesSteps, type Interval, type Steps } from "./facies.ts";

/** A value for each of two or more records, in m. The last two fields have a series for each facies. */
export interface ColumnHistory {
  readonly time: Float64Array;
  readonly sediment_thickness: Float64Array;
  readonly water_depth: Float64Array;
  readonly deposition: readonly Float64Array[];
  readonly stratigraphic_column: readonly Float64Array[];
}

export interface ColumnFunctions {
  readonly adm: {
    readonly kind: "adm";
    readonly t: Float64Array;
    readonly h: Float64Array;
    readonly t_unit: string | null;
    readonly l_unit: string | null;
  };
  /** Linear between the records, and negative while the cell is exposed. */
  readonly water_depth_in_time: TableFunction;
  /** The depth at which the rock was laid down. It steps at a hiatus, and is missing in the initial sediment. */
  readonly water_depth_in_height: TableFunction;
  /** The facies of which most is being laid down, whether or not that survives; "none" while nothing is. */
  readonly facies_in_time: Steps<string[]>;
  /** The facies of which the rock holds most; "none" outside the column. */
  readonly facies_in_height: Steps<string[]>;
  /** By facies, from 0 to 1. */
  readonly facies_shares_in_time: Record<string, Steps<Float64Array>>;
  readonly facies_shares_in_height: Record<string, Steps<Float64Array>>;
}

/** What is left of the sediment that one record added. That of record 0 is the initial sediment. */
interface Bed {
  readonly record: number;
  readonly base: number;
  readonly top: number;
}

function bedsOf(heights: Float64Array): Bed[] {
  const beds = Array.from(heights, (top, record) => ({ record, base: record === 0 ? 0 : heights[record - 1], top }));
  return beds.filter(({ base, top }) => top > base);
}

/**
 * The surface rose from Hᵣ₋₁ to Hᵣ while the depth went from wᵣ₋₁ to wᵣ, so the rock at height h formed under
 * w = wᵣ₋₁ + (wᵣ − wᵣ₋₁)(h − Hᵣ₋₁) / (Hᵣ − Hᵣ₋₁). A bed whose top was eroded ends before it reaches wᵣ.
 */
function depthInHeight({ water_depth, sediment_thickness }: ColumnHistory, beds: readonly Bed[]): TableFunction {
  const x: number[] = [];
  const y: number[] = [];
  for (const { record, base, top } of beds) {
    const [first, last] = record === 0 ? [Number.NaN, Number.NaN] : water_depth.subarray(record - 1);
    const lost = (sediment_thickness[record] - top) / (sediment_thickness[record] - base);
    if (y.at(-1) !== first) {
      x.push(base);
      y.push(first);
    }
    x.push(top);
    y.push(last - lost * (last - first));
  }
  if (beds.length === 0) return { kind: "table", x: Float64Array.of(0), y: Float64Array.of(Number.NaN) };
  return { kind: "table", x: Float64Array.from(x), y: Float64Array.from(y) };
}

/** The amount of each facies at a record, unless together they are too thin to have a facies. */
function bedAt(byFacies: readonly Float64Array[], record: number): number[] | undefined {
  const amounts = byFacies.map((series) => series[record]);
  return sumOf(amounts) >= THINNEST_BED ? amounts : undefined;
}

export function functionsOf(history: ColumnHistory, faciesNames: readonly string[]): ColumnFunctions {
  const { time, water_depth, deposition, stratigraphic_column } = history;
  const heights = keepSurviving(history.sediment_thickness.slice(), time.length);
  const beds = bedsOf(heights);

  const nothing = faciesNames.map(() => 0);
  // A record holds what was laid down since the one before.
  const periods = Array.from(
    time.subarray(0, -1),
    (start, before): Interval => ({ start, amounts: bedAt(deposition, before + 1) ?? nothing }),
  );
  // The stratigraphic column erodes each facies on its own, and so may leave nothing of a bed that has a thickness.
  const layers = beds.map(
    ({ record, base }): Interval => ({
      start: base,
      amounts: bedAt(stratigraphic_column, record) ?? deposition.map((series) => series[record]),
    }),
  );
  const inTime = faciesSteps(periods, time[time.length - 1], faciesNames);
  const inHeight = faciesSteps(layers, heights[heights.length - 1], faciesNames);
  return {
    adm: { kind: "adm", t: time.slice(), h: heights, t_unit: "Myr", l_unit: "m" },
    water_depth_in_time: { kind: "table", x: time.slice(), y: water_depth.slice() },
    water_depth_in_height: depthInHeight(history, beds),
    facies_in_time: inTime.dominant,
    facies_in_height: inHeight.dominant,
    facies_shares_in_time: inTime.shares,
    facies_shares_in_height: inHeight.shares,
  };
}
