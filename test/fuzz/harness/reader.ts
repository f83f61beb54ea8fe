/** The process in which damaged files are read, one a message. */
import path from "node:path";
import { isDeepStrictEqual } from "node:util";
import { Worker } from "node:worker_threads";
import { type Target, targetsOf } from "./target.ts";

export interface Request {
  readonly family: string;
  readonly name: string;
  readonly good: string;
  readonly file: string;
}

export interface Reply {
  readonly outcome: "same" | "other" | "refused" | "failed";
  readonly message?: string;
  /** Garbage would count against the next read, so a process that has grown is replaced. */
  readonly spent?: boolean;
}

const SPENT_BYTES = 500e6;

const current = new Int32Array(new SharedArrayBuffer(4));
new Worker(new URL("watchdog.mjs", import.meta.url), { workerData: current.buffer, execArgv: [] }).unref();

const rightReadings = new Map<string, unknown>();
let reads = 0;

async function attempt(target: Target, file: string, right: unknown): Promise<Reply> {
  Atomics.store(current, 0, ++reads);
  try {
    return { outcome: isDeepStrictEqual(await target.read(file), right) ? "same" : "other" };
  } catch (error) {
    const { name, message, stack } = error instanceof Error ? error : new Error(String(error));
    const isPlain = name === "InputError" && message.includes(path.basename(file));
    return isPlain ? { outcome: "refused", message } : { outcome: "failed", message: stack };
  } finally {
    Atomics.store(current, 0, 0);
  }
}

process.on("message", async ({ family, name, good, file }: Request) => {
  const target = (await targetsOf(family)).find((one) => one.name === name) as Target;
  if (!rightReadings.has(good)) rightReadings.set(good, await target.read(good));
  const reply = await attempt(target, file, rightReadings.get(good));
  process.send?.({ ...reply, spent: process.memoryUsage.rss() > SPENT_BYTES });
});
