/** The compressions of Arrow, Parquet and zip. Each is held to the length that the file declares, and to its own checksums. */
import { createRequire } from "node:module";
import zlib from "node:zlib";
import type * as Lz4 from "lz4-napi";
import { InputError } from "../../base/index.ts";
import { Damage, ensure, isCount } from "./damage.ts";

/** Gives exactly `length` bytes, or throws. */
export type Unpack = (packed: Buffer, length: number) => Uint8Array;

/** For one page, buffer or part. zstd's memory, of 2 GB, must hold it beside its packed form. */
const LONGEST = 1e9;

/** `mostGrowth` is the greatest ratio of lengths that the codec's format allows. */
export function codec(name: string, mostGrowth: number, unpack: Unpack): Unpack {
  return (packed, length) => {
    const isPossible = isCount(length, Math.min(mostGrowth * packed.length, LONGEST));
    if (!isPossible) throw new Damage(`${packed.length} bytes packed with ${name} are said to hold ${length}`);
    if (length === 0) return new Uint8Array();
    let bytes: Uint8Array | undefined;
    try {
      bytes = unpack(packed, length);
    } catch {
      // The libraries fail in many ways, and zstd's only by what it gives.
    }
    ensure(bytes?.length === length, `data packed with ${name} fails its checks`);
    return bytes;
  };
}

/** Native code, loaded only for a file that needs it, so that all other files open on any machine. */
function lz4(file: string): typeof Lz4 {
  try {
    return createRequire(import.meta.url)("lz4-napi");
  } catch {
    throw new InputError(
      file,
      "is packed with LZ4, which this machine cannot unpack. Save it with zstd, or uncompressed.",
    );
  }
}

export function lz4Frames(file: string): Unpack {
  const { decompressFrameSync } = lz4(file);
  return codec("LZ4", 255, (packed) => decompressFrameSync(packed));
}

export function lz4Blocks(file: string): Unpack {
  const { uncompressSync } = lz4(file);
  return codec("LZ4", 255, (packed, length) => {
    const size = Buffer.alloc(4);
    size.writeUInt32LE(length);
    return uncompressSync(Buffer.concat([size, packed]));
  });
}

/** The reference decoder, which checks a frame's content size and checksum, and that its bit streams come out even. */
export async function zstd(): Promise<Unpack> {
  const decoder = new (await import("zstddec")).ZSTDDecoder();
  await decoder.init();
  return codec("zstd", 2 ** 15, (packed, length) => decoder.decode(packed, length));
}

export const deflate = codec("deflate", 1032, (packed, maxOutputLength) =>
  zlib.inflateRawSync(packed, { maxOutputLength }),
);
export const gzip = codec("gzip", 1032, (packed, maxOutputLength) => zlib.gunzipSync(packed, { maxOutputLength }));
export const brotli = codec("Brotli", 2 ** 24, (packed, maxOutputLength) =>
  zlib.brotliDecompressSync(packed, { maxOutputLength }),
);

export const stored: Unpack = (bytes, length) => {
  ensure(bytes.length === length, "data that is not packed is given two different lengths");
  return bytes;
};
