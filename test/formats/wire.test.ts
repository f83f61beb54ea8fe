import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { pack } from "msgpackr";
import { describe, expect, it } from "vitest";
import { InputError, orderedRecord } from "../../src/base/index.ts";
import { decodeFrame, encodeFrame } from "../../src/formats/wire/index.ts";
import { outlineFrame } from "../../src/formats/wire/outline.ts";

const thereAndBack = (params, encoding) => decodeFrame(encodeFrame({ params }, encoding))("params");
const fromBytes = (bytes) => decodeFrame({ bytes: Uint8Array.from(bytes), encoding: "msgpack" })("params");

it("keeps every bit of an array", () => {
  fc.assert(
    fc.property(fc.float64Array(), (data) => {
      const matrix = { shape: [1, data.length], data };
      expect(thereAndBack({ data, matrix }, "msgpack")).toEqual({ data, matrix });
    }),
  );
});

it.each([0, 1, 2, 3, 4, 5, 6, 7])("leaves large arrays in a movable frame only, shifted by %i bytes", (shift) => {
  const a = Float64Array.from({ length: 40_000 }, (_, i) => i / 7);
  const params = { pad: "x".repeat(shift), a, b: [Int32Array.from({ length: 70_001 }, (_, i) => -i), a], end: "z" };
  const frame = encodeFrame({ params }, "msgpack");
  const isSame = (read) => isDeepStrictEqual(read, params);
  expect(decodeFrame(frame)("params").a.buffer === frame.bytes.buffer).toBe(false);
  const message = decodeFrame({ ...frame, movable: true });
  expect([isSame(message("params")), isSame(message("params"))]).toEqual([true, true]);
  expect(message("params").a.buffer === frame.bytes.buffer).toBe(true);
});

it.each([
  ["new numbers", (t) => t.map((x) => -x), true],
  ["more than fits", (t) => Array.from({ length: 6 }, () => t.slice()), false],
  ["the request's own numbers", (t) => ({ first: "x".repeat(99), nested: [{ t: t.subarray(1000) }] }), false],
  ["a small result", (t) => t[7], false],
])("replies with %s to a spent frame", (_, work, takesOver) => {
  const t = Float64Array.from({ length: 40_000 }, (_, i) => i / 7);
  const spent = { ...encodeFrame({ params: t }, "msgpack"), movable: true };
  const reply = encodeFrame({ r: work(decodeFrame(spent)("params")) }, "msgpack", spent);
  encodeFrame({ r: "the next message" }, "msgpack");
  expect(isDeepStrictEqual(decodeFrame(reply)("r"), work(t))).toBe(true);
  expect(reply.bytes.buffer === spent.bytes.buffer).toBe(takesOver);
});

it("does not call a message small if it holds an empty array of many rows", () => {
  const small = (t) => outlineFrame(encodeFrame({ params: { x: [{ t }], unit: "" } }, "msgpack")).isSmall;
  expect([1, 1e7].map((rows) => small({ shape: [rows, 0], data: new Float64Array() }))).toEqual([true, false]);
});

it("spells missing and infinite numbers in JSON, and nests a matrix by rows", () => {
  const params = { shape: [2, 2], data: Float64Array.of(1, Number.NaN, Infinity, -Infinity) };
  expect(Buffer.from(encodeFrame({ params }, "json").bytes).toString()).toBe(
    '{"params":[[1,null],["Infinity","-Infinity"]]}',
  );
});

describe.each(["msgpack", "json"])("%s", (encoding) => {
  it("keeps the order and spelling of any names", () => {
    const name = fc.oneof(
      fc.string({ unit: "grapheme" }),
      fc.nat(99).map(String),
      fc.constantFrom("__proto__", "constructor", '"1":'),
    );
    fc.assert(
      fc.property(fc.uniqueArray(name), (names) => {
        const entries = names.map((key) => [key, key]);
        expect(Object.entries(thereAndBack(orderedRecord(entries), encoding))).toEqual(entries);
      }),
    );
  });

  it("refuses deep nesting", () => {
    const deep = Array.from({ length: 100 }).reduce((inner) => [inner], 1);
    expect(() => thereAndBack(deep, encoding)).toThrow("nested more than 64 levels");
  });
});

it("reads the other packed types", () => {
  const packed = (dtype, shape, data) => fromBytes(pack({ params: { dtype, shape, data: Buffer.from(data.buffer) } }));
  expect(packed("float32", [2], Float32Array.of(0.5, 2))).toEqual(Float64Array.of(0.5, 2));
  expect(packed("bool", [2, 1], Uint8Array.of(1, 0))).toEqual([[true], [false]]);
  expect(packed("int32", [], Int32Array.of(-7))).toBe(-7);
});

it.each([
  [
    { t: { dtype: "float64", shape: [3], data: Buffer.alloc(16) } },
    "t: a float64 array of shape [3] has 24 bytes, but data holds 16",
  ],
  [{ t: { dtype: "int64", shape: [1], data: Buffer.alloc(8) } }, "t.dtype: must be one of"],
  [{ t: { dtype: "bool", shape: [1e12, 0], data: Buffer.alloc(0) } }, "too large for an empty array"],
  [{ t: Buffer.alloc(8) }, "t: bytes must come as a packed array"],
  [{ t: new Date(0) }, "extension type"],
])("refuses %j", (params, message) => {
  expect(() => fromBytes(pack({ params }))).toThrow(message);
});

it("gives a value or our own error for any damage to a frame", () => {
  const whole = encodeFrame({ params: { a: Float64Array.of(1, 2), b: ["x", null, { c: 1e10 }] } }, "msgpack").bytes;
  fc.assert(
    fc.property(
      fc.array(fc.tuple(fc.nat(whole.length - 1), fc.nat(255)), { maxLength: 3 }),
      fc.nat(2),
      (edits, cut) => {
        const bytes = whole.slice(0, whole.length - cut);
        for (const [at, byte] of edits) bytes[at] = byte;
        try {
          fromBytes(bytes);
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
        }
      },
    ),
    { numRuns: 3000 },
  );
});
