import { InputError, type NdArray, type NumericArray, sizeOf } from "../../base/index.ts";

const DTYPES = { float64: Float64Array, float32: Float32Array, int32: Int32Array, uint8: Uint8Array, bool: Uint8Array };

/** An empty array may claim any number of rows; nested lists of that many would fill the memory. */
const MOST_EMPTY_ROWS = 1e7;
/** Booleans become lists at once, and one short message can hold a thousand empty arrays. */
const MOST_EMPTY_BOOLEAN_ROWS = 1000;

export interface PackedArray {
  readonly dtype: keyof typeof DTYPES;
  readonly shape: readonly number[];
  readonly data: Uint8Array;
}

export const dtypeOf = (data: NumericArray): PackedArray["dtype"] =>
  data instanceof Float64Array ? "float64" : data instanceof Int32Array ? "int32" : "uint8";

export function pack({ shape, data }: NdArray<NumericArray>): PackedArray {
  return { dtype: dtypeOf(data), shape, data: new Uint8Array(data.buffer, data.byteOffset, data.byteLength) };
}

/** An array as lists within lists, each number passed through `entry`. */
export function nest({ shape, data }: NdArray<NumericArray>, entry: (value: number) => unknown): unknown {
  let next = 0;
  const level = (axis: number): unknown => {
    if (axis === shape.length) return entry(data[next++]);
    const list = new Array<unknown>(shape[axis]);
    for (let i = 0; i < list.length; i++) list[i] = level(axis + 1);
    return list;
  };
  return level(0);
}

/** A typed array for one axis, an `NdArray` for more, and lists for booleans. It keeps `bytes`, which must be aligned. */
export function unpack(dtype: unknown, shape: unknown, bytes: Uint8Array, name: string): unknown {
  if (typeof dtype !== "string" || !Object.hasOwn(DTYPES, dtype)) {
    throw new InputError(`${name}.dtype`, `must be one of ${Object.keys(DTYPES).join(", ")}`);
  }
  if (!Array.isArray(shape) || shape.length > 32 || !shape.every((length) => Number.isInteger(length) && length >= 0)) {
    throw new InputError(`${name}.shape`, "must be a list of lengths");
  }
  const Type = DTYPES[dtype as keyof typeof DTYPES];
  const wanted = sizeOf(shape) * Type.BYTES_PER_ELEMENT;
  if (bytes.length !== wanted) {
    throw new InputError(
      name,
      `a ${dtype} array of shape [${shape}] has ${wanted} bytes, but data holds ${bytes.length}`,
    );
  }
  if (wanted === 0 && sizeOf(shape.filter(Boolean)) > (dtype === "bool" ? MOST_EMPTY_BOOLEAN_ROWS : MOST_EMPTY_ROWS)) {
    throw new InputError(`${name}.shape`, `[${shape}] is too large for an empty array`);
  }
  const numbers = new Type(bytes.buffer as ArrayBuffer, bytes.byteOffset, sizeOf(shape));
  const data = numbers instanceof Float32Array ? new Float64Array(numbers) : numbers;
  if (dtype === "bool") return nest({ shape, data }, Boolean);
  return shape.length === 0 ? data[0] : shape.length === 1 ? data : { shape, data };
}
