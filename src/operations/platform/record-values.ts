/** Schemas of what the operations on a run's record share. */
import { z } from "zod";
import type { NdArray, NumericArray, Units } from "../../base/index.ts";
import type { Location } from "../../platform/index.ts";
import {
  type GridSize,
  parseSlice,
  parseSlicePart,
  type Slice,
  type SlicePart,
  SUBSIDENCE_FROM,
} from "../../platform/index.ts";
import { inputPath, isList, listOf, Mismatch, matrix, ndarray, valueType, vector } from "../values/common.ts";

const PART = 'a position, a range such as "2:5", or ":"';

function readPart(value: unknown, axis: number): SlicePart {
  const part = typeof value === "string" ? parseSlicePart(value) : Number.isInteger(value) ? Number(value) : undefined;
  if (part === undefined) throw new Mismatch({ expected: PART, got: value }, [axis]);
  return part;
}

const PAIR = { type: "array", items: { type: ["integer", "string"] }, minItems: 2, maxItems: 2 };

/** Also taken as CarboKitten's text, such as ":,25". */
export const slice = valueType("Slice", { anyOf: [PAIR, { type: "string" }] }, (value): Slice => {
  if (isList(value) && value.length === 2) return [readPart(value[0], 0), readPart(value[1], 1)];
  const parsed = typeof value === "string" ? parseSlice(value) : undefined;
  if (!parsed) throw new Mismatch({ expected: 'a pair for x and y, such as [":", 25]', got: value });
  return parsed;
});

const gridSize = listOf(z.int().min(1))
  .refine((sizes) => sizes.length === 2, "must be a pair for x and y")
  .transform(([nx, ny]): GridSize => [nx, ny]);

export const attributes = z.record(z.string(), z.union([z.string(), z.number(), z.boolean()]));

/** The header that a file and a run have in common. */
export const HEADER = {
  tag: z.string(),
  dt: z.number(),
  time_steps: z.int(),
  n_facies: z.int(),
  subsidence_rate: z.number(),
  subsidence: z
    .object({ weights: ndarray, amounts: matrix })
    .optional()
    .describe(
      "Only if the rate varies, and `subsidence_rate` is its mean. By step n, cell (i, j) has sunk the sum over k of weights[k, i, j] · amounts[k, n].",
    ),
  grid_size: gridSize,
  axes: z.object({ x: vector, y: vector, t: vector }),
  sea_level: vector,
  initial_topography: matrix,
  facies: z.array(attributes),
};

export const HEADER_UNITS: Units = {
  dt: "Myr",
  subsidence_rate: "m/Myr",
  amounts: "m",
  x: "m",
  y: "m",
  t: "Myr",
  sea_level: "m",
  initial_topography: "m",
};

export const SET = { kind: z.enum(["volume", "slice", "column"]), slice, write_interval: z.int().min(1) };

/** A column's thickness has one axis, and is a plain vector. */
const recorded: z.ZodType<NdArray | Float64Array> = ndarray;

/** An output set in the result of a run. */
export const keptSet = z.object({
  ...SET,
  production: recorded,
  disintegration: recorded,
  deposition: recorded,
  sediment_thickness: recorded,
  active_layer: recorded.optional(),
});

/** In a result. */
export const integerMatrix: z.ZodType<NdArray<NumericArray>> = matrix;

export const runPath = inputPath.describe("An HDF5 file written by CarboKitten 0.3 or later.");

/** For an operation that gives depths or elevations. */
export const originField = {
  subsidence_from: z
    .enum(SUBSIDENCE_FROM)
    .nullish()
    .describe(
      'Only for a CarboKitten 0.5 file that does not show it: subsidence counts from time "zero" (up to 0.5.2), or from the "start" of the run (0.5.3).',
    ),
};

export const group = z
  .string()
  .nullish()
  .describe("The data set. By default the most often written one that holds the cells asked for.");

const locations = matrix
  .refine(({ shape }) => shape[0] === 0 || shape[1] === 2, "must be a list of pairs [i, j]")
  .transform(({ shape, data }) => Array.from({ length: shape[0] }, (_, n): Location => [data[2 * n], data[2 * n + 1]]));

export const locationFields = {
  group,
  locations: locations
    .nullish()
    .describe("Cells [i, j] on the whole grid, counted from 1. By default every cell of a stored column or slice."),
  labels: listOf(z.string()).nullish().describe('A distinct name for each location; by default "1", "2", ….'),
};
