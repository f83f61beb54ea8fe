import fc from "fast-check";
import { expect, it, vi } from "vitest";
import { decodeFrame, encodeFrame } from "../../src/formats/wire/index.ts";
import { encodeMsgpackInPieces } from "../../src/formats/wire/msgpack.ts";
import { outlineFrame, outliningFrame } from "../../src/formats/wire/outline.ts";
import { outgrows } from "../../src/formats/wire/size.ts";
import { encodeWithin } from "../../src/workers/answer.ts";

it("foresees the length of JSON within 5 %, and never refuses what fits", () => {
  const patterns = fc.array(fc.constantFrom(0, 1 / 3, -1e-300 / 3, Number.NaN, 1234), { minLength: 1, maxLength: 8 });
  const property = fc.property(patterns, fc.constantFrom(1, 500), fc.boolean(), (pattern, members, isTyped) => {
    const numbers = Array.from({ length: 200_000 / members }, (_, i) => pattern[i % pattern.length]);
    const value = { members: Array(members).fill({ t: isTyped ? Float64Array.from(numbers) : numbers }) };
    const { length } = encodeFrame(value, "json").bytes;
    expect([length, 0.95 * length].map((most) => outgrows(value, "json", most))).toEqual([false, true]);
  });
  fc.assert(property, { numRuns: 15 });
});

it.each([
  ["json", 30, "512 MiB that one JSON message can hold"],
  ["msgpack", 600, "4095 MiB that one MessagePack message can hold"],
])("refuses a result that %s cannot hold before it is encoded", (encoding, millions, message) => {
  const encode = vi.fn();
  const result = Array(millions).fill(new Float64Array(1e6).fill(1 / 3));
  expect(() => encodeWithin(result, { encoding, mostBytes: Infinity }, encode)).toThrow(message);
  expect(encode).not.toHaveBeenCalled();
});

it.each(["json", "msgpack"])(
  "in %s outlines a long message in steps, and counts many values as not small",
  (encoding) => {
    const message = (count) => encodeFrame({ params: Array(count).fill(1), id: 7 }, encoding);
    const steps = outliningFrame(message(1e6));
    let [step, count] = [steps.next(), 0];
    for (; !step.done; count++) step = steps.next();
    expect([count > 5, step.value.member("id")]).toEqual([true, 7]);
    expect([900, 5000].map((values) => outlineFrame(message(values)).isSmall)).toEqual([true, false]);
  },
);

it("gives in pieces the message that it gives whole, without copying a large array", () => {
  const large = Float64Array.from({ length: 600 }, (_, i) => i);
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(large, { shape: [2, 300], data: large }, large.subarray(0, 3), 1.5, "text", null),
      fc.array(tie("value"), { maxLength: 4 }),
      fc.dictionary(fc.constantFrom("a", "12", "é"), tie("value")),
    ),
  }));
  const property = fc.property(value, (part) => {
    const message = { result: [part, large] };
    const pieces = encodeMsgpackInPieces(message);
    expect(pieces.at(-1).buffer).toBe(large.buffer);
    const [ours, whole] = [Buffer.concat(pieces), encodeFrame(message, "msgpack").bytes].map((bytes) =>
      decodeFrame({ bytes, encoding: "msgpack" })("result"),
    );
    expect(ours).toEqual(whole);
  });
  fc.assert(property, { numRuns: 40 });
});
