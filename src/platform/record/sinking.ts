/** How far the ground of a run has sunk. Every depth and elevation that is derived from a record comes through here. */
import type { Monitor } from "../../base/index.ts";
import type { Header, Run } from "./run.ts";
import { subsidenceOrigin } from "./subsidence.ts";

/**
 * The subsidence of a cell (see `cellAt`) by a time in Myr, in m; negative after uplift.
 * The cell's basement then lies at its initial topography less this.
 */
export type Sinking = (cell: number, time: number) => number;

/** `origin` is the time from which a steady rate counts. */
export function sinkingSince(header: Pick<Header, "subsidence_rate" | "axes">, origin: number): Sinking {
  return (_, time) => header.subsidence_rate * (time - origin);
}

/** Warns if the run leaves a doubt about its origin. */
export function sinkingOf(run: Run, monitor: Monitor): Sinking {
  return sinkingSince(run.header, subsidenceOrigin(run, monitor));
}
