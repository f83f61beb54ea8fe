import { InputError, type Monitor } from "../../base/index.ts";
import type { Setup } from "../input/setup.ts";
import type { Engine } from "../kernels/kernels.ts";
import { automatonBytes } from "../processes/automaton.ts";
import { createGrid, type Grid, planesOf } from "../processes/grid.ts";
import { TRANSPORT_PLANES } from "../processes/transport.ts";
import type { Relief } from "../processes/water-depth.ts";
import { Ledger } from "./budget.ts";

/** A field by facies, whole and plane by plane. */
export interface ByFacies {
  readonly all: Float64Array;
  readonly planes: readonly Float64Array[];
}

/** What the stages of a step share. All of it is allocated before the first step. Thicknesses are in m. */
export interface Workspace extends Engine {
  readonly setup: Setup;
  readonly grid: Grid;
  readonly ledger: Ledger;
  readonly monitor: Monitor;
  readonly relief: Relief;
  /** The water depth at the start of the step. */
  readonly depth: Float64Array;
  readonly production: ByFacies;
  readonly disintegration: ByFacies;
  readonly deposition: ByFacies;
  readonly active_layer: ByFacies;
}

/** Gives `bytes` of memory, and kernels for up to `longest` entries in a plane, and as many facies. */
export type EngineFactory = (bytes: number, longest: number, warn: Monitor["warn"]) => Engine;

const GIB = 2 ** 30;
/** WebAssembly addresses 4 GiB, of which the kernels need some for themselves. */
const MOST_FIELD_BYTES = 3 * GIB;

/** The frame, the active layer, the buffer's top layer, and what denudation removes and delivers. */
const FIELDS_BY_FACIES = 7;
const SINGLE_PLANES = 8;

/** Its arena has room for `spare` more fields by facies than the stages need. */
export function createWorkspace(setup: Setup, createEngine: EngineFactory, monitor: Monitor, spare: number): Workspace {
  const grid = createGrid(setup.box);
  const longest = Math.max(grid.plane, setup.facies.length);
  const engine = createEngine(checkedBytes(setup, grid, spare), longest, (message) => monitor.warn(message));
  const { arena } = engine;
  const topography = arena.float64(grid.plane);
  topography.set(setup.initial_topography);
  const field = (): ByFacies => byFacies({ setup, grid, arena });
  const production = field();
  return {
    ...engine,
    setup,
    grid,
    ledger: new Ledger(),
    monitor,
    relief: { sea_level: 0, subsidence: 0, topography, height: arena.float64(grid.plane) },
    depth: arena.float64(grid.plane),
    production,
    disintegration: field(),
    // Without an active layer, sediment is deposited as it is produced.
    deposition: setup.active_layer ? field() : production,
    active_layer: field(),
  };
}

export function byFacies({ setup, grid, arena }: Pick<Workspace, "setup" | "grid" | "arena">): ByFacies {
  const all = arena.float64(setup.facies.length * grid.plane);
  return { all, planes: planesOf(grid, all) };
}

function checkedBytes({ facies }: Setup, grid: Grid, spare: number): number {
  const planes = (FIELDS_BY_FACIES + spare) * facies.length + SINGLE_PLANES;
  const bytes = 8 * (planes * grid.plane + (TRANSPORT_PLANES + 1) * grid.padded) + automatonBytes(grid);
  if (bytes <= MOST_FIELD_BYTES) return bytes;
  throw new InputError(
    "input.box.grid_size",
    `${grid.nx} × ${grid.ny} cells with ${facies.length} facies need ${(bytes / GIB).toFixed(1)} GiB, ` +
      `and the limit is ${MOST_FIELD_BYTES / GIB} GiB. Use fewer, larger cells.`,
  );
}
