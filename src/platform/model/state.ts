import type { NdArray, NumericArray } from "../../base/index.ts";
import type { Seed } from "../../numerics/index.ts";
import type { Physics } from "../input/setup.ts";
import type { Totals } from "./budget.ts";

/** A copy of the model's state. Matrices are [nx, ny], as users give them, and lengths are in m. */
export interface State {
  readonly step: number;
  readonly sediment_height: NdArray;
  /** With the automaton. `ca_priority` is the order that the next generation will use. */
  readonly ca?: NdArray<Int32Array>;
  readonly ca_priority?: number[];
  /** With transport: [facies, nx, ny]. */
  readonly active_layer?: NdArray;
  /** Only in a run that was given `until`. */
  readonly restart?: Restart;
}

/** A state as it comes back from a client or a file, which need not keep the type of whole numbers. */
export type GivenState = Omit<State, "ca"> & { readonly ca?: NdArray<NumericArray> };

export const RESTART_VERSION = 1;

/** The rest of what a run needs to go on. */
export interface Restart {
  readonly format_version: number;
  readonly model: string;
  readonly physics: Physics;
  /** In Myr. */
  readonly time: number;
  readonly phys_scale: number;
  /** The one that the automaton's start was drawn from. */
  readonly seed?: Seed;
  /** How far each cell has sunk since the very start. */
  readonly subsidence: NdArray;
  /** The part of that which the input's rates do not account for, if they have changed at a restart. */
  readonly surplus?: NdArray;
  /** What was deposited less what disintegrated: [facies, nx, ny]. */
  readonly rock: NdArray;
  readonly ledger: Totals;
  /** With transport. */
  readonly buffer?: SavedBuffer;
}

/** Amounts are in layers. */
export interface SavedBuffer {
  readonly sediment_buffer_size: number;
  readonly depositional_resolution: number;
  /** [facies, nx, ny]. */
  readonly top: NdArray;
  /** How many layers each cell holds beneath its top one. */
  readonly held: NdArray;
  /** Those layers: cell by cell with x running fastest, from the top down, each with an amount for every facies. */
  readonly beneath: Float64Array;
}
