import { setMaxListeners } from "node:events";
import { availableParallelism } from "node:os";
import { InputError, type Monitor } from "../base/index.ts";
import type { Place } from "../disk/index.ts";
import { commitAfter, type Staged } from "../disk/index.ts";
import { decodeFrame, encodeFrame, type Frame } from "../formats/wire/index.ts";
import type { Outcome } from "../operations/index.ts";
import { CancelledError, fromFailure } from "./failure.ts";
import type { Job, JobEvent, Parts, Reply } from "./job.ts";
import { type Readers, runInReader } from "./readers.ts";
import { runOnThread, startThreads, type Threads } from "./threads.ts";
import { type Taker, Turns } from "./turns.ts";

export interface JobOptions {
  readonly place: Place;
  readonly monitor: Monitor;
  /** Stops the job at once, by ending its thread or process. */
  readonly signal: AbortSignal;
  /** Processes, of which one is to do the job in place of a thread. */
  readonly readers?: Readers;
}

/** For whom a pool works. */
export interface Client extends Taker {
  readonly mostResultBytes: number;
  /** Hears of each file that a job leaves for a later one to finish. */
  onUnfinished?(file: string): void;
}

/** What the pools of several clients can share. */
export interface Workers {
  readonly threads: Threads;
  readonly turns: Pick<Turns, "take">;
}

/** Runs operations on worker threads. A job's output files appear when it succeeds, and never otherwise. */
export class Pool {
  readonly #workers: Workers;
  readonly #client: Client;

  /** Starts a number of threads, by default one a core, or takes turns on those of other pools. */
  constructor(
    workers: number | Workers = availableParallelism(),
    client: Client = { isBehind: false, mostResultBytes: Infinity },
  ) {
    this.#workers =
      typeof workers === "object" ? workers : { threads: startThreads(workers), turns: new Turns(workers) };
    this.#client = client;
  }

  get threads(): number {
    return this.#workers.threads.maxThreads;
  }

  /** Waits for a thread's turn, and holds it during `work`, which may use a thread of its own in its place. */
  inTurn<T>(signal: AbortSignal, work: () => Promise<T>): Promise<T> {
    return this.#workers.turns.take(this.#client, signal, work);
  }

  /** Answers an encoded request with an encoded reply. */
  async run(request: Frame, options: JobOptions, maySplit = this.threads > 1): Promise<Reply> {
    const { mostResultBytes } = this.#client;
    const outcome = await this.#runJob({ request, place: options.place, maySplit, mostResultBytes }, options);
    if ("reply" in outcome) return outcome;
    const replies = await this.#runParts(outcome.parts, options);
    const join = { id: outcome.id, replies, encoding: request.encoding, mostResultBytes };
    return (await this.#runJob(join, options)) as Reply;
  }

  async call(method: string, params: unknown, options: JobOptions): Promise<Outcome> {
    const { reply, units } = await this.run({ ...encodeFrame({ method, params }, "msgpack"), movable: true }, options);
    return { result: decodeFrame(reply)("result"), units };
  }

  close(): Promise<void> {
    return this.#workers.threads.destroy();
  }

  #runJob(job: Job, { monitor, signal, readers }: JobOptions): Promise<Reply | Parts> {
    const staged: Staged[] = [];
    const handle = (event: JobEvent): void => {
      if (event.type === "staged") staged.push(event.file);
      else if (event.type === "unfinished") this.#client.onUnfinished?.(event.file);
      else if (event.type === "warning") monitor.warn(event.message);
      else if (event.type === "progress") monitor.progress(event.done, event.total);
    };
    const work = async (): Promise<Reply | Parts> => {
      // The signal may have come between the dealing of the turn and this moment.
      if (signal.aborted) throw new CancelledError();
      const result = await (readers && "request" in job
        ? runInReader(readers, job, handle, signal)
        : runOnThread(this.#workers.threads, job, handle, signal));
      if (signal.aborted) throw new CancelledError();
      if ("failure" in result) throw fromFailure(result.failure);
      return result;
    };
    return this.inTurn(signal, () => commitAfter(staged, work));
  }

  /** Keeps one part a thread under way, so that other jobs get their turn. Of several failures the first part's counts. */
  async #runParts(parts: readonly Frame[], options: JobOptions): Promise<Frame[]> {
    // Each part under way listens for the signal.
    setMaxListeners(0, options.signal);
    const replies: Frame[] = [];
    const failures = new Map<number, unknown>();
    const monitor: Monitor = { progress: () => {}, warn: options.monitor.warn };
    let [started, done] = [0, 0];
    const work = async (): Promise<void> => {
      while (started < parts.length && failures.size === 0) {
        const i = started++;
        try {
          replies[i] = (await this.run({ ...parts[i], movable: true }, { ...options, monitor }, false)).reply;
          options.monitor.progress(++done, parts.length);
        } catch (error) {
          failures.set(
            i,
            error instanceof InputError ? new InputError(`${error.subject} (entry ${i + 1})`, error.fault) : error,
          );
        }
      }
    };
    await Promise.all(Array.from({ length: this.threads }, work));
    if (failures.size > 0) throw failures.get(Math.min(...failures.keys()));
    return replies;
  }
}
