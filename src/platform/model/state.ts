import { type NdArray, zeros } from "../../base/index.ts";
import { toMatrix } from "../input/grid.ts";
import type { Assembly } from "./stages.ts";
import type { Workspace } from "./workspace.ts";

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

function copyActiveLayer({ grid, active_layer: { planes } }: Workspace): NdArray {
  const copy = zeros(planes.length, grid.nx, grid.ny);
  for (const [f, plane] of planes.entries()) copy.data.set(toMatrix(plane, grid).data, f * grid.cells);
  return copy;
}

export function copyState(work: Workspace, { automaton, bed }: Assembly, step: number): State {
  return {
    step,
    sediment_height: toMatrix(work.relief.height, work.grid),
    ...(automaton && {
      ca: toMatrix(new Int32Array(automaton.cells), work.grid),
      ca_priority: [...automaton.priority],
    }),
    ...(bed && { active_layer: copyActiveLayer(work) }),
  };
}
