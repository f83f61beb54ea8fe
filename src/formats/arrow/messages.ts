/** Takes an IPC file or stream apart into its messages. apache-arrow's readers stop in silence at whatever they do not expect. */
import { Message, type Schema } from "apache-arrow";
import { Footer } from "apache-arrow/ipc/metadata/file";
import { ensure, partOf } from "../table/damage.ts";
import { checkFlatbuffer, FOOTER, isBigEndian, MESSAGE } from "./flatbuffer.ts";

export const MAGIC = "ARROW1";
const CONTINUATION = -1;

/** In our files the seal lies within so many bytes of the start, before any name that a user chose. */
export const SEAL_REACH = 128;

export interface Framed {
  readonly message: Message;
  readonly metadata: Buffer;
  readonly body: Buffer;
  readonly end: number;
}

export interface Contents {
  readonly schema: Schema;
  readonly isBigEndian: boolean;
  /** Dictionaries and record batches, in the order in which they apply. */
  readonly batches: readonly Framed[];
}

/** Undefined at the mark that ends a stream. Before Arrow 0.15 a message began with its length. */
export function messageAt(bytes: Buffer, at: number): Framed | undefined {
  const start = at + (partOf(bytes, at, 4, "a message").readInt32LE() === CONTINUATION ? 8 : 4);
  const metadata = partOf(bytes, start, partOf(bytes, start - 4, 4, "a message").readInt32LE(), "a message");
  if (metadata.length === 0) return undefined;
  checkFlatbuffer(metadata, MESSAGE);
  const message = Message.decode(metadata);
  const body = partOf(bytes, start + metadata.length, message.bodyLength, "a batch");
  return { message, metadata, body, end: start + metadata.length + body.length };
}

export function streamContents(bytes: Buffer): Contents {
  const first = messageAt(bytes, 0);
  ensure(first, "it is empty");
  ensure(first.message.isSchema(), "it does not begin with a schema");
  const batches: Framed[] = [];
  let { end } = first;
  for (let next = messageAt(bytes, end); next; next = messageAt(bytes, end)) {
    batches.push(next);
    end = next.end;
  }
  ensure(end + 8 === bytes.length, "more follows the end of its stream");
  return { schema: first.message.header(), isBigEndian: isBigEndian(first.metadata, MESSAGE), batches };
}

/** Whether a record batch begins in bytes that should hold only padding, a schema or the end of the stream. */
function holdsBatch(bytes: Buffer): boolean {
  for (let at = 0; at + 8 < bytes.length; at += 8) {
    try {
      if (bytes.readInt32LE(at) === CONTINUATION && messageAt(bytes, at)?.message.isRecordBatch()) return true;
    } catch {
      // Four bytes within a schema may look like the start of a message.
    }
  }
  return false;
}

export function fileContents(bytes: Buffer): Contents {
  ensure(bytes.toString("latin1", 0, MAGIC.length) === MAGIC, "its first bytes are wrong");
  const footerEnd = bytes.length - MAGIC.length - 4;
  const footerLength = bytes.readInt32LE(footerEnd);
  const metadata = partOf(bytes, footerEnd - footerLength, footerLength, "its footer");
  checkFlatbuffer(metadata, FOOTER);
  const footer = Footer.decode(metadata);
  const stream = bytes.subarray(0, footerEnd - footerLength);
  const blocks = [...footer.dictionaryBatches(), ...footer.recordBatches()];
  ensure(new Set(blocks.map(({ offset }) => offset)).size === blocks.length, "its footer lists a batch twice");
  const batches = blocks.map(({ offset }, i) => {
    const batch = messageAt(stream, offset);
    const isRightKind =
      i < footer.numDictionaries ? batch?.message.isDictionaryBatch() : batch?.message.isRecordBatch();
    ensure(batch && isRightKind, "a batch is not where its footer says");
    return batch;
  });
  const end = batches.reduce((last, batch) => Math.max(last, batch.end), 0);
  ensure(!holdsBatch(stream.subarray(end)), "its footer leaves out a batch");
  return { schema: footer.schema, isBigEndian: isBigEndian(metadata, FOOTER), batches };
}
