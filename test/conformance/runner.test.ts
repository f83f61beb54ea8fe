import { expect, it } from "vitest";
import { faultOf } from "./runner/check.ts";
import { outsideFiles } from "./runner/data.ts";

const giving = (result: unknown, test: object) => faultOf({ name: "", op: "", ...test }, async () => result);
const failing = (code: number) => faultOf({ name: "", op: "", error: true }, () => Promise.reject({ code }));

it.each([
  [{ a: [1, 2 + 3e-9] }, { expect: { a: [1, 2] } }, "result.a.1: got 2.000000003, expected 2"],
  [{ a: [1, 2, 3] }, { expect: { a: [1, 2] } }, "result.a: 3 items, expected 2"],
  [{}, { expect: { a: 0 } }, "result.a: got undefined, expected 0"],
  [Number.NaN, { expect: 0 }, "result: got null, expected 0"],
  [0, { expect: null }, "result: got 0, expected null"],
  [1e308, { expect: Infinity }, "result: got 1e+308, expected Infinity"],
  [[1, 3], { stats: { mean: [0, 1] } }, "mean 2 is outside [0, 1]"],
  [[1, 2, 3], { stats: { sd: [0, 0.9] } }, "sd 1 is outside [0, 0.9]"],
  [[null], { stats: { mean: [0, 1] } }, "mean NaN is outside [0, 1]"],
  [1, { error: true }, "accepted, but must be refused"],
  [1, {}, "the case expects nothing"],
])("fails the result %j of the case %j", async (result, test, fault) => {
  expect(await giving(result, test)).toBe(fault);
});

it("does not take a failed job for a refusal", async () => {
  expect(await failing(-32602)).toBeUndefined();
  expect(await failing(-32000)).toContain("must be refused");
});

it("fails a draw that is not the twin's", async () => {
  const test = { name: "", op: "", stats: { mean: [0, 9] }, repeat: 2 };
  const [call, twin] = [1, 2].map((draw) => async () => draw);
  expect(await faultOf(test, call, twin)).toBe("with seed 1, result: got 1, expected 2");
});

it("skips a case for other people's files only", () => {
  const named = ["data/adm/tree.json", "data/adm/scenario_a.json", "data/admixed/a.json", "data/grains/lost.json"];
  expect(outsideFiles({ params: named })).toEqual(["data/adm/tree.json"]);
});
