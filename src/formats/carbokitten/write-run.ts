/** Streams records to an HDF5 file that CarboKitten 0.6 opens. Another thread compresses and writes them. */
import fs from "node:fs";
import { Worker } from "node:worker_threads";
import { InputError, mapRecord } from "../../base/index.ts";
import type { SetRecord, Sink, State } from "../../platform/index.ts";
import { type Block, planSet, type SetPlan } from "./blocks.ts";
import type { WriteJob } from "./write-thread.ts";

/** To keep memory bounded, await `catchUp` whenever `isBehind`. */
export interface FileSink extends Sink {
  readonly isBehind: boolean;
  catchUp(): Promise<void>;
  /** Stores the state in which the run stopped. */
  keepState(state: State): void;
}

/** Enough to keep a model busy while the other thread starts. */
const MOST_WAITING_BYTES = 96e6;

interface Stream {
  readonly plan: SetPlan;
  filling: readonly Float64Array[];
  /** The last was used most recently, and so is likeliest to be in the cache. */
  readonly free: (readonly Float64Array[])[];
}

const bytesOf = (block: Block | null): number => block?.arrays.reduce((sum, array) => sum + array.byteLength, 0) ?? 0;

function allocate({ sizes, recordsInBlock }: SetPlan): Float64Array[] {
  return sizes.map((size) => new Float64Array(new SharedArrayBuffer(8 * size * recordsInBlock)));
}

class ThreadSink implements FileSink {
  readonly #worker: Worker;
  readonly #streams: Record<string, Stream>;
  /** Sent and not yet answered, oldest first. */
  readonly #waiting: (Block | null)[] = [];
  #waitingBytes = 0;
  /** Counts the answers not yet taken, so that a block comes back without a turn of the event loop. */
  readonly #answered = new Int32Array(new SharedArrayBuffer(4));
  #failure: Error | undefined;
  #wake = (): void => {};

  constructor(job: WriteJob) {
    const { header } = job.description;
    this.#streams = mapRecord(header.data_sets, (_, name) => ({
      plan: planSet(job.description, name),
      filling: [],
      free: [],
    }));
    // Records that keep an order of their own cannot cross threads.
    const plain = { ...header, data_sets: { ...header.data_sets }, attributes: { ...header.attributes } };
    this.#worker = new Worker(new URL("write-thread.js", import.meta.url), {
      workerData: { ...job, description: { ...job.description, header: plain }, answered: this.#answered },
      execArgv: [],
    });
    const fail = (error: Error): void => {
      this.#failure ??= error;
      this.#wake();
    };
    this.#worker
      .on("message", () => this.#takeBack())
      .on("error", fail)
      .on("exit", () => fail(new Error(`${job.file}: could not be written: its thread stopped`)));
  }

  write(name: string, index: number, record: SetRecord): void {
    const stream = this.#streams[name];
    const { plan, free } = stream;
    const place = index % plan.recordsInBlock;
    if (place === 0) {
      this.#takeBack();
      stream.filling = free.pop() ?? allocate(plan);
    }
    const arrays = stream.filling;
    for (let i = 0; i < arrays.length; i++) arrays[i].set(record[plan.fields[i]] ?? [], place * plan.sizes[i]);
    if (place + 1 < plan.recordsInBlock && index + 1 < plan.set.n_records) return;
    this.#send({ set: name, first: index - place, count: place + 1, arrays });
  }

  /** One block may always wait, however large, so that both threads have work. */
  get isBehind(): boolean {
    return this.#waitingBytes > MOST_WAITING_BYTES && this.#waiting.length > 1;
  }

  catchUp(): Promise<void> {
    return this.#until(() => !this.isBehind);
  }

  keepState(state: State): void {
    this.#worker.postMessage({ end: state });
  }

  close(): Promise<void> {
    this.#send(null);
    return this.#until(() => this.#waiting.length === 0);
  }

  async stop(): Promise<void> {
    await this.#worker.terminate();
  }

  #send(block: Block | null): void {
    this.#waiting.push(block);
    this.#waitingBytes += bytesOf(block);
    this.#worker.postMessage(block);
  }

  #takeBack(): void {
    for (const block of this.#waiting.splice(0, Atomics.exchange(this.#answered, 0, 0))) {
      this.#waitingBytes -= bytesOf(block);
      if (block) this.#streams[block.set].free.push(block.arrays);
    }
    this.#wake();
  }

  async #until(isSo: () => boolean): Promise<void> {
    while (!isSo()) {
      if (this.#failure) throw this.#failure;
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
      });
    }
  }
}

function checkSetNames(names: readonly string[]): void {
  if (names.length === 0) throw new InputError("input.output", "needs at least one set to write a file");
  const odd = names.find((name) => ["", ".", "input"].includes(name) || name.includes("/") || name.includes("\0"));
  if (odd === undefined) return;
  throw new InputError("input.output", `${JSON.stringify(odd)} cannot name a set in an HDF5 file; choose another name`);
}

/** `produce` gives the sink every record of every set. If anything fails, no file and no thread is left. */
export async function writeRun<T>(job: WriteJob, produce: (sink: FileSink) => Promise<T>): Promise<T> {
  checkSetNames(Object.keys(job.description.header.data_sets));
  const sink = new ThreadSink(job);
  let isWhole = false;
  try {
    const result = await produce(sink);
    await sink.close();
    isWhole = true;
    return result;
  } finally {
    await sink.stop();
    if (!isWhole) fs.rmSync(job.file, { force: true });
  }
}
