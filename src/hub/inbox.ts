import type { WebSocket } from "ws";
import type { Encoding, Frame } from "../formats/wire/index.ts";
import { BYTES_A_STEP, KeptArrays, type Outline, outliningFrame, type Steps } from "../formats/wire/index.ts";

/** How long one client's messages are worked on before other connections get their turn. */
const SLICE_MS = 5;

interface Listener {
  onMessage(frame: Frame, outline: Outline): void;
  onFault(error: unknown, encoding: Encoding): void;
}

function* joining(fragments: readonly Buffer[]): Steps<Buffer> {
  if (fragments.length === 1) return fragments[0];
  const whole = Buffer.allocUnsafeSlow(fragments.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const fragment of fragments) {
    for (let from = 0; from < fragment.length; from += BYTES_A_STEP) {
      at += fragment.copy(whole, at, from, from + BYTES_A_STEP);
      yield;
    }
  }
  return whole;
}

/** What comes from one client, in order. A long message, or a run of short ones, is taken in a slice at a time, so that it holds up no other client. */
export class Inbox {
  readonly #socket: WebSocket;
  readonly #mostValues: number;
  readonly #listener: Listener;
  readonly #waiting: Steps<void>[] = [];
  readonly #kept = new KeptArrays();
  /** Milliseconds of work since other connections last had their turn for certain. */
  #worked = 0;

  constructor(socket: WebSocket, mostValues: number, listener: Listener) {
    this.#socket = socket;
    this.#mostValues = mostValues;
    this.#listener = listener;
    // ws would join the fragments of a binary message in one go.
    Object.assign(socket, { binaryType: "fragments" });
    socket.on("message", (data: Buffer | Buffer[], isBinary) => {
      const steps = this.#taking(Array.isArray(data) ? data : [data], isBinary ? "msgpack" : "json");
      if (this.#waiting.push(steps) === 1) this.#work(false);
    });
  }

  *#taking(fragments: readonly Buffer[], encoding: Encoding): Steps<void> {
    try {
      const bytes = yield* joining(fragments);
      const frame = { bytes, encoding, movable: bytes.length === bytes.buffer.byteLength };
      this.#listener.onMessage(frame, yield* outliningFrame(frame, this.#mostValues, this.#kept));
    } catch (error) {
      this.#listener.onFault(error, encoding);
    }
  }

  #work(wasPaused: boolean): void {
    if (wasPaused) this.#socket.resume();
    const [start, before] = [performance.now(), this.#worked];
    while (this.#worked < SLICE_MS) {
      if (this.#waiting[0].next().done) this.#waiting.shift();
      this.#worked = before + performance.now() - start;
      if (this.#waiting.length === 0) return;
    }
    this.#worked = 0;
    this.#socket.pause();
    setImmediate(() => this.#work(true));
  }
}
