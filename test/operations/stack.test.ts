import { expect, it } from "vitest";
import { call } from "../../src/operations/runtime/call.ts";

it("stacks rows and tables, repeating single values and labels", async () => {
  const parts = [[{ a: 1, b: "x", other: {} }], { a: Float64Array.of(2, 3), b: null }];
  expect(await call("table.stack", { parts, columns: ["a", "b"], labels: [10, 20] })).toEqual({
    label: Float64Array.of(10, 20, 20),
    a: Float64Array.of(1, 2, 3),
    b: ["x", null, null],
  });
});

it("names the part that lacks a field", async () => {
  await expect(call("table.stack", { parts: [{ age: 1 }, { ages: 1 }], columns: "age" })).rejects.toThrow(
    'parts[2]: has no "age"',
  );
});
