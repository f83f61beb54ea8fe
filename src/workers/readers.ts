/** A damaged file can make a library abort or fill the memory, so a hub parses files in processes that it can do without. */

import type { Units } from "../base/index.ts";
import { isRecord, messageOf } from "../base/index.ts";
import type { Encoding, Frame, Message } from "../formats/wire/index.ts";
import type { Operation } from "../operations/index.ts";
import { isInputPath, takesInputPath } from "../operations/index.ts";
import type { Failure } from "./failure.ts";
import type { CallJob, JobEvent, JobResult } from "./job.ts";
import { Processes } from "./process/processes.ts";

/** The request's bytes are the packet's body. */
export interface ReaderJob extends Pick<CallJob, "place" | "mostResultBytes"> {
  readonly encoding: Encoding;
}

export type ReaderNote =
  | JobEvent
  | { readonly type: "reply"; readonly units: Units }
  | { readonly type: "failure"; readonly failure: Failure };

export type Readers = Processes<ReaderJob, ReaderNote>;

export const startReaders = (count: number, heapMiB?: number): Readers =>
  new Processes(new URL("reader", import.meta.url), count, heapMiB);

/** Where a parameter is a path or else a value, the request decides. One that is too long to look into may have any that it names. */
export function parsesFiles({ params, readsBytesOnly }: Operation, { bytes }: Frame, member: Message): boolean {
  const mayBePath = (name: string): boolean => {
    const given = member("params");
    if (isRecord(given)) return typeof given[name] === "string";
    return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).includes(name);
  };
  return (
    !readsBytesOnly &&
    Object.entries(params.shape).some(
      ([name, schema]) => isInputPath(schema) || (takesInputPath(schema) && mayBePath(name)),
    )
  );
}

/** The process has done with the job's files when this resolves. The signal ends it. */
export function runInReader(
  readers: Readers,
  { request: { bytes, encoding }, place, mostResultBytes }: CallJob,
  handle: (event: JobEvent) => void,
  signal: AbortSignal,
): Promise<JobResult> {
  return readers.use(async (reader) => {
    let input: string | undefined;
    const stop = (): void => reader.kill();
    signal.addEventListener("abort", stop);
    reader.tell({ encoding, place, mostResultBytes }, bytes);
    try {
      return await reader.answer<JobResult>((note, body) => {
        if (note.type === "reply") return { reply: { bytes: body, encoding }, units: note.units };
        if (note.type === "failure") return note;
        if (note.type === "input") input = note.name;
        handle(note);
        return undefined;
      });
    } catch (error) {
      const how = messageOf(error);
      if (input === undefined) return { failure: { message: `The job's process ${how}.` } };
      const fault = `could not be read: its reader ${how}. The file may be damaged, or too large to read at once.`;
      return { failure: { subject: input, fault } };
    } finally {
      signal.removeEventListener("abort", stop);
    }
  });
}
