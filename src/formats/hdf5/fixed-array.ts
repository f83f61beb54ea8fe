/** Writes the index of a dataset's chunks: the fixed array of the HDF5 File Format Specification, version 3.0. */
import { lookup3 } from "./lookup3.ts";

export interface ChunkIndex {
  /** Chunks are numbered row-major. */
  set(chunk: number, address: number, size: number): void;
  /** The bytes of the index, if it is to lie at `address`. */
  encode(address: number, pageBits: number): Buffer;
}

const HEADER_BYTES = 28;
/** Of the header and the data block: version 0, for chunks that have a filter. */
const VERSION_AND_CLIENT = "\x00\x01";

export function addressBytes(address: number): Buffer {
  const bytes = Buffer.alloc(8);
  bytes.writeUIntLE(address, 0, 6);
  return bytes;
}

export function withChecksum(...parts: Uint8Array[]): Buffer {
  const bytes = Buffer.concat([...parts, Buffer.alloc(4)]);
  bytes.writeUInt32LE(lookup3(bytes.subarray(0, -4)), bytes.length - 4);
  return bytes;
}

/** For `length` chunks of `chunkBytes` each before they are packed. One that is never set reads as zeros. */
export function chunkIndex(length: number, chunkBytes: number): ChunkIndex {
  // HDF5 works this width out for itself: a byte more than the unpacked size needs.
  const sizeBytes = 2 + Math.floor((31 - Math.clz32(chunkBytes)) / 8);
  const entryBytes = 8 + sizeBytes + 4;
  const entries = Buffer.alloc(length * entryBytes, Buffer.alloc(entryBytes).fill(0xff, 0, 8));
  return {
    set(chunk, address, size) {
      entries.set(addressBytes(address), chunk * entryBytes);
      entries.writeUIntLE(size, chunk * entryBytes + 8, sizeBytes);
    },
    encode(address, pageBits) {
      const header = withChecksum(
        Buffer.from(`FAHD${VERSION_AND_CLIENT}`),
        Buffer.of(entryBytes, pageBits),
        addressBytes(length),
        addressBytes(address + HEADER_BYTES),
      );
      const start = [Buffer.from(`FADB${VERSION_AND_CLIENT}`), addressBytes(address)];
      const pageBytes = entryBytes * 2 ** pageBits;
      if (entries.length <= pageBytes) return Buffer.concat([header, withChecksum(...start, entries)]);
      const used = Buffer.alloc(Math.ceil(entries.length / pageBytes / 8));
      const pages = Array.from({ length: Math.ceil(entries.length / pageBytes) }, (_, page) => {
        used[page >> 3] |= 0x80 >> (page & 7);
        return withChecksum(entries.subarray(page * pageBytes, (page + 1) * pageBytes));
      });
      return Buffer.concat([header, withChecksum(...start, used), ...pages]);
    },
  };
}
