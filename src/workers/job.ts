/** What passes between the pool and its workers. */

import type { Units } from "../base/index.ts";
import type { FileEvent, Place } from "../disk/index.ts";
import type { Encoding, Frame } from "../formats/wire/index.ts";
import type { Failure } from "./failure.ts";

export interface CallJob {
  /** A JSON-RPC request. It is decoded, and its reply encoded, on the worker, which keeps the hub's thread free. */
  readonly request: Frame;
  readonly place: Place;
  /** Whether the pool would rather have the call in `Parts`, if it has any. */
  readonly maySplit: boolean;
  readonly mostResultBytes: number;
}

/** Makes one reply to the request `id` of the replies to its `Parts`. */
export interface JoinJob {
  readonly id: unknown;
  readonly replies: readonly Frame[];
  readonly encoding: Encoding;
  readonly mostResultBytes: number;
}

export type Job = CallJob | JoinJob;

export type MonitorEvent =
  | { readonly type: "progress"; readonly done: number; readonly total: number }
  | { readonly type: "warning"; readonly message: string };

export type JobEvent = MonitorEvent | FileEvent;

export interface Reply {
  readonly reply: Frame;
  readonly units: Units;
}

/** Requests whose results, in order, are the list that answers the request `id`. */
export interface Parts {
  readonly id: unknown;
  readonly parts: readonly Frame[];
}

export type JobResult = Reply | Parts | { readonly failure: Failure };
