import { Packr, Unpackr } from "msgpackr";
import { InputError, isNdArray, isNumericArray, isRecord, orderedRecord } from "../../base/index.ts";
import { pack, unpack } from "./packed.ts";
import { scanFrame } from "./scan.ts";

let made: { readonly packr: Packr; readonly unpackr: Unpackr } | undefined;

/** Made at first use, since a hub that answers only small calls starts sooner without the library. */
function codec(): NonNullable<typeof made> {
  // Maps in place of objects, both ways: they keep the order of numbered keys and take any name, "__proto__" too.
  made ??= {
    packr: new Packr({ useRecords: false, variableMapSize: true, encodeUndefinedAsNil: true }),
    unpackr: new Unpackr({ useRecords: false, mapsAsObjects: false, structuredClone: false }),
  };
  return made;
}

/** From this size on, handing a buffer over costs less than copying it. */
export const LARGE_BYTES = 1 << 18;

function toPlain(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (isNumericArray(value)) return pack({ shape: [value.length], data: value });
  if (isNdArray(value)) return pack(value);
  if (!isRecord(value)) return (value as unknown[]).map(toPlain);
  const fields = new Map<string, unknown>();
  for (const [name, field] of Object.entries(value)) if (field !== undefined) fields.set(name, toPlain(field));
  return fields;
}

const entriesOf = (plain: object): unknown[] =>
  Array.isArray(plain) ? plain : plain instanceof Map ? [...plain.values()] : Object.values(plain);

/** Whether what `toPlain` gave holds an array in this buffer. */
function liesIn(value: unknown, buffer: ArrayBuffer): boolean {
  if (typeof value !== "object" || value === null) return false;
  if (value instanceof Uint8Array) return value.buffer === buffer;
  return entriesOf(value).some((entry) => liesIn(entry, buffer));
}

/**
 * Writes over `spare` if it can: the first touch of fresh memory costs several times the copy itself. That saves about a sixth of
 * the time, and a quarter of the hub's memory, in the row "ten million numbers through adm.get_height" of the suite `hub`.
 * A worker offers a request's buffer only for an operation that declares `keepsNothing`.
 */
export function encodeMsgpack(value: unknown, spare?: ArrayBuffer): Uint8Array<ArrayBuffer> {
  const [{ packr }, plain] = [codec(), toPlain(value)];
  if (spare && !liesIn(plain, spare)) packr.useBuffer(Buffer.from(spare));
  // msgpackr reuses its buffer: a small message is copied out of it, and a large one takes it along.
  const bytes = packr.pack(plain);
  if (spare || bytes.length >= LARGE_BYTES) packr.useBuffer(Buffer.allocUnsafeSlow(LARGE_BYTES));
  if (bytes.length < LARGE_BYTES) return new Uint8Array(bytes);
  return new Uint8Array(bytes.buffer as ArrayBuffer, bytes.byteOffset, bytes.length);
}

/** From this size on, an array is worth a piece of its own. */
const PIECE_BYTES = 1 << 12;

function holdsPiece(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  if (value instanceof Uint8Array) return value.length >= PIECE_BYTES;
  return entriesOf(value).some(holdsPiece);
}

/** The type bytes for a length of 32 bits. */
const [BYTES_32, LIST_32, MAP_32] = [0xc6, 0xdd, 0xdf];

/** The message as pieces to be written one after the other. Its large arrays are among them as they are, not copied. */
export function encodeMsgpackInPieces(value: unknown): Uint8Array[] {
  const pieces: Uint8Array[] = [];
  const begin = (type: number, length: number): void => {
    const header = Buffer.alloc(5, type);
    header.writeUInt32BE(length, 1);
    pieces.push(header);
  };
  const add = (plain: unknown): void => {
    if (!holdsPiece(plain)) pieces.push(new Uint8Array(codec().packr.pack(plain)));
    else if (plain instanceof Uint8Array) {
      begin(BYTES_32, plain.length);
      pieces.push(plain);
    } else if (Array.isArray(plain)) {
      begin(LIST_32, plain.length);
      for (const entry of plain) add(entry);
    } else {
      const fields = plain instanceof Map ? [...plain] : Object.entries(plain as object);
      begin(MAP_32, fields.length);
      for (const keyOrValue of fields.flat()) add(keyOrValue);
    }
  };
  add(toPlain(value));
  return pieces;
}

/** The frame's value with objects as Maps and packed arrays left as bytes: cheap, whatever their size. */
export function peekMsgpack(frame: Uint8Array): unknown {
  scanFrame(frame);
  return codec().unpackr.unpack(frame);
}

/**
 * Aligns a packed array's bytes where they lie, by moving them up to seven places back. What they cover has been
 * read: the key "data" and their own header, which together are at least that long.
 */
function alignInPlace(packed: Map<unknown, unknown>, { buffer, byteOffset, length }: Uint8Array): Uint8Array {
  const start = byteOffset - (byteOffset % Float64Array.BYTES_PER_ELEMENT);
  if (start < byteOffset) new Uint8Array(buffer).copyWithin(start, byteOffset, byteOffset + length);
  const aligned = new Uint8Array(buffer, start, length);
  packed.set("data", aligned);
  return aligned;
}

/**
 * Turns what `peekMsgpack` gave into our values. `name` is its place in the message. With `inPlace`, a large array
 * stays in the frame's memory; any other is copied.
 */
export function reviveMsgpack(value: unknown, name: string, inPlace: boolean): unknown {
  if (typeof value !== "object") return typeof value === "bigint" ? Number(value) : value;
  if (Array.isArray(value)) {
    return value.map((entry, i) =>
      typeof entry === "number" ? entry : reviveMsgpack(entry, `${name}[${i + 1}]`, inPlace),
    );
  }
  if (value instanceof Uint8Array) throw new InputError(name, "bytes must come as a packed array {dtype, shape, data}");
  if (!(value instanceof Map)) return value;
  const data: unknown = value.get("data");
  if (data instanceof Uint8Array) {
    const bytes = inPlace && data.length >= LARGE_BYTES ? alignInPlace(value, data) : new Uint8Array(data);
    return unpack(value.get("dtype"), reviveMsgpack(value.get("shape"), name, inPlace), bytes, name);
  }
  const fields: [string, unknown][] = [];
  for (const [key, field] of value) {
    if (typeof key === "object") throw new InputError(name || "params", "has a key that is not text");
    fields.push([String(key), reviveMsgpack(field, name ? `${name}.${key}` : String(key), inPlace)]);
  }
  return orderedRecord(fields);
}
