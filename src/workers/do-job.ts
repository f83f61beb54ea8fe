import type { Monitor } from "../base/index.ts";
import { Files } from "../disk/index.ts";
import { decodeFrame, encodeFrame, type Frame } from "../formats/wire/index.ts";
import { type Call, prepare } from "../operations/index.ts";
import { answer, encodeReply } from "./answer.ts";
import { toFailure } from "./failure.ts";
import { checkRoomToDecode } from "./heap.ts";
import type { CallJob, Job, JobEvent, JobResult, JoinJob, MonitorEvent, Parts, Reply } from "./job.ts";

const PROGRESS_INTERVAL_MS = 100;

/** Passes on the first report, the last, and between them one every so often. */
export function monitorFor(post: (event: MonitorEvent) => void): Monitor {
  let nextReport = 0;
  return {
    progress(done, total) {
      if (done < total && performance.now() < nextReport) return;
      nextReport = performance.now() + PROGRESS_INTERVAL_MS;
      post({ type: "progress", done, total });
    },
    warn: (message) => post({ type: "warning", message }),
  };
}

export function openRequest(request: Frame): { readonly id: unknown; readonly call: Call } {
  checkRoomToDecode(request);
  const message = decodeFrame(request);
  return { id: message("id"), call: prepare(String(message("method")), message("params") ?? {}) };
}

async function doCall(job: CallJob, post: (event: JobEvent) => void): Promise<Reply | Parts> {
  const { request, place, maySplit, mostResultBytes } = job;
  const { id, call } = openRequest(request);
  const parts = (maySplit && call.operation.parts?.(call.params)) || [];
  const method = call.operation.name;
  if (parts.length > 1) return { id, parts: parts.map((params) => encodeFrame({ method, params }, "msgpack")) };
  const spent = call.operation.keepsNothing && request;
  const form = { encoding: request.encoding, mostBytes: mostResultBytes, spent };
  return answer(call, id, form, new Files(place, post), monitorFor(post));
}

function join({ id, replies, encoding, mostResultBytes }: JoinJob): Reply {
  const results = replies.map((reply) => decodeFrame(reply)("result"));
  return { reply: encodeReply(id, results, { encoding, mostBytes: mostResultBytes }), units: {} };
}

export async function doJob(job: Job, post: (event: JobEvent) => void): Promise<JobResult> {
  try {
    return "request" in job ? await doCall(job, post) : join(job);
  } catch (error) {
    return { failure: toFailure(error) };
  }
}
