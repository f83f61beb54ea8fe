import { defaultMonitor, type Monitor } from "../../base/index.ts";
import { toMatrix } from "../input/matrix.ts";
import { tunedEngine } from "../kernels/tuned.ts";
import type { Setup } from "../processes/process.ts";
import { FLUXES } from "../record/run.ts";
import { createKeeper } from "../restart/keeper.ts";
import type { Span } from "../restart/span.ts";
import { type Budget, imbalanceWarning } from "./budget.ts";
import type { State } from "./state.ts";
import { addWindow, createTally, type Tally, type Window } from "./tally.ts";
import { createWorkspace, type EngineFactory } from "./workspace.ts";

/** The fluxes are those of the last step; before the first, `deposition` is the initial sediment. All are in m. */
export type FrameField = "production" | "disintegration" | "deposition" | "active_layer" | "sediment_thickness";

export interface Model {
  readonly setup: Setup;
  /** How many steps have been taken. */
  readonly steps_done: number;
  /** Takes one of `time.steps`. It throws if the run has blown up, and warns after the last if the budget does not close. */
  step(): void;
  /** A new copy each time it is read. */
  readonly state: State;
  readonly budget: Budget;
  /** As many as were asked for. */
  readonly tallies: readonly Tally[];
  /**
   * Adds a window of a field to `record`, in the order (y, x, facies) with the facies running
   * fastest; `sediment_thickness` has no facies axis. It allocates nothing.
   */
  addTo(field: FrameField, window: Window, record: Float64Array): void;
}

/** A model at the start of its run, or in the state that it starts `from`. Tests pass `plainEngine` to hold the tuned kernels against their plain twins. */
export function createModel(
  setup: Setup,
  monitor: Monitor = defaultMonitor,
  engine: EngineFactory = tunedEngine,
  tallies = 0,
  { first, from, saves }: Pick<Span, "first" | "from" | "saves"> = { first: 0, saves: false },
): Model {
  const keeps = saves || from !== undefined;
  const work = createWorkspace(setup, engine, monitor, tallies * FLUXES.length + Number(keeps));
  const { kernels, ledger, relief, grid } = work;
  const parts = Array.from(setup.processes.keys(), (process) => work.partOf(process));
  const stages = [...parts.flatMap(({ stage }) => stage ?? []), ...parts.flatMap(({ afterStep }) => afterStep ?? [])];
  const keeper = keeps ? createKeeper(work, parts) : null;
  if (from) keeper?.restore(from, first);
  if (keeper && saves) stages.push(keeper.count);
  const budget = (): Budget =>
    ledger.balance(kernels.sum(relief.height), kernels.sum(work.active_layer.all), grid.dx ** 2);
  let done = first;
  let failure: unknown;

  function step(): void {
    if (failure) throw failure;
    try {
      for (let n = 0; n < stages.length; n++) stages[n](done);
    } catch (error) {
      // Half a step has been taken, so there is no state to go on from.
      failure = error;
      throw error;
    }
    done++;
    const warning = done === setup.time.steps && imbalanceWarning(budget());
    if (warning) monitor.warn(warning);
  }

  return {
    setup,
    step,
    tallies: Array.from({ length: tallies }, () => createTally(work)),
    get steps_done() {
      return done;
    },
    get state() {
      const common = { step: done, sediment_height: toMatrix(relief.height, grid) };
      return Object.assign(
        common,
        ...parts.map((part) => part.state?.()),
        keeper && saves && { restart: keeper.save(done) },
      );
    },
    get budget() {
      return budget();
    },
    addTo(field, window, record) {
      addWindow(grid, field === "sediment_thickness" ? relief.height : work[field].all, window, record);
    },
  };
}
