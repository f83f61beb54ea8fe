import { setMaxListeners } from "node:events";
import fs from "node:fs";
import path from "node:path";
import type { WebSocket } from "ws";
import { isRecord, type Monitor, messageOf } from "../base/index.ts";
import { drawCode } from "../disk/index.ts";
import { type Encoding, encodeFrame, type Frame, isSmall, type Outline } from "../formats/wire/index.ts";
import { Files, findOperation, operations, type Place, prepare } from "../operations/index.ts";
import { answer, type Client, Pool, parsesFiles, Turns } from "../workers/index.ts";
import type { Crew } from "./crew.ts";
import { servedDocument } from "./document.ts";
import { ClosingError, INVALID_REQUEST, PARSE_ERROR, type RpcError, toRpcError } from "./errors.ts";
import { Inbox } from "./inbox.ts";
import { checkQueue, type Limits, MIB, mostValues, tooManyValues } from "./limits.ts";
import { Outbox } from "./outbox.ts";
import { studyRun } from "./study/declaration.ts";

type Id = string | number;

const isId = (id: unknown): id is Id => typeof id === "string" || Number.isFinite(id);

const description = (id: Id, encoding: Encoding): Frame =>
  encodeFrame({ jsonrpc: "2.0", id, result: servedDocument() }, encoding);

/** One client's connection: JSON-RPC in, jobs out. Its jobs end with it. */
export class Session implements Client {
  readonly mostResultBytes: number;
  readonly #outbox: Outbox;
  /** Descriptions need no thread, but wait one by one while the client is behind. */
  readonly #describing = new Turns(1);
  /** A sweep starts threads of its own, so on a shared hub a client runs one study at a time. */
  readonly #studying = new Turns(1);
  readonly #limits: Limits;
  readonly #crew: Crew;
  readonly #pool: Pool;
  readonly #place: Place;
  readonly #jobs = new Map<Id, { readonly controller: AbortController; readonly ended: Promise<void> }>();
  readonly #unfinished = new Set<string>();
  #queuedBytes = 0;
  /** Why no more is served. */
  #ending: Error | undefined;

  constructor(socket: WebSocket, crew: Crew, place: Place, limits: Limits) {
    this.mostResultBytes = limits.maxResult * MIB;
    this.#outbox = new Outbox(socket, () => {
      for (const turns of [this.#describing, this.#studying, crew.turns]) turns.deal();
    });
    this.#limits = limits;
    this.#crew = crew;
    this.#pool = new Pool(crew, this);
    this.#place = { ...place, connection: drawCode() + drawCode() };
    new Inbox(socket, mostValues(limits), {
      onMessage: (frame, outline) => this.#dispatch(frame, outline),
      onFault: (error, encoding) => this.#refuse(null, { code: PARSE_ERROR, message: messageOf(error) }, encoding),
    });
    // ws closes the connection itself after a protocol error; without a listener it would end the process too.
    socket.on("error", () => {});
  }

  get isBehind(): boolean {
    return this.#outbox.isBehind;
  }

  onUnfinished(file: string): void {
    this.#unfinished.add(file);
  }

