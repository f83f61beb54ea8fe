/** A run whose output sets stream to an HDF5 file, with or without checkpoints. */
import { Checkpoints, describeSpan, type FileSink, writeRun } from "../../formats/carbokitten/index.ts";
import { toJsonValue } from "../../formats/wire/index.ts";
import type { RunOptions, RunSummary, Simulation, Span } from "../../platform/index.ts";
import {
  BlowUpError,
  resolveSpan,
  resumableSimulation,
  seedOf,
  simulation,
  warnOfOneRate,
} from "../../platform/index.ts";
import type { Context } from "../runtime/operation.ts";

export interface FileOptions {
  readonly path: string;
  readonly compression: number;
  readonly checkpoint_interval?: number | null;
}

const jsonOf = (value: unknown): string => JSON.stringify(toJsonValue(value));

async function finish(
  run: Simulation,
  sink: FileSink,
  afterStep?: () => Promise<void> | undefined,
): Promise<RunSummary> {
  while (!run.done) {
    run.step();
    if (sink.isBehind) await sink.catchUp();
    const kept = afterStep?.();
    if (kept) await kept;
  }
  const summary = run.summary();
  if (summary.state.restart) sink.keepState(summary.state);
  return summary;
}

async function finishWithCheckpoints(
  span: Span,
  sink: FileSink,
  checkpoints: Checkpoints,
  interval: number,
  context: Context,
): Promise<RunSummary> {
  const seed = seedOf(span.setup);
  const resumed = await checkpoints.replay(sink, seed);
  const { run, checkpoint } = resumableSimulation(span, checkpoints.journalled(sink), context, resumed);
  let step = resumed?.state.step ?? span.first;
  if (resumed) context.warn(`The run goes on from its checkpoint at step ${step}.`);
  return finish(run, sink, () =>
    ++step % interval === 0 && !run.done ? checkpoints.keep(checkpoint(), seed) : undefined,
  );
}

function write(
  options: RunOptions,
  { path, compression }: FileOptions,
  context: Context,
  produce: (span: Span, sink: FileSink) => Promise<RunSummary>,
): Promise<RunSummary> {
  const span = resolveSpan(options, context);
  // The state is stored as arrays, and this only says that there is one.
  const state = span.from ? true : undefined;
  const repeat = { ...options, physics: span.setup.physics, seed: seedOf(span.setup), compression, state };
  const description = { ...describeSpan(span), parameters: jsonOf(repeat) };
  warnOfOneRate(description.header, context);
  return writeRun({ file: context.files.output(path), description, compression }, (sink) => produce(span, sink));
}

export async function runToFile(options: RunOptions, file: FileOptions, context: Context): Promise<RunSummary> {
  const interval = file.checkpoint_interval;
  if (interval == null)
    return write(options, file, context, (span, sink) => finish(simulation(span, sink, context), sink));
  const name = `${file.path}.checkpoint`;
  const [head, journal] = [name, `${name}-records`].map((one) => context.files.target(one));
  const checkpoints = new Checkpoints({ name, head, journal }, options);
  let needed = true;
  try {
    const summary = await write({ ...options, seed: options.seed ?? checkpoints.seed }, file, context, (span, sink) =>
      finishWithCheckpoints(span, sink, checkpoints, interval, context),
    );
    needed = false;
    return summary;
  } catch (error) {
    // The same call would blow up again, and its checkpoint would stand in the way of a mended one.
    needed = !(error instanceof BlowUpError);
    throw error;
  } finally {
    checkpoints.close(needed);
  }
}
