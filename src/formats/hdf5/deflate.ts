/** Packs chunks for HDF5's deflate filter, and spends no time on those that would hardly shrink. */
import { constants, deflateSync, type ZlibOptions } from "node:zlib";

/** Above this level size matters more than time, and every chunk is deflated. */
const LAST_QUICK_LEVEL = 3;
/** As a share of the numbers. Deflate takes longest on those that never repeat, and gains about 5 % on them. */
const LEAST_REPEATS = 0.25;
/** Room for the header, the blocks' lengths and the checksum, so that the result comes in one piece. */
const SPARE_BYTES = 128;

const SLOT_BITS = 10;
const seen = new Int32Array(2 ** SLOT_BITS);

/** Counts the zeros, and the other numbers whose last 32 bits were met shortly before. */
function survey(values: Float64Array): { zeros: number; repeats: number } {
  const words = new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
  seen.fill(0);
  let zeros = 0;
  let repeats = 0;
  for (let i = 0; i < words.length; i += 2) {
    const slot = Math.imul(words[i], 0x9e3779b1) >>> (32 - SLOT_BITS);
    if ((words[i] | words[i + 1]) === 0) zeros++;
    else if (seen[slot] === words[i]) repeats++;
    seen[slot] = words[i];
  }
  return { zeros, repeats };
}

/** A chunk that is not worth deflating becomes a stream of level 0. To skip the filter would lose its Adler-32. */
function methodFor(values: Float64Array, level: number): ZlibOptions {
  if (level === 0 || level > LAST_QUICK_LEVEL) return { level };
  const { zeros, repeats } = survey(values);
  if (zeros + repeats < LEAST_REPEATS * values.length) return { level: 0 };
  // Runs of zeros can be found without a search, in half the time.
  return repeats < LEAST_REPEATS * (values.length - zeros) ? { level, strategy: constants.Z_RLE } : { level };
}

export function deflateChunk(values: Float64Array, compression: number): Buffer {
  return deflateSync(values, { ...methodFor(values, compression), chunkSize: values.byteLength + SPARE_BYTES });
}
