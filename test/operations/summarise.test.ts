import { expect, it } from "vitest";
import { call } from "../../src/operations/runtime/call.ts";

const f = (...values: number[]) => Float64Array.from(values);
const table = { site: ["b", "a", "b", "b", "c"], x: [1, 5, 3, null, null], kept: [true, false, false, true, true] };

it("summarises each group without its missing values", async () => {
  expect(
    await call("table.summarise", { table, by: "site", columns: "x", statistics: ["mean", "sd", "count"] }),
  ).toEqual({
    site: ["b", "a", "c"],
    n: f(3, 1, 1),
    x_mean: f(2, 5, Number.NaN),
    x_sd: f(Math.SQRT2, Number.NaN, Number.NaN),
    x_count: f(2, 1, 0),
  });
});

it("takes the share of true among chosen rows", async () => {
  expect(await call("table.summarise", { table, columns: "kept", where: { site: "b" } })).toEqual({
    n: f(3),
    kept_mean: f(2 / 3),
  });
  await expect(call("table.summarise", { table, columns: "site" })).rejects.toThrow('"site" holds text');
});
