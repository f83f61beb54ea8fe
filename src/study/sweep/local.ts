/** Does runs on this machine's cores. */
import { setMaxListeners } from "node:events";
import fs from "node:fs";
import type { Pool } from "../../workers/index.ts";
import { ranOutOfMemory } from "../../workers/index.ts";
import { countRuns, type Executor, type RunRange } from "./executor.ts";
import { runCount } from "./grid.ts";
import { appendRecord, newLog, SavedRuns } from "./log.ts";
import type { Batch } from "./run-worker.ts";
import { type Row, readPlan, toBytes } from "./stored.ts";
import { withThreads } from "./threads.ts";

/** Long enough that handing out batches costs nothing, and short enough for a lively progress bar and for other jobs' turns. */
const BATCH_MS = 200;

const OUT_OF_MEMORY: Row = { error: "The run ran out of memory.", cells: [], warnings: [] };

/** How many batches may be under way, and when. */
type Cores = Pick<Pool, "threads" | "inTurn">;

type RunBatch = (batch: Batch) => Promise<void>;

interface Work {
  readonly folder: string;
  readonly signal: AbortSignal;
  missing(): RunRange[];
  onLeft?(count: number): void;
}

async function runMissing(cores: Cores, { folder, signal, missing, onLeft }: Work): Promise<void> {
  const queue = missing().reverse();
  let left = countRuns(queue);
  if (left === 0) return;
  const lanes = Math.min(cores.threads, left);

  /** Does at most `size` runs, and gives the size for the next batch. */
  async function runNext(run: RunBatch, size: number): Promise<number> {
    const next = queue.pop();
    if (!next) return size;
    const start = next[0];
    let end = Math.min(next[1], start + size, start + Math.ceil(left / (2 * lanes)));
    if (end < next[1]) queue.push([end, next[1]]);
    const began = performance.now();
    try {
      await run({ folder, range: [start, end] });
    } catch (error) {
      if (!ranOutOfMemory(error)) throw error;
      const gap = missing().find((range) => range[1] > start && range[0] < end);
      if (!gap) throw error;
      const culprit = Math.max(start, gap[0]);
      appendRecord(newLog(folder), culprit, toBytes(OUT_OF_MEMORY));
      if (culprit + 1 < end) queue.push([culprit + 1, end]);
      end = culprit + 1;
    }
    left -= end - start;
    onLeft?.(left);
    return Math.min(4 * size, Math.ceil(((end - start) * BATCH_MS) / (performance.now() - began)));
  }

  // A lane that still waits for its turn when the others have done the last run must not hold the sweep up.
  const over = new AbortController();
  setMaxListeners(0, over.signal);
  async function lane(run: RunBatch): Promise<void> {
    let size = 1;
    while (queue.length > 0) size = await cores.inTurn(over.signal, () => runNext(run, size));
  }
  await withThreads(
    "run-worker",
    { threads: lanes, signal },
    (run: RunBatch) =>
      new Promise<void>((resolve, reject) => {
        for (let i = 0; i < lanes; i++) lane(run).then(() => left === 0 && resolve(), reject);
      }),
  ).finally(() => over.abort());
}

/** Takes a turn in the pool for each batch of runs. */
export function localExecutor(pool: Pool): Executor {
  return ({ total, monitor, checkInputs, ...task }) =>
    runMissing(pool, { ...task, onLeft: (left) => monitor.progress(total - left, total) }).catch(async (error) => {
      if (!task.signal.aborted) await checkInputs();
      throw error;
    });
}

/**
 * What a separate process calls: does those runs of `ranges` that are not saved yet, from the work folder alone, into a log of its
 * own. Any number of processes may do so at once, and a run that is saved twice counts once.
 */
export async function runRanges(
  folder: string,
  ranges: readonly RunRange[],
  { threads, signal }: { readonly threads: number; readonly signal: AbortSignal },
): Promise<void> {
  const saved = new SavedRuns(folder, runCount(readPlan(folder).sweep));
  await runMissing(
    { threads, inTurn: (_, work) => work() },
    { signal, folder: fs.realpathSync.native(folder), missing: () => saved.missing(ranges) },
  );
}
