import type { Metadata } from "h5wasm/node";

/** HDF5's classes of type. */
const INTEGER = 0;
const FLOAT = 1;
export const STRING = 3;
const BIT_FIELD = 4;

/** IEEE 754 binary16, for which Node 20 has no typed array. */
function fromHalf(bits: number): number {
  const sign = bits >> 15 ? -1 : 1;
  const exponent = (bits >> 10) & 0x1f;
  const fraction = (bits & 0x3ff) / 1024;
  if (exponent === 0x1f) return fraction ? Number.NaN : sign * Number.POSITIVE_INFINITY;
  return sign * (exponent ? (1 + fraction) * 2 ** (exponent - 15) : fraction * 2 ** -14);
}

/** By NumPy's name for the type. HDF5 has made the bytes little-endian already. */
export const DECODERS: Readonly<Record<string, ((bytes: ArrayBuffer) => Float64Array) | undefined>> = {
  float64: (bytes) => new Float64Array(bytes),
  float32: (bytes) => new Float64Array(new Float32Array(bytes)),
  float16: (bytes) => Float64Array.from(new Uint16Array(bytes), fromHalf),
  int64: (bytes) => Float64Array.from(new BigInt64Array(bytes), Number),
  int32: (bytes) => new Float64Array(new Int32Array(bytes)),
  int16: (bytes) => new Float64Array(new Int16Array(bytes)),
  int8: (bytes) => new Float64Array(new Int8Array(bytes)),
  uint64: (bytes) => Float64Array.from(new BigUint64Array(bytes), Number),
  uint32: (bytes) => new Float64Array(new Uint32Array(bytes)),
  uint16: (bytes) => new Float64Array(new Uint16Array(bytes)),
  uint8: (bytes) => new Float64Array(new Uint8Array(bytes)),
  bool: (bytes) => new Float64Array(new Int8Array(bytes)),
};

/** NumPy's name for a type of number, otherwise "string" or "other". */
export function typeName({ type, size, signed, enum_type }: Metadata): string {
  // h5py stores a boolean as an enumeration, and Julia as a bit field.
  if (size === 1 && (enum_type?.members.TRUE === 1 || type === BIT_FIELD)) return "bool";
  if (type === FLOAT) return `float${8 * size}`;
  if (type === INTEGER) return `${signed ? "int" : "uint"}${8 * size}`;
  return type === STRING ? "string" : "other";
}

/** Text up to its terminator, if it has one. It is taken as UTF-8 even where it is marked as ASCII, as h5py marks bytes. */
export function decodeString(bytes: Uint8Array): string {
  const end = bytes.indexOf(0);
  return new TextDecoder().decode(end < 0 ? bytes : bytes.subarray(0, end));
}
