/** How far the ground has sunk, in a run that may have had other rates before it was restarted. */
import { fieldOf } from "../input/matrix.ts";
import { headerOf } from "../output/header.ts";
import type { Setup } from "../processes/process.ts";
import { sinkingSince } from "../record/sinking.ts";

/** For each step, a field of the subsidence by then if the input's rates have held from its t0, in m. */
export function subsidenceByInput(setup: Setup): (step: number) => Float64Array {
  const header = headerOf(setup);
  const sinking = sinkingSince(header, setup.time.t0);
  return (step) => fieldOf(setup.box, (i, j) => sinking(i * setup.box.ny + j, header.axes.t[step]));
}
