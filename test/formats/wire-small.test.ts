import fc from "fast-check";
import { Packr } from "msgpackr";
import { expect, it } from "vitest";
import { decodeFrame, encodeFrame, KeptArrays, writeSmall } from "../../src/formats/wire/index.ts";
import { readSmall } from "../../src/formats/wire/read-small.ts";

const name = fc.stringMatching(/^[a-cé_]{1,30}$/);
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(fc.double(), fc.maxSafeInteger(), fc.integer(), fc.integer({ min: -200, max: 200 })),
    fc.oneof(fc.string({ unit: "grapheme", maxLength: 40 }), name, fc.constantFrom(null, true, false)),
    fc.oneof(fc.float64Array({ maxLength: 50 }), fc.int32Array(), fc.uint8Array()),
    fc.float64Array({ minLength: 6, maxLength: 6 }).map((data) => ({ shape: [2, 3], data })),
    fc.array(tie("value")),
    fc.dictionary(name, tie("value"), { noNullPrototype: true }),
  ),
}));

const generally = (bytes) => decodeFrame({ bytes, encoding: "msgpack" })("params");
const encoded = (params) => encodeFrame({ params }, "msgpack").bytes;

it("reads and writes a small message as the general codec does", () => {
  fc.assert(
    fc.property(value, (params) => {
      const expected = generally(encoded(params));
      expect(readSmall(encoded(params)).params).toEqual(expected);
      expect(generally(writeSmall({ params }))).toEqual(expected);
      expect(readSmall(writeSmall({ params })).params).toEqual(expected);
    }),
    { numRuns: 300 },
  );
});

it("gives up on a damaged message, or reads it as the general codec does", () => {
  fc.assert(
    fc.property(value, fc.nat(), fc.nat(255), (params, at, byte) => {
      const bytes = encoded(params);
      bytes[at % bytes.length] = byte;
      const small = readSmall(bytes);
      if (small) expect(small.params).toEqual(generally(bytes));
    }),
    { numRuns: 500 },
  );
});

it("leaves to the general codec what is large, or has names that an object would reorder", () => {
  const rows = { shape: [5000, 1], data: new Float64Array(5000) };
  for (const params of [new Uint8Array(40_000), "a".repeat(40_000), rows, { b: 1, 12: 2 }]) {
    expect(readSmall(encoded(params))).toBeUndefined();
  }
  expect(writeSmall({ result: new Float64Array(1e5) })).toBeUndefined();
});

it("fills in a kept array until 64 others have been used since", () => {
  const [kept, packr] = [new KeptArrays(), new Packr({ useRecords: false })];
  const read = (params) => readSmall(packr.pack({ params }), kept)?.params;
  const keep = (key) =>
    read({ keep: key, dtype: "float64", shape: [1], data: Buffer.from(Float64Array.of(key).buffer) });
  for (let key = 1; key <= 64; key++) keep(key);
  expect(read({ $kept: 1 })).toEqual(Float64Array.of(1));
  keep(65);
  expect([1, 2, 65].map((key) => read({ $kept: key })?.[0])).toEqual([1, undefined, 65]);
});
