import { defaultMonitor, type Monitor } from "../base/index.ts";
import type { Seed } from "../numerics/index.ts";
import { tunedEngine } from "./kernels/tuned.ts";
import type { Budget } from "./model/budget.ts";
import { createModel, type Model } from "./model/model.ts";
import type { State } from "./model/state.ts";
import { seedOf } from "./output/description.ts";
import type { RunHeader } from "./output/header.ts";
import { type KeptSet, memorySink } from "./output/memory-sink.ts";
import { type Recorder, recorder, wantsTally } from "./output/recorder.ts";
import type { Sink } from "./output/sink.ts";
import { type RunOptions, resolveSpan, type Saved, type Span } from "./restart/span.ts";
import { spanHeader, withInheritedRock } from "./restart/span-output.ts";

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
  /** Whether it has reached `until`, or else the end of `time.steps`. */
  readonly done: boolean;
  /** Takes one step, and records it. */
  step(): void;
  /** The run as it stands. The state is a copy. */
  summary(): RunSummary;
}

/** A run in the middle of its span, with the records that it has begun. */
export interface Checkpoint {
  readonly state: Saved;
  /** By set, and then by field. */
  readonly pending: readonly (readonly Float64Array[])[];
}

/** They take the kernels' memory, which is limited. */
const MOST_TALLIES = 2;

function drive(span: Span, model: Model, recorders: readonly Recorder[], monitor: Monitor): Simulation {
  const { first, last, saves } = span;
  const header = spanHeader(span);
  const seed = seedOf(span.setup);
  monitor.progress(model.steps_done - first, last - first);
  return {
    get done() {
      return model.steps_done >= last;
    },
    step() {
      if (model.steps_done >= last) throw new RangeError(`The run has taken all its ${last} steps.`);
      model.step();
      for (let i = 0; i < recorders.length; i++) recorders[i].take();
      monitor.progress(model.steps_done - first, last - first);
    },
    summary() {
      const { state, budget } = model;
      const { restart: _, ...brief } = state;
      return { header, state: saves ? state : brief, budget, ...(seed !== undefined && { seed }) };
    },
  };
}

function recordersOf(span: Span, model: Model, sink: Sink, tallied: readonly string[] = []): Recorder[] {
  const target = withInheritedRock(span, sink);
  return Object.entries(span.sets).map(([name, set]) =>
    recorder(model, name, set, target, span.first, model.tallies[tallied.indexOf(name)]),
  );
}

export function simulation(span: Span, sink: Sink, monitor: Monitor): Simulation {
  const { setup, sets } = span;
  const tallied = Object.keys(sets)
    .filter((name) => wantsTally(sets[name], setup.box))
    .slice(0, MOST_TALLIES);
  const model = createModel(setup, monitor, tunedEngine, tallied.length, span);
  const recorders = recordersOf(span, model, sink, tallied);
  for (const one of recorders) one.take();
  return drive(span, model, recorders, monitor);
}

/** A run that can be taken up again at any step. After `resumed` the sink gets only the records that were still to come. */
export function resumableSimulation(
  span: Span,
  sink: Sink,
  monitor: Monitor,
  resumed?: Checkpoint,
): { run: Simulation; checkpoint(): Checkpoint } {
  const start = resumed ? { first: resumed.state.step, from: resumed.state } : span;
  const model = createModel(span.setup, monitor, tunedEngine, 0, { ...start, saves: true });
  const recorders = recordersOf(span, model, sink);
  for (const [n, { take, pending }] of recorders.entries()) {
    if (resumed) for (const [i, sums] of pending.entries()) sums.set(resumed.pending[n][i]);
    else take();
  }
  return {
    run: drive(span, model, recorders, monitor),
    checkpoint: () => ({
      state: model.state as Saved,
      pending: recorders.map(({ pending }) => pending.map((sums) => sums.slice())),
    }),
  };
}

/** Sets a model up for you to step. Its output sets go to `sink`; without one nothing is recorded. */
export function startModel(
  options: RunOptions & { readonly sink?: Sink },
  monitor: Monitor = defaultMonitor,
): Simulation {
  const span = resolveSpan(options, monitor);
  return options.sink
    ? simulation(span, options.sink, monitor)
    : simulation({ ...span, sets: {} }, { write() {} }, monitor);
}

/** Runs a model to its end or to `until`, and keeps its output sets in memory. */
export function runModel(options: RunOptions, monitor: Monitor = defaultMonitor): RunResult {
  const span = resolveSpan(options, monitor);
  const sink = memorySink(span.setup, span.sets);
  const run = simulation(span, sink, monitor);
  while (!run.done) run.step();
  return { ...run.summary(), data_sets: sink.data_sets };
}
