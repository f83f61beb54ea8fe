import { expect, it } from "vitest";
import {
  compare,
  createAdm,
  createMultiadm,
  sedRateGenFromBounds,
  sedrateToMultiadm,
  splitMultiadm,
  tpTimeNorm,
} from "../../src/adm/index.ts";
import { average, variance } from "../../src/numerics/index.ts";
import { call } from "../../src/operations/runtime/call.ts";

const near = (value, digits = 10) => expect.closeTo(value, digits);
const steady = createAdm({ t: [0, 10], h: [0, 10], t_unit: "kyr", l_unit: "m" });
const ensembleOf = (...times) => createMultiadm({ members: times.map((t) => ({ t, h: [0, 10] })) });

it("scores an estimate that is too young by a constant", () => {
  const x = ensembleOf([1, 11], [2, 12], [3, 13]);
  const scores = { bias: 2, mae: 2, rmse: 2, max_error: 2, coverage: 0, interval_width: 1, share_scored: 1 };
  for (const [name, value] of Object.entries(scores))
    expect(compare(x, steady, { level: 0.5 })[name]).toEqual(near(value));
});

it("scores an error that grows linearly by its integrals", () => {
  // The error is −0.4·h, and the interval of ±1 about it holds the truth up to 2.5 m.
  const result = compare(ensembleOf([-1, 5], [0, 6], [1, 7]), steady, { level: 1 });
  expect(result).toMatchObject({ bias: near(-2), mae: near(2), rmse: near(4 / Math.sqrt(3), 4), coverage: 0.25 });
});

it("finds the largest error on either side, and takes the thickness from the base of the section", () => {
  const truth = createAdm({ t: [0, 10], h: [100, 110] });
  const x = createAdm({ t: [1, 2], h: [100, 105] });
  expect(compare(x, truth, { h: [100, 105] })).toMatchObject({ max_error: 3, share_scored: 0.5 });
});

it("scores a steady model through a hiatus, but not at its very height", () => {
  const truth = createAdm({ t: [0, 3, 7, 10], h: [0, 5, 5, 10] });
  expect(compare(steady, truth)).toMatchObject({ bias: near(0), mae: near(1), coverage: Number.NaN });
  const { by_height, bias } = compare(steady, truth, { h: [2.5, 5, 11] });
  expect([...by_height.error, bias]).toEqual([1, Number.NaN, Number.NaN, 1]);
});

it("converts the truth to the estimate's units", () => {
  const x = createAdm({ t: [100, 10100], h: [0, 1000], t_unit: "yr", l_unit: "cm" });
  expect(compare(x, { ...steady, t_unit: "ka" }).bias).toEqual(near(100));
  expect(compare(x, steady)).toMatchObject({ bias: near(100), share_scored: 1, t_unit: "yr", l_unit: "cm" });
});

it("says how much of the section it scored", () => {
  expect(compare(createAdm({ t: [6, 20], h: [6, 20] }), steady)).toMatchObject({ rmse: near(0), share_scored: 0.4 });
});

it.each([0.5, 0.9])("covers the share %d of truths that are drawn as the members are", (level) => {
  const draw = (no_of_rep, seed) =>
    sedrateToMultiadm({
      h_tp: [2, 8],
      t_tp: tpTimeNorm({ mean: [0, 10], sd: [0.5] }),
      sed_rate_gen: sedRateGenFromBounds({ h_l: [0, 10], s_l: [0.2, 0.2], h_u: [0, 10], s_u: [2, 2] }),
      h: [0, 2, 4, 6, 8, 10],
      no_of_rep,
      seed,
    });
  const x = draw(2000, 1);
  const shares = splitMultiadm(draw(400, 2)).map((truth) => compare(x, truth, { level, h: [1, 3, 5, 7, 9] }).coverage);
  expect(Math.abs(average(shares) - level)).toBeLessThan(3.5 * Math.sqrt(variance(shares) / shares.length));
});

it.each([
  [{ level: 95 }, /^level/],
  [{ h: [20] }, /^h: has no height/],
  [{ h: [1, null] }, /^h/],
  [{ x: createAdm({ t: [0, 1], h: [-5, -1] }) }, /^x: has no range of heights/],
  [{ x: { ...steady, t_unit: "days" } }, /^x.t_unit: .*"days" is unknown/],
])("refuses bad input (%#)", async (change, message) => {
  await expect(call("adm.compare", { x: steady, truth: steady, ...change })).rejects.toThrow(message);
});

it("draws the scores, and marks where the truth is not covered", async () => {
  const figure = async (x) => (await call("adm.plot_comparison", { x, truth: steady, level: 1 })).svg;
  const partly = await figure(ensembleOf([-1, 5], [0, 6], [1, 7]));
  expect(partly).toContain("Bias −2 kyr, RMSE 2.3 kyr, 25 % covered");
  expect(partly).toContain("Not covered");
  expect(await figure(ensembleOf([-1, 9], [1, 11]))).not.toContain("Not covered");
  expect(await figure(steady)).toContain("Bias 0 kyr, RMSE 0 kyr<");
});
