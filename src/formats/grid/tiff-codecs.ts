/** TIFF's compressions, each held to the length of a block. The library's own LZW and Zstandard run away on damaged data. */
import zlib from "node:zlib";
import { BaseDecoder, type GeoTIFFImage, type Pool } from "geotiff";
import { zstd } from "../table/codecs.ts";
import { ensure } from "../table/damage.ts";

const [CLEAR, END, FIRST_FREE, CODES] = [256, 257, 258, 4096];

/** TIFF 6.0, section 13. Each code stands for a stretch of what has been unpacked already. */
function lzw(packed: Buffer, most: number): Uint8Array {
  const bytes = new Uint8Array(most);
  const starts = new Uint32Array(CODES + 1);
  let [free, width, filled, bits, held] = [FIRST_FREE, 9, 0, 0, 0];
  for (let at = 0; at < packed.length && filled < most; at++) {
    bits = (bits << 8) | packed[at];
    held += 8;
    if (held < width) continue;
    held -= width;
    const code = (bits >>> held) & ((1 << width) - 1);
    if (code === END) break;
    if (code === CLEAR) {
      [free, width] = [FIRST_FREE, 9];
      continue;
    }
    ensure(code < free, "an LZW code is not defined");
    if (free <= CODES) starts[free++] = filled;
    if (code < CLEAR) bytes[filled++] = code;
    else for (let from = starts[code]; from <= starts[code + 1] && filled < most; from++) bytes[filled++] = bytes[from];
    if (free >= 1 << width && width < 12) width++;
  }
  return bytes.subarray(0, filled);
}

type Unpack = (packed: Buffer, most: number, needed: number) => Uint8Array | Promise<Uint8Array>;

const inflate: Unpack = (packed, most) => zlib.inflateSync(packed, { maxOutputLength: most });
let unzstd: ReturnType<typeof zstd> | undefined;

const CODECS: Readonly<Record<number, Unpack>> = {
  5: lzw,
  8: inflate,
  32946: inflate,
  50000: async (packed, _, needed) => {
    unzstd ??= zstd();
    return (await unzstd)(packed, needed);
  },
};

/** With none and PackBits, which are left to the library. It drops LERC's holes, and the other kinds lose digits. */
export const COMPRESSIONS = [1, 32773, ...Object.keys(CODECS).map(Number)];

/** What the library unpacks a block in this row of blocks with. Only the last strip may be shorter than the others. */
export function decoderOf(image: GeoTIFFImage, row: number): Pool | undefined {
  const unpack = CODECS[image.fileDirectory.getValue("Compression") ?? 1];
  if (!unpack) return undefined;
  const samples = image.planarConfiguration === 2 ? 1 : image.getSamplesPerPixel();
  const line = Math.ceil((image.getTileWidth() * samples * image.getBitsPerSample()) / 8);
  const needed = line * image.getBlockHeight(row);
  class Decoder extends BaseDecoder {
    override async decodeBlock(packed: ArrayBufferLike): Promise<ArrayBuffer> {
      const bytes = await unpack(Buffer.from(packed), line * image.getTileHeight(), needed);
      ensure(bytes.length >= needed, "a block is too short");
      return new Uint8Array(bytes).buffer;
    }
  }
  const bindParameters = (_: number, parameters: ConstructorParameters<typeof BaseDecoder>[0]) =>
    new Decoder(parameters);
  return { bindParameters } as unknown as Pool;
}
