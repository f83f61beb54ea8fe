import type { NdArray } from "../../base/index.ts";

/** A copy of the model's state. Matrices are [nx, ny], as users give them, and lengths are in m. */
export interface State {
  readonly step: number;
  readonly sediment_height: NdArray;
  /** With the automaton. `ca_priority` is the order that the next generation will use. */
  readonly ca?: NdArray<Int32Array>;
  readonly ca_priority?: number[];
  /** With transport: [facies, nx, ny]. */
  readonly active_layer?: NdArray;
}
