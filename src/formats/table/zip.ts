/** Unpacks a zip archive with every check that it allows. fflate and read-excel-file trust its sizes, and skip its CRCs. */
import { InputError } from "../../base/index.ts";
import { deflate, stored, type Unpack } from "./codecs.ts";
import { crc32 } from "./crc32.ts";
import { ensure, partOf } from "./damage.ts";

interface Entry {
  readonly name: string;
  readonly method: number;
  readonly crc: number;
  readonly length: number;
  readonly packed: Buffer;
}

const METHODS: Readonly<Record<number, Unpack>> = { 0: stored, 8: deflate };

/** A part must fit in one string. */
const LONGEST_PART = 500e6;
/** In place of a size or position that is given in 64 bits elsewhere. */
const SEE_ZIP64 = 0xffffffff;

const opensWith = (bytes: Buffer, signature: string): boolean => bytes.toString("latin1", 0, 4) === signature;
const uint64 = (bytes: Buffer, at: number): number => Number(bytes.readBigUInt64LE(at));

function directoryOf(zip: Buffer): Buffer {
  const at = zip.lastIndexOf("PK\x05\x06", -22, "latin1");
  ensure(at >= 0, "it was cut short");
  const locator = zip.subarray(Math.max(at - 20, 0), at);
  if (!opensWith(locator, "PK\x06\x07"))
    return partOf(zip, zip.readUInt32LE(at + 16), zip.readUInt32LE(at + 12), "its directory");
  const end = partOf(zip, uint64(locator, 8), 56, "its directory");
  return partOf(zip, uint64(end, 48), uint64(end, 40), "its directory");
}

/** The two lengths and the position of an entry. */
function sizesOf(header: Buffer, extras: Buffer): number[] {
  const sizes = [24, 20, 42].map((at) => header.readUInt32LE(at));
  if (!sizes.includes(SEE_ZIP64)) return sizes;
  let at = 0;
  while (extras.readUInt16LE(at) !== 1) at += 4 + extras.readUInt16LE(at + 2);
  let taken = 0;
  return sizes.map((size) => (size === SEE_ZIP64 ? uint64(extras, at + 4 + 8 * taken++) : size));
}

function* entriesOf(zip: Buffer): Generator<Entry> {
  let rest = directoryOf(zip);
  while (rest.length > 0) {
    ensure(opensWith(rest, "PK\x01\x02"), "its directory cannot be read");
    const [nameLength, extrasLength, commentLength] = [28, 30, 32].map((at) => rest.readUInt16LE(at));
    const header = partOf(rest, 0, 46 + nameLength + extrasLength + commentLength, "an entry of its directory");
    const name = header.toString("utf8", 46, 46 + nameLength);
    const [length, packedLength, start] = sizesOf(header, header.subarray(46 + nameLength));
    const local = zip.subarray(start);
    const isThere = opensWith(local, "PK\x03\x04") && local.toString("utf8", 30, 30 + local.readUInt16LE(26)) === name;
    ensure(isThere, "a part is not where its directory says");
    const packed = partOf(local, 30 + local.readUInt16LE(26) + local.readUInt16LE(28), packedLength, name);
    yield { name, method: header.readUInt16LE(10), crc: header.readUInt32LE(16), length, packed };
    rest = rest.subarray(header.length);
  }
}

export function partNames(zip: Buffer): string[] {
  return Array.from(entriesOf(zip), ({ name }) => name);
}

/** The parts whose names match `wanted`. */
export function unzip(file: string, zip: Buffer, wanted: RegExp): Map<string, Buffer> {
  const entries = [...entriesOf(zip)];
  ensure(entries.reduce((sum, { packed }) => sum + packed.length, 0) <= zip.length, "its parts overlap");
  const parts = new Map<string, Buffer>();
  for (const { name, method, crc, length, packed } of entries.filter((entry) => wanted.test(entry.name))) {
    ensure(METHODS[method], `${name} is packed in an unknown way`);
    if (length > LONGEST_PART)
      throw new InputError(file, `gives ${length} bytes for ${name}, too many to read at once. Save the table as CSV.`);
    const part = METHODS[method](packed, length);
    ensure(crc32(part) === crc, `${name} fails its checksum`);
    parts.set(name, Buffer.from(part.buffer, part.byteOffset, part.length));
  }
  return parts;
}
