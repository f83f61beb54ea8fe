/** A process that does the jobs which parse users' files. */
import { doJob } from "./do-job.ts";
import { listenToHub, tellHub } from "./process/child.ts";
import type { ReaderJob, ReaderNote } from "./readers.ts";

const tell: (note: ReaderNote, body?: Uint8Array) => void = tellHub;

listenToHub<ReaderJob>(async ({ encoding, ...job }, bytes) => {
  const result = await doJob({ ...job, request: { bytes, encoding, movable: true }, maySplit: false }, tell);
  if ("reply" in result) tell({ type: "reply", units: result.units }, result.reply.bytes);
  else if ("failure" in result) tell({ type: "failure", failure: result.failure });
});
