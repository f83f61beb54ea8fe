import { expect, it } from "vitest";
import { z } from "zod";
import { validate } from "../../src/operations/runtime/validate.ts";
import { listOf, matrix, seed, table, vector } from "../../src/operations/values/common.ts";

const line = z.strictObject({ kind: z.literal("line"), x: vector });
const dot = z.strictObject({ kind: z.literal("dot"), at: z.number() });
const params = z.strictObject({
  times: vector,
  rate: z.number().positive().default(1),
  mode: z.enum(["start", "end"]).default("start"),
  shape: z.discriminatedUnion("kind", [line, dot]).optional(),
  either: z.union([vector, line, dot]).optional(),
  counts: z.union([table, matrix]).optional(),
  axes: listOf(z.int().max(4)).optional(),
  seed,
});

it("reads every spelling of a vector", () => {
  expect(validate(params, { times: 2 }).times).toEqual(Float64Array.of(2));
  expect(validate(params, { times: [null, "-Infinity"] }).times).toEqual(Float64Array.of(Number.NaN, -Infinity));
  expect(validate(params, { times: Int32Array.of(1, 2) }).times).toEqual(Float64Array.of(1, 2));
});

it("reads a matrix row by row", () => {
  expect(validate(matrix, [[1, 2, 3], Float64Array.of(4, 5, 6)])).toEqual({
    shape: [2, 3],
    data: Float64Array.of(1, 2, 3, 4, 5, 6),
  });
});

it("draws a seed only when none is given", () => {
  expect(validate(params, { times: 1, seed: "a" }).seed).toBe("a");
  expect(validate(params, { times: 1 }).seed).toBeTypeOf("number");
});

it.each([
  [{ times: undefined }, "times: is required (a list of numbers)"],
  [{ times: undefined, tims: 1 }, 'tims: unknown name. Did you mean "times"?'],
  [{ times: [1, "x"] }, 'times[2]: must be a number, but is "x"'],
  [{ rate: 0 }, "rate: must be more than 0, but is 0"],
  [{ rate: "fast" }, 'rate: must be a finite number, but is "fast"'],
  [{ mode: "mid" }, 'mode: must be "start" or "end", but is "mid"'],
  [{ shape: { kind: "blob" } }, 'shape.kind: must be "line" or "dot", but is "blob"'],
  [{ shape: { kind: "dot" } }, "shape.at: is required (a finite number)"],
  [{ either: { kind: "dot", at: "a" } }, 'either.at: must be a finite number, but is "a"'],
  [{ either: { kind: "blob" } }, 'either.kind: must be "line" or "dot", but is "blob"'],
  [{ either: true }, "either: must be a list of numbers or an object, but is true"],
  [{ either: [1, true] }, "either[2]: must be a number, but is true"],
  [{ counts: [[1, 2], [3]] }, "counts[2]: has 1 entries, but the first has 2"],
  [{ counts: { a: [1], b: [1, 2] } }, 'counts.b: has 2 rows, but "a" has 1'],
  [{ counts: { a: [1, "x"] } }, 'counts.a[2]: is "x", in a column that began with 1'],
  [{ axes: 5 }, "axes[1]: must be at most 4, but is 5"],
])("names the fault in %j", (given, message) => {
  expect(() => validate(params, { times: 1, ...given })).toThrow(message);
});
