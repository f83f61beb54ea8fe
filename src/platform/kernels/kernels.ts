import { sumOf } from "../../numerics/index.ts";
import { pad } from "../model/grid.ts";
import { addBoth, addScaled } from "../model/planes.ts";
import { updateCells } from "../processes/automaton/cells.ts";
import { popAll, pushAll } from "../processes/bed/buffer.ts";
import { wearDown } from "../processes/disintegration/wear.ts";
import { waterDepth } from "../processes/flooding/water-depth.ts";
import { settle } from "../processes/lithification/settle.ts";
import { grow } from "../processes/production/growth.ts";
import { advance, expandedWeights, fluxWeights, sampleWaves, unpadClipped } from "../processes/transport/stencil.ts";
import { Arena } from "./arena.ts";

/** The loops in which a run spends its time, as their readable definitions. Each has a tuned twin. */
const plainKernels = {
  sum: sumOf as (values: Float64Array) => number,
  addBoth,
  addScaled,
  updateCells,
  waterDepth,
  grow,
  wearDown,
  popAll,
  pad,
  sampleWaves,
  expandedWeights,
  fluxWeights,
  advance,
  unpadClipped,
  settle,
  pushAll,
};

export type Kernels = typeof plainKernels;

/** Kernels with the memory that they work on: every array given to one must come from `arena`. */
export interface Engine {
  readonly kernels: Kernels;
  readonly arena: Arena;
}

/** What aligning the arrays of an arena may waste. */
export const SPARE_BYTES = 8192;

export function plainEngine(bytes: number): Engine {
  return { kernels: plainKernels, arena: new Arena(new ArrayBuffer(bytes + SPARE_BYTES)) };
}
