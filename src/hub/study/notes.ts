/** What a hub and the process of a study tell each other. Requests and replies are the packets' bodies. */

import type { Place, Staged } from "../../disk/index.ts";
import type { Encoding } from "../../formats/wire/index.ts";
import type { Failure, MonitorEvent } from "../../workers/index.ts";

export interface Start {
  readonly type: "start";
  readonly encoding: Encoding;
  readonly place: Place;
  readonly threads: number;
  readonly heapMiB?: number;
  readonly mostResultBytes: number;
}

export type ToStudy = Start | { readonly type: "cancel" } | { readonly type: "granted"; readonly id: number };

/** The study asks for a turn on a core, or for leave to put its archive in place. It says "done" when it has no more use for a turn. */
export type FromStudy =
  | MonitorEvent
  | { readonly type: "turn" | "done" | "commit"; readonly id: number }
  | { readonly type: "staged"; readonly archive: Staged }
  | { readonly type: "reply" }
  | { readonly type: "failure"; readonly failure: Failure };
