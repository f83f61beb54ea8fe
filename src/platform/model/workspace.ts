import { InputError, type Monitor } from "../../base/index.ts";
import { sumOf } from "../../numerics/index.ts";
import type { Engine } from "../kernels/kernels.ts";
import { deposition } from "../processes/deposition/process.ts";
import { has, type Part, type Process, type Setup, settingsOf, type Workspace } from "../processes/process.ts";
import { Ledger } from "./budget.ts";
import { type ByFacies, createGrid, type Grid, planesOf } from "./grid.ts";

/** Gives `bytes` of memory, and kernels for up to `longest` entries in a plane, and as many facies. */
export type EngineFactory = (bytes: number, longest: number, warn: Monitor["warn"]) => Engine;

const GIB = 2 ** 30;
/** WebAssembly addresses 4 GiB, of which the kernels need some for themselves. */
const MOST_FIELD_BYTES = 3 * GIB;

/** Those of the workspace itself. */
const FIELDS_BY_FACIES = 4;
const SINGLE_PLANES = 4;

/** Its arena has room for `spare` more fields by facies than the processes need. */
export function createWorkspace(setup: Setup, createEngine: EngineFactory, monitor: Monitor, spare: number): Workspace {
  const grid = createGrid(setup.box);
  const longest = Math.max(grid.plane, setup.facies.length);
  const engine = createEngine(checkedBytes(setup, grid, spare), longest, (message) => monitor.warn(message));
  const plane = (): Float64Array => engine.arena.float64(grid.plane);
  const byFacies = (): ByFacies => {
    const all = engine.arena.float64(setup.facies.length * grid.plane);
    return { all, planes: planesOf(grid, all) };
  };
  const parts = new Map<Process, Part>();
  const production = byFacies();
  const work: Workspace = {
    ...engine,
    setup,
    grid,
    ledger: new Ledger(),
    monitor,
    relief: { sea_level: 0, subsidence: 0, topography: plane(), height: plane() },
    depth: plane(),
    scratch: plane(),
    production,
    disintegration: byFacies(),
    deposition: has(setup, deposition) ? production : byFacies(),
    active_layer: byFacies(),
    byFacies,
    partOf<Settings, Running extends Part>(process: Process<Settings, Running>): Running {
      if (!parts.has(process)) parts.set(process, process.start(work, settingsOf(setup, process)));
      return parts.get(process) as Running;
    },
  };
  return work;
}

function checkedBytes({ facies, processes }: Setup, grid: Grid, spare: number): number {
  const planes = (FIELDS_BY_FACIES + spare) * facies.length + SINGLE_PLANES;
  const taken = Array.from(processes.keys(), (process) => process.bytes?.(grid, facies.length) ?? 0);
  const bytes = 8 * planes * grid.plane + sumOf(taken);
  if (bytes <= MOST_FIELD_BYTES) return bytes;
  throw new InputError(
    "input.box.grid_size",
    `${grid.nx} × ${grid.ny} cells with ${facies.length} facies need ${(bytes / GIB).toFixed(1)} GiB, ` +
      `and the limit is ${MOST_FIELD_BYTES / GIB} GiB. Use fewer, larger cells.`,
  );
}
