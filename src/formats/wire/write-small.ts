/** Encodes a small value as MessagePack in one pass. `encodeMsgpack` is the definition; a test holds the two together. */
import { isNdArray, isNumericArray, type NumericArray } from "../../base/index.ts";
import { dtypeOf } from "./packed.ts";

const MOST_BYTES = 1 << 19;
const TOO_LARGE = new Error("The value is not small and plain.");

const bytes = Buffer.allocUnsafeSlow(MOST_BYTES);
const view = new DataView(bytes.buffer);
let at = 0;

/** Gives where the `count` bytes begin. */
function take(count: number): number {
  at += count;
  if (at > MOST_BYTES) throw TOO_LARGE;
  return at - count;
}

function putHead(type: number, number: number): void {
  const start = take(5);
  bytes[start] = type;
  view.setInt32(start + 1, number);
}

function putNumber(number: number): void {
  if (Number.isInteger(number) && Math.abs(number) < 2 ** 31) {
    if (number >= 0 && number < 0x80) bytes[take(1)] = number;
    else putHead(0xd2, number);
  } else {
    bytes[take(1)] = 0xcb;
    view.setFloat64(take(8), number);
  }
}

function putText(text: string): void {
  const start = at;
  if (text.length < 32) {
    bytes[take(1 + text.length)] = 0xa0 + text.length;
    let i = 0;
    for (; i < text.length && text.charCodeAt(i) < 0x80; i++) bytes[start + 1 + i] = text.charCodeAt(i);
    if (i === text.length) return;
    at = start;
  }
  const length = Buffer.byteLength(text);
  putHead(0xdb, length);
  bytes.write(text, take(length));
}

/** Up to this many numbers are quicker to copy one by one, since a short array has no buffer until one is asked for. */
const FEW_NUMBERS = 32;

function putArray(shape: readonly number[], data: NumericArray): void {
  bytes[take(1)] = 0x83;
  putText("dtype");
  putText(dtypeOf(data));
  putText("shape");
  putHead(0xdd, shape.length);
  for (let axis = 0; axis < shape.length; axis++) putNumber(shape[axis]);
  putText("data");
  putHead(0xc6, data.byteLength);
  const start = take(data.byteLength);
  if (data instanceof Float64Array && data.length <= FEW_NUMBERS) {
    for (let i = 0; i < data.length; i++) view.setFloat64(start + 8 * i, data[i], true);
  } else bytes.set(new Uint8Array(data.buffer, data.byteOffset, data.byteLength), start);
}

function put(value: unknown): void {
  if (typeof value === "number") putNumber(value);
  else if (typeof value === "string") putText(value);
  else if (typeof value === "boolean") bytes[take(1)] = value ? 0xc3 : 0xc2;
  else if (value === null || value === undefined) bytes[take(1)] = 0xc0;
  else if (typeof value !== "object") throw TOO_LARGE;
  else if (isNumericArray(value)) putArray([value.length], value);
  else if (Array.isArray(value)) {
    putHead(0xdd, value.length);
    for (let i = 0; i < value.length; i++) put(value[i]);
  } else if (isNdArray(value)) putArray(value.shape, value.data);
  else putRecord(value as Record<string, unknown>);
}

function putRecord(record: Record<string, unknown>): void {
  putHead(0xdf, 0);
  const sizeAt = at - 4;
  let size = 0;
  for (const name in record) {
    if (record[name] === undefined) continue;
    putText(name);
    put(record[name]);
    size++;
  }
  view.setInt32(sizeAt, size);
}

/** Undefined if the message is not small. Its bytes may share their buffer with others. */
export function writeSmall(message: object): Uint8Array | undefined {
  at = 0;
  try {
    put(message);
  } catch (error) {
    if (error === TOO_LARGE) return undefined;
    throw error;
  }
  const copy = Buffer.allocUnsafe(at);
  copy.set(new Uint8Array(bytes.buffer, 0, at));
  return copy;
}
