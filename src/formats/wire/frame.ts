/** Messages as bytes. The hub's clients and our own threads exchange the same frames. */
import { isRecord } from "../../base/index.ts";
import { parseJson, toJsonValue } from "./json.ts";
import { encodeMsgpack, LARGE_BYTES, peekMsgpack, reviveMsgpack } from "./msgpack.ts";
import { type Encoding, LARGEST_FRAME, tooLargeFor } from "./size.ts";

export interface Frame {
  readonly bytes: Uint8Array;
  readonly encoding: Encoding;
  /** Set by a sender that has no more use for the bytes, nor for the rest of their buffer. */
  readonly movable?: boolean;
}

/** What to transfer, and so not to copy, when the frame goes to another thread. */
export function transferListOf({ bytes, movable }: Frame): ArrayBuffer[] {
  return movable && bytes.length >= LARGE_BYTES ? [bytes.buffer as ArrayBuffer] : [];
}

/** `spent` is a frame whose values, but for those in `message`, are needed no more. If it is movable, it may be overwritten. */
export function encodeFrame(message: object, encoding: Encoding, spent?: Frame): Frame {
  if (encoding === "msgpack") return { bytes: encodeMsgpack(message, spent && transferListOf(spent)[0]), encoding };
  return { bytes: new TextEncoder().encode(JSON.stringify(toJsonValue(message))), encoding };
}

/** Gives the members of a message by name, so that reading its `id` does not cost the unpacking of its `params`. */
export type Message = (member: string) => unknown;

/** A frame that holds anything but an object has no members. A large movable one is used up: its arrays stay in it. */
export function decodeFrame({ bytes, encoding, movable = false }: Frame): Message {
  if (encoding === "json") {
    if (bytes.length > LARGEST_FRAME.json) throw tooLargeFor("json", "message");
    const message = parseJson(new TextDecoder().decode(bytes), "message");
    return (member) => (isRecord(message) ? message[member] : undefined);
  }
  const message = peekMsgpack(bytes);
  return (member) => (message instanceof Map ? reviveMsgpack(message.get(member), "", movable) : undefined);
}