  /** Fails every request with the message `why`. Resolves when all jobs have stopped and no partial file is left. */
  async end(why: string): Promise<void> {
    this.#ending ??= new ClosingError(why);
    const jobs = [...this.#jobs.values()];
    for (const { controller } of jobs) controller.abort();
    await Promise.all(jobs.map(({ ended }) => ended));
    await Promise.allSettled([...this.#unfinished].map((file) => fs.promises.rm(file)));
  }

  #dispatch(frame: Frame, outline: Outline): void {
    const message = outline.member;
    const [id, method] = [message("id"), message("method")];
    const refuse = (why: string): void =>
      this.#refuse(isId(id) ? id : null, { code: INVALID_REQUEST, message: why }, frame.encoding);
    if (outline.values > mostValues(this.#limits)) {
      if (isId(id)) this.#refuse(id, toRpcError(tooManyValues(this.#limits)), frame.encoding);
      else this.#outbox.closeAsTooLarge();
    } else if (message("jsonrpc") !== "2.0" || typeof method !== "string") {
      refuse('A message must be one object with jsonrpc = "2.0", a method and named params.');
    } else if (method === "$/cancel") {
      const params = message("params");
      if (isRecord(params) && isId(params.id)) this.#jobs.get(params.id)?.controller.abort();
    } else if (id === undefined) {
      // JSON-RPC forbids a reply to a notification, and an operation is of no use without one.
    } else if (!isId(id)) {
      refuse("The id must be a number or text.");
    } else if (this.#jobs.has(id)) {
      refuse(`The id ${id} belongs to a request that is still running.`);
    } else {
      this.#admit(id, method, frame, outline);
    }
  }

  #admit(id: Id, method: string, frame: Frame, outline: Outline): void {
    // Read now: the bytes may move to a worker.
    const [size, { encoding }] = [frame.bytes.length, frame];
    try {
      if (this.#ending) throw this.#ending;
      if (method === "rpc.discover" && !this.isBehind) {
        this.#outbox.send(description(id, encoding));
        return;
      }
      checkQueue(this.#jobs.size + 1, this.#queuedBytes + size, this.#limits);
    } catch (error) {
      this.#refuse(id, toRpcError(error), encoding);
      return;
    }
    const controller = new AbortController();
    // A call in parts, or a sweep, waits for several threads at once. A signal is made at first use, and is slow to make.
    if (!operations.get(method)?.bounded) setMaxListeners(0, controller.signal);
    this.#queuedBytes += size;
    const ended = this.#run(id, method, frame, outline, controller)
      .catch((error) => encodeFrame({ jsonrpc: "2.0", id, error: toRpcError(this.#ending ?? error) }, encoding))
      .then((reply) => {
        this.#jobs.delete(id);
        this.#queuedBytes -= size;
        this.#outbox.send(reply);
      });
    this.#jobs.set(id, { controller, ended });
  }

  /** A private hub follows its client's working directory. */
  #placeFor(cwd: unknown): Place {
    return typeof cwd === "string" && !this.#place.confined
      ? { ...this.#place, directory: path.resolve(cwd) }
      : this.#place;
  }

  async #run(id: Id, method: string, request: Frame, { member }: Outline, job: AbortController): Promise<Frame> {
    if (method === "rpc.discover")
      return this.#describing.take(this, job.signal, async () => description(id, request.encoding));
    const place = this.#placeFor(member("cwd"));
    const notify = (name: string, params: object): void =>
      this.#outbox.send(encodeFrame({ jsonrpc: "2.0", method: name, params: { id, ...params } }, request.encoding));
    const monitor: Monitor = {
      progress: (done, total) => {
        if (!this.isBehind) notify("$/progress", { done, total });
      },
      warn: (message) => notify("$/warning", { message }),
    };
    if (method === studyRun.name) {
      const { signal } = job;
      const study = (): Promise<Frame> =>
        this.#crew.studies.run(request, this.#pool, this.mostResultBytes, { place, monitor, signal });
      return place.confined ? this.#studying.take(this, signal, study) : study();
    }
    const operation = findOperation(method);
    if (operation.bounded && isSmall(request) && !this.isBehind) {
      const call = prepare(method, member("params") ?? {});
      const form = { encoding: request.encoding, mostBytes: this.mostResultBytes };
      return (await answer(call, id, form, new Files(place), monitor)).reply;
    }
    const readers = parsesFiles(operation) ? this.#crew.readers : undefined;
    return (await this.#pool.run(request, { place, monitor, signal: job.signal, readers })).reply;
  }

  #refuse(id: Id | null, error: RpcError, encoding: Encoding): void {
    this.#outbox.sendAndBrake(encodeFrame({ jsonrpc: "2.0", id, error }, encoding));
  }
}
