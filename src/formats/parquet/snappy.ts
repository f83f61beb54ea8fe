import { snappyUncompress } from "hyparquet";
import { readVarInt } from "hyparquet/src/thrift.js";
import { codec } from "../table/codecs.ts";
import { ensure } from "../table/damage.ts";
import { readerOf } from "./encodings.ts";

/** The bytes that follow the tag of a copy, by its kind. */
const COPY_BYTES = [0, 1, 2, 4];

/** hyparquet takes a very long literal for a step backwards, and then never ends. */
function checkLengths(packed: Buffer, declared: number): void {
  const reader = readerOf(packed);
  ensure(readVarInt(reader) === declared, "a page is given two different lengths");
  let at = reader.offset;
  while (at < packed.length) {
    const tag = packed[at++];
    const code = tag >> 2;
    if (tag & 3) at += COPY_BYTES[tag & 3];
    else at += 1 + (code < 60 ? code : code - 59 + packed.readUIntLE(at, code - 59));
  }
  ensure(at === packed.length, "a literal is longer than its page");
}

export const snappy = codec("Snappy", 64 / 3, (packed, length) => {
  checkLengths(packed, length);
  const bytes = new Uint8Array(length);
  snappyUncompress(packed, bytes);
  return bytes;
});
