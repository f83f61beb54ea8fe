/**
 * What passes through the pipes between the hub and its processes: the lengths of a note and of a body, then those two.
 * Node's own channel would copy a large body in one go, and hold up the hub meanwhile.
 */
import type { Readable } from "node:stream";
import { deserialize, serialize } from "node:v8";

const [NOTE_LENGTH_AT, BODY_LENGTH_AT, LENGTHS] = [0, 4, 12];

/** The buffers to write, in order. */
export function packetOf(note: object, body: readonly Uint8Array[]): Uint8Array[] {
  const [lengths, text] = [Buffer.alloc(LENGTHS), serialize(note)];
  lengths.writeUInt32LE(text.length, NOTE_LENGTH_AT);
  lengths.writeDoubleLE(
    body.reduce((sum, { length }) => sum + length, 0),
    BODY_LENGTH_AT,
  );
  return [Buffer.concat([lengths, text]), ...body];
}

/** Yields each buffer that is to be filled next. */
function* reading<Note>(hear: (note: Note, body: Uint8Array) => void): Generator<Buffer, never> {
  const lengths = Buffer.alloc(LENGTHS);
  for (;;) {
    yield lengths;
    const note = Buffer.allocUnsafe(lengths.readUInt32LE(NOTE_LENGTH_AT));
    yield note;
    const body = Buffer.allocUnsafeSlow(lengths.readDoubleLE(BODY_LENGTH_AT));
    yield body;
    hear(deserialize(note), body);
  }
}

/** Each body has a buffer of its own. */
export function readPackets<Note>(stream: Readable, hear: (note: Note, body: Uint8Array) => void): void {
  const buffers = reading(hear);
  let [buffer, filled] = [buffers.next().value, 0];
  stream.on("data", (chunk: Buffer) => {
    for (let at = 0; at < chunk.length; ) {
      const copied = chunk.copy(buffer, filled, at);
      at += copied;
      filled += copied;
      while (filled === buffer.length) [buffer, filled] = [buffers.next().value, 0];
    }
  });
}
