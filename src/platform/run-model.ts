import { defaultMonitor, type Monitor } from "../base/index.ts";
import type { Seed } from "../numerics/index.ts";
import { type ModelOptions, resolveSetup } from "./input/resolve.ts";
import { tunedEngine } from "./kernels/tuned.ts";
import type { Budget } from "./model/budget.ts";
import { createModel } from "./model/model.ts";
import type { State } from "./model/state.ts";
import { seedOf } from "./output/description.ts";
import { headerOf, type RunHeader } from "./output/header.ts";
import { type KeptSet, memorySink } from "./output/memory-sink.ts";
import { recorder, wantsTally } from "./output/recorder.ts";
import { resolveSets } from "./output/sets.ts";
import type { Sink } from "./output/sink.ts";
import type { Setup } from "./processes/process.ts";
import type { DataSet } from "./record/run.ts";

export interface RunSummary {
  readonly header: RunHeader;
  readonly state: State;
  readonly budget: Budget;
  /** If the automaton's start was drawn. */
  readonly seed?: Seed;
}

export interface RunResult extends RunSummary {
  readonly data_sets: Record<string, KeptSet>;
}

/** A run under way. */
export interface Simulation {
  /** Whether all of `time.steps` have been taken. */
  readonly done: boolean;
  /** Takes one step, and records it. */
  step(): void;
  /** The run as it stands. The state is a copy. */
  summary(): RunSummary;
}

/** They take the kernels' memory, which is limited. */
const MOST_TALLIES = 2;

export function simulation(setup: Setup, sets: Record<string, DataSet>, sink: Sink, monitor: Monitor): Simulation {
  const { steps } = setup.time;
  const tallied = Object.keys(sets)
    .filter((name) => wantsTally(sets[name], setup.box))
    .slice(0, MOST_TALLIES);
  const model = createModel(setup, monitor, tunedEngine, tallied.length);
  const recorders = Object.entries(sets).map(([name, set]) =>
    recorder(model, name, set, sink, model.tallies[tallied.indexOf(name)]),
  );
  const record = (): void => {
    for (let i = 0; i < recorders.length; i++) recorders[i]();
    monitor.progress(model.steps_done, steps);
  };
  record();
  const header = headerOf(setup);
  const seed = seedOf(setup);
  return {
    get done() {
      return model.steps_done >= steps;
    },
    step() {
      if (model.steps_done >= steps) throw new RangeError(`The run has taken all its ${steps} steps.`);
      model.step();
      record();
    },
    summary: () => ({ header, state: model.state, budget: model.budget, ...(seed !== undefined && { seed }) }),
  };
}

/** Sets a model up for you to step. Its output sets go to `sink`; without one nothing is recorded. */
export function startModel(
  options: ModelOptions & { readonly sink?: Sink },
  monitor: Monitor = defaultMonitor,
): Simulation {
  const setup = resolveSetup(options, monitor);
  const sets = resolveSets(options.input.output, setup);
  return simulation(setup, options.sink ? sets : {}, options.sink ?? { write: () => {} }, monitor);
}

/** Runs a model to its end, and keeps its output sets in memory. */
export function runModel(options: ModelOptions, monitor: Monitor = defaultMonitor): RunResult {
  const setup = resolveSetup(options, monitor);
  const sets = resolveSets(options.input.output, setup);
  const sink = memorySink(setup, sets);
  const run = simulation(setup, sets, sink, monitor);
  while (!run.done) run.step();
  return { ...run.summary(), data_sets: sink.data_sets };
}
