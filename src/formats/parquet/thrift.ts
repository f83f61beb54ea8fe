/** Checks a struct of Thrift's compact protocol before hyparquet decodes it, which allocates any list that is declared. */
import { ensure } from "../table/damage.ts";

const [TRUE, FALSE, BYTE, I16, I64, DOUBLE, BINARY, LIST, STRUCT] = [1, 2, 3, 4, 6, 7, 8, 9, 12];
/** Parquet's own structs go about eight deep. */
const DEEPEST = 32;
const CAUSE = "its metadata cannot be decoded";

/** The length of the struct with which `bytes` begin. */
export function structLength(bytes: Uint8Array): number {
  let at = 0;

  function byte(): number {
    ensure(at < bytes.length, CAUSE);
    return bytes[at++];
  }

  function varint(): number {
    let value = 0;
    for (let weight = 1; ; weight *= 128) {
      ensure(weight < 2 ** 64, CAUSE);
      const next = byte();
      value += (next & 0x7f) * weight;
      if (next < 0x80) return value;
    }
  }

  function skip(type: number, depth: number): void {
    ensure(depth < DEEPEST, CAUSE);
    if (type === STRUCT) {
      for (let field = byte(); field & 0x0f; field = byte()) {
        if (field < 0x10) varint();
        if ((field & 0x0f) > FALSE) skip(field & 0x0f, depth + 1);
      }
    } else if (type === LIST) {
      const header = byte();
      const length = header >> 4 === 15 ? varint() : header >> 4;
      ensure(length <= bytes.length - at, CAUSE);
      for (let i = 0; i < length; i++) skip(header & 0x0f, depth + 1);
    } else if (type >= I16 && type <= I64) {
      varint();
    } else {
      ensure((type >= TRUE && type <= BYTE) || type === DOUBLE || type === BINARY, CAUSE);
      const length = type === BINARY ? varint() : type === DOUBLE ? 8 : 1;
      at += length;
    }
  }

  skip(STRUCT, 0);
  return at;
}
