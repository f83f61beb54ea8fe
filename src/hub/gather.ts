/**
 * ws collects a frame's chunks and then copies and unmasks them in one go, which for 250 MB holds the hub's thread for most of a
 * second. This does both as the chunks arrive, and hands ws the payload as one chunk, with a mask of zeros (RFC 6455, section 5.2).
 */
import type { Socket } from "node:net";

const LARGE_PAYLOAD = 1 << 20;
const MASK_BYTES = 4;

interface Header {
  readonly size: number;
  readonly payloadBytes: number;
  readonly isMasked: boolean;
}

/** Undefined while it is not whole. */
function headerAt(chunk: Buffer, at: number): Header | undefined {
  if (at + 2 > chunk.length) return undefined;
  const [isMasked, short] = [chunk[at + 1] >= 0x80, chunk[at + 1] & 0x7f];
  const size = 2 + (short === 126 ? 2 : short === 127 ? 8 : 0) + (isMasked ? MASK_BYTES : 0);
  if (at + size > chunk.length) return undefined;
  const payloadBytes =
    short === 126 ? chunk.readUInt16BE(at + 2) : short === 127 ? Number(chunk.readBigUInt64BE(at + 2)) : short;
  return { size, payloadBytes, isMasked };
}

class Payload {
  readonly bytes: Buffer;
  readonly #words: Int32Array;
  readonly #mask: Uint8Array;
  #filled = 0;

  constructor(length: number, mask: Uint8Array) {
    this.bytes = Buffer.allocUnsafeSlow(length);
    this.#words = new Int32Array(this.bytes.buffer, 0, Math.floor(length / MASK_BYTES));
    this.#mask = Uint8Array.from(mask);
  }

  get isWhole(): boolean {
    return this.#filled === this.bytes.length;
  }

  /** Gives the number of bytes that it took. */
  take(chunk: Buffer, at: number): number {
    const [words, [mask]] = [this.#words, new Int32Array(this.#mask.buffer)];
    const first = Math.floor(this.#filled / MASK_BYTES);
    const taken = chunk.copy(this.bytes, this.#filled, at);
    this.#filled += taken;
    for (let i = first, end = Math.floor(this.#filled / MASK_BYTES); i < end; i++) words[i] ^= mask;
    if (this.isWhole) {
      for (let i = words.byteLength; i < this.#filled; i++) this.bytes[i] ^= this.#mask[i % MASK_BYTES];
    }
    return taken;
  }
}

/** A frame of more than `mostBytes`, or a faulty one, is left for ws to refuse. */
export function gatherLargeFrames(connection: Pick<Socket, "push" | "readableLength">, mostBytes: number): void {
  // Of a client that did not await the handshake, some bytes have gone by unseen.
  if (connection.readableLength > 0) return;
  const pass = connection.push.bind(connection);
  let startOfHeader: Buffer | undefined;
  let payload: Payload | undefined;
  let toPass = 0;
  connection.push = (arrived: Buffer | null): boolean => {
    if (arrived === null) return pass(null);
    const chunk = startOfHeader ? Buffer.concat([startOfHeader, arrived]) : arrived;
    startOfHeader = undefined;
    let [from, at, wantsMore] = [0, 0, true];
    while (at < chunk.length) {
      if (payload) {
        at += payload.take(chunk, at);
        from = at;
        if (!payload.isWhole) break;
        wantsMore = pass(payload.bytes);
        payload = undefined;
      } else if (toPass > 0) {
        const count = Math.min(toPass, chunk.length - at);
        at += count;
        toPass -= count;
      } else {
        const header = headerAt(chunk, at);
        if (!header) {
          startOfHeader = chunk.subarray(at);
          break;
        }
        at += header.size;
        if (header.isMasked && header.payloadBytes >= LARGE_PAYLOAD && header.payloadBytes <= mostBytes) {
          payload = new Payload(header.payloadBytes, chunk.subarray(at - MASK_BYTES, at));
          wantsMore = pass(chunk.fill(0, at - MASK_BYTES, at).subarray(from, at));
          from = at;
        } else toPass = header.payloadBytes;
      }
    }
    return at > from ? pass(chunk.subarray(from, at)) : wantsMore;
  };
}
