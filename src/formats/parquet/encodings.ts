/** Holds the lengths within a page against the page. hyparquet's decoders loop and allocate for whatever is declared. */
import type { DataReader } from "hyparquet";
import { deltaBinaryUnpack } from "hyparquet/src/delta.js";
import { readVarInt } from "hyparquet/src/thrift.js";
import { ensure } from "../table/damage.ts";

/** The last run of packed bits may be padded: DuckDB does so to 256 values. */
const MOST_PADDING = 1024;

export function readerOf(bytes: Uint8Array, offset = 0): DataReader {
  return { view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length), offset };
}

/** Runs of repeated or packed values of `width` bits must give `count` of them. */
export function checkRuns(bytes: Uint8Array, width: number, count: number): void {
  const reader = readerOf(bytes);
  for (let left = count; left > 0; ) {
    ensure(reader.offset < bytes.length, "a page has fewer values than it declares");
    const header = readVarInt(reader) >>> 0;
    const isPacked = header % 2 === 1;
    const length = (header >>> 1) * (isPacked ? 8 : 1);
    reader.offset += isPacked ? (length * width) / 8 : Math.ceil(width / 8);
    const fits = isPacked ? length > 0 && length < left + MOST_PADDING : length <= left;
    ensure(fits && width <= 32 && reader.offset <= bytes.length, "a run of values is longer than its page");
    left -= length;
  }
}

/** The header of the differences that begin at `offset`. */
export function checkDeltas(bytes: Uint8Array, offset = 0): void {
  const reader = readerOf(bytes, offset);
  const [blockSize, miniblocks] = [readVarInt(reader), readVarInt(reader)];
  ensure(
    miniblocks > 0 && blockSize > 0 && blockSize % (8 * miniblocks) === 0,
    "a page has blocks of an impossible size",
  );
}

/** Each entry repeats so many bytes of the one before, and adds its own. */
export function checkPrefixes(bytes: Uint8Array, count: number): void {
  const reader = readerOf(bytes);
  const [repeated, added] = [new Int32Array(count), new Int32Array(count)];
  for (const lengths of [repeated, added]) {
    checkDeltas(bytes, reader.offset);
    deltaBinaryUnpack(reader, count, lengths);
  }
  const fits = repeated.every((length, i) => length >= 0 && length <= (i > 0 ? repeated[i - 1] + added[i - 1] : 0));
  ensure(fits, "an entry repeats more than the one before it holds");
}
