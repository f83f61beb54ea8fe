/** A process that does the jobs which parse users' files. */
import { Files } from "../disk/index.ts";
import { execute } from "../operations/index.ts";
import { encodeReplyInPieces } from "./answer.ts";
import { monitorFor, openRequest } from "./do-job.ts";
import { toFailure } from "./failure.ts";
import { listenToHub, tellHub } from "./process/child.ts";
import type { ReaderJob, ReaderNote } from "./readers.ts";

const tell: (note: ReaderNote, body?: readonly Uint8Array[]) => void = tellHub;

listenToHub<ReaderJob>(async ({ encoding, place, mostResultBytes }, bytes) => {
  try {
    const { id, call } = openRequest({ bytes, encoding, movable: true });
    const { result, units } = await execute(call, new Files(place, tell), monitorFor(tell));
    const reply = encodeReplyInPieces(id, result, { encoding, mostBytes: mostResultBytes });
    tell({ type: "reply", units: { ...units } }, reply);
  } catch (error) {
    tell({ type: "failure", failure: toFailure(error) });
  }
});
