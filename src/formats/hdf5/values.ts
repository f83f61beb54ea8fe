/** Attributes and the entries of datasets, straight from the library. Each call must be watched for complaints. */
import { isUtf8 } from "node:buffer";
import type { Metadata } from "h5wasm/node";
import { sizeOf } from "../../base/index.ts";
import { DECODERS, decodeString, STRING, typeName } from "./decode.ts";
import { type H5Module, Hdf5Error } from "./library.ts";

export type Attribute = string | number | boolean;

export interface OpenFile {
  readonly module: H5Module;
  readonly id: bigint;
}

/** A box of a dataset: for each axis the first index, from 0, and the number of entries. */
export interface Hyperslab {
  readonly start: readonly number[];
  readonly count: readonly number[];
}

const SPACE_PADDED = 2;
const UTF_8 = 1;
/** A read passes through WebAssembly's heap, where HDF5 also sets up some kilobytes for each chunk. */
const BYTES_A_READ = 2 ** 25;
const CHUNKS_A_READ = 4096;
const TEXTS_A_READ = 2 ** 16;

/** The bytes that `fill` writes to the address it is given. */
function receive(module: H5Module, length: number, fill: (address: bigint) => number): ArrayBuffer {
  const address = length < 2 ** 31 ? module._malloc(length) : 0;
  if (address === 0) throw new Hdf5Error(`no room for ${length} bytes`);
  // A dataset that has no fill value leaves its unwritten entries as they are.
  module.HEAPU8.fill(0, address, address + length);
  if (fill(BigInt(address)) < 0) throw new Hdf5Error("the read failed");
  const bytes = module.HEAPU8.slice(address, address + length).buffer;
  module._free(address);
  return bytes;
}

/** Decodes and frees a text that HDF5 has allocated. */
function takeText(module: H5Module, pointer: number, decode: (bytes: Uint8Array) => string): string {
  if (pointer === 0) return "";
  const text = decode(module.HEAPU8.subarray(pointer, module.HEAPU8.indexOf(0, pointer)));
  module._free(pointer);
  return text;
}

export function attributeBytes({ module, id }: OpenFile, object: string, name: string, length: number): ArrayBuffer {
  return receive(module, length, (to) => module.get_attribute_data(id, object, name, to));
}

function attributeOf(file: OpenFile, object: string, name: string): Attribute | undefined {
  const metadata = file.module.get_attribute_metadata(file.id, object, name);
  if (metadata.total_size !== 1) return undefined;
  const { type, size, vlen, strpad } = metadata;
  const decode = DECODERS[typeName(metadata)];
  const isBoolean = typeName(metadata) === "bool" || metadata.enum_type?.members.TRUE === 1;
  if (!decode && !isBoolean && type !== STRING) return undefined;
  const bytes = attributeBytes(file, object, name, size);
  if (isBoolean) return new Uint8Array(bytes)[0] !== 0;
  if (decode) return decode(bytes)[0];
  if (vlen) return takeText(file.module, new Uint32Array(bytes)[0], decodeString);
  return decodeString(new Uint8Array(bytes)).replace(strpad === SPACE_PADDED ? / +$/ : "", "");
}

/** The attributes that hold one text, number or boolean. An array of one entry counts, since R writes scalars so. */
export function attributesOf(file: OpenFile, object: string): (readonly [string, Attribute])[] {
  return file.module.get_attribute_names(file.id, object).flatMap((name) => {
    const value = attributeOf(file, object, name);
    return value === undefined ? [] : [[name, value] as const];
  });
}

/** The chunks that have the same place along the first axis. */
export function chunksInLayer(shape: readonly number[], chunks: readonly number[]): number {
  return sizeOf(shape.slice(1).map((length, axis) => Math.ceil(length / chunks[axis + 1])));
}

/** Cuts a box along its first axis, between chunks. */
function* partsOf({ start, count }: Hyperslab, { chunks, size, type }: Metadata): Generator<Hyperslab> {
  const depth = chunks?.[0] ?? 1;
  const entries = Math.min(BYTES_A_READ / size, type === STRING ? TEXTS_A_READ : Infinity);
  const layers = Math.min(
    entries / (depth * sizeOf(count.slice(1))),
    chunks ? CHUNKS_A_READ / chunksInLayer(count, chunks) : Infinity,
  );
  const step = depth * Math.max(1, Math.floor(layers));
  const end = start[0] + count[0];
  for (let first = start[0]; first < end; ) {
    const next = Math.min(end, first - (first % depth) + step);
    yield { start: start.with(0, first), count: count.with(0, next - first) };
    first = next;
  }
}

function* bytesOf(
  { module, id }: OpenFile,
  object: string,
  metadata: Metadata,
  box: Hyperslab,
): Generator<ArrayBuffer> {
  const wide = (numbers: readonly number[]): bigint[] | null => (numbers.length > 0 ? numbers.map(BigInt) : null);
  if (box.count.includes(0)) return;
  const strides = wide(box.count.map(() => 1));
  for (const { start, count } of box.count.length > 0 ? partsOf(box, metadata) : [box]) {
    yield receive(module, sizeOf(count) * metadata.size, (to) =>
      module.get_dataset_data(id, object, wide(count), wide(start), strides, to),
    );
  }
}

export function wholeOf({ shape }: Metadata): Hyperslab {
  return { start: (shape ?? [0]).map(() => 0), count: shape ?? [0] };
}

/** In row-major order. The type must be one of `DECODERS`. */
export function numbersOf(file: OpenFile, object: string, metadata: Metadata, box = wholeOf(metadata)): Float64Array {
  const decode = DECODERS[typeName(metadata)] as (bytes: ArrayBuffer) => Float64Array;
  const size = sizeOf(box.count);
  let numbers: Float64Array | undefined;
  let filled = 0;
  for (const bytes of bytesOf(file, object, metadata, box)) {
    const part = decode(bytes);
    if (part.length === size) return part;
    numbers ??= new Float64Array(size);
    numbers.set(part, filled);
    filled += part.length;
  }
  return numbers ?? new Float64Array(0);
}

/** In row-major order. The type must be an integer of 64 bits. */
export function* wideIntegersOf(file: OpenFile, object: string, metadata: Metadata): Generator<bigint> {
  for (const bytes of bytesOf(file, object, metadata, wholeOf(metadata)))
    yield* metadata.signed ? new BigInt64Array(bytes) : new BigUint64Array(bytes);
}

/** In row-major order. Text that is marked as ASCII is UTF-8 if h5py wrote it from bytes, and else Latin-1. */
export function* textsOf(file: OpenFile, object: string, metadata: Metadata): Generator<string> {
  const decode = (bytes: Uint8Array): string => {
    const end = bytes.indexOf(0);
    const text = Buffer.from(bytes.buffer, bytes.byteOffset, end < 0 ? bytes.length : end);
    return text.toString(metadata.cset === UTF_8 || isUtf8(text) ? "utf8" : "latin1");
  };
  const { vlen, size } = metadata;
  for (const bytes of bytesOf(file, object, metadata, wholeOf(metadata))) {
    if (vlen) for (const pointer of new Uint32Array(bytes)) yield takeText(file.module, pointer, decode);
    else for (let at = 0; at < bytes.byteLength; at += size) yield decode(new Uint8Array(bytes, at, size));
  }
}
