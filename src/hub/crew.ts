import { availableParallelism } from "node:os";
import type { Workers } from "../workers/index.ts";
import { type Readers, startReaders, startThreads, type Threads, Turns, threadsOnDemand } from "../workers/index.ts";
import { Studies } from "./study/studies.ts";

/** The threads and processes of a hub. Whichever of them does a job takes one of the turns. */
export class Crew implements Workers {
  readonly turns: Turns;
  readonly threads: Threads;
  readonly readers: Readers;
  readonly studies: Studies;

  /** A private hub starts no thread before it needs one, since many scripts make only small calls. */
  constructor(isShared: boolean, count: number = availableParallelism(), heapMiB?: number) {
    this.turns = new Turns(count);
    this.threads = (isShared ? startThreads : threadsOnDemand)(count, heapMiB);
    this.readers = startReaders(count, heapMiB);
    this.studies = new Studies(count, heapMiB);
  }

  async close(): Promise<void> {
    await Promise.all([this.threads.destroy(), this.readers.close(), this.studies.close()]);
  }
}
