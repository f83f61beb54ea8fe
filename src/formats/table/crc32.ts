/** CRC-32, as zip, gzip and Parquet have it. */
import zlib from "node:zlib";

const REMAINDERS = Int32Array.from({ length: 256 }, (_, byte) => {
  let remainder = byte;
  for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? 0xedb88320 : 0);
  return remainder;
});

/** For Node before 20.15, whose zlib does not offer it. */
export function plainCrc32(bytes: Uint8Array, before = 0): number {
  let crc = ~before;
  for (let i = 0; i < bytes.length; i++) crc = (crc >>> 8) ^ REMAINDERS[(crc ^ bytes[i]) & 0xff];
  return ~crc >>> 0;
}

/** `before` is the CRC of what came before `bytes`. */
export function crc32(bytes: Uint8Array, before = 0): number {
  // zlib starts afresh when it is given no memory.
  return bytes.length === 0 ? before : (zlib.crc32 ?? plainCrc32)(bytes, before);
}
