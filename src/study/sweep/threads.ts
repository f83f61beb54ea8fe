import { CancelledError, startPiscina } from "../../workers/index.ts";

/** Lends `work` some threads that run a file of this folder. They have ended when this settles, and end at once on the signal. */
export async function withThreads<Job, Result, T>(
  name: "run-worker" | "table-worker",
  { threads, signal }: { readonly threads: number; readonly signal: AbortSignal },
  work: (run: (job: Job) => Promise<Result>) => Promise<T>,
): Promise<T> {
  if (signal.aborted) throw new CancelledError();
  const piscina = startPiscina<Job, Result>(new URL(name, import.meta.url), {
    minThreads: threads,
    maxThreads: threads,
    // Left alone, the young space grows with the time that a thread has worked. And from 2048 MB on, V8 lets
    // garbage fill four times the live heap before it collects, in place of twice.
    resourceLimits: { maxYoungGenerationSizeMb: 12, maxOldGenerationSizeMb: 2000 },
  });
  let cancel = (): void => {};
  const cancelled = new Promise<never>((_, reject) => {
    cancel = () => reject(new CancelledError());
  });
  signal.addEventListener("abort", cancel);
  let isOver = false;
  try {
    return await Promise.race([
      cancelled,
      work((job) => (isOver ? Promise.reject(new CancelledError()) : piscina.run(job))),
    ]);
  } finally {
    isOver = true;
    signal.removeEventListener("abort", cancel);
    await piscina.destroy();
  }
}
