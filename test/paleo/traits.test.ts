import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { call } from "../../src/operations/runtime/call.ts";
import * as paleo from "../../src/paleo/index.ts";
import { expectMoments, repeat } from "./moments.ts";

const NA = Number.NaN;

it("gives stasis at any times", () => {
  expectMoments(paleo.stasis(new Float64Array(5000), { mean: 3, sd: 2, seed: 1 }).y, 3, 4);
});

it("takes one step of a random walk between two times", () => {
  expectMoments(
    repeat(2000, (seed) => paleo.randomWalk([0, 0.25], { sigma: 3, mu: 4, y0: 1, seed }).y[1]),
    2,
    2.25,
  );
});

describe("Ornstein-Uhlenbeck", () => {
  it.each([[[0, 1]], [[0, 0.01, 0.5, 1]]])("has one law at time 1 on the grid %j", (t) => {
    const ends = repeat(3000, (seed) =>
      paleo.ornsteinUhlenbeck(t, { mu: 5, theta: 2, sigma: 3, y0: 1, seed }).y.at(-1),
    );
    expectMoments(ends, 5 - 4 * Math.exp(-2), (9 * (1 - Math.exp(-4))) / 4);
  });

  it("can start from its long-run distribution", () => {
    const options = { mu: 10, theta: 2, sigma: 3, y0: "stationary" };
    expectMoments(
      repeat(2000, (seed) => paleo.ornsteinUhlenbeck([0, 1], { ...options, seed }).y[0]),
      10,
      2.25,
    );
  });

  it.each([0, 1e-300])("is Brownian motion with the pull %d", (theta) => {
    expectMoments(
      repeat(2000, (seed) => paleo.ornsteinUhlenbeck([0, 4], { mu: 9, theta, seed }).y[1]),
      0,
      4,
    );
  });

  it("relaxes exponentially without noise, on any grid", () => {
    const times = fc.uniqueArray(fc.nat(1000), { minLength: 2 });
    const property = fc.property(times, fc.double({ min: 0, max: 20, noNaN: true }), (given, theta) => {
      const t = given.map((time) => time / 100).sort((a, b) => a - b);
      const { y } = paleo.ornsteinUhlenbeck(t, { mu: 5, theta, sigma: 0, y0: 1, seed: 1 });
      expect([...y]).toEqual(t.map((time) => expect.closeTo(5 - 4 * Math.exp(-theta * (time - t[0])), 12)));
    });
    fc.assert(property, { seed: 1 });
  });
});

describe("specimens", () => {
  it("scatter with the given variance", () => {
    expectMoments(paleo.strictStasisSl([7], { mean: 2, intrapop_var: 9, n_per_sample: 5000, seed: 1 }).vals[0], 2, 9);
  });

  it.each([
    ["stasis", paleo.stasis, paleo.stasisSl],
    ["a random walk", paleo.randomWalk, paleo.randomWalkSl],
    ["Ornstein-Uhlenbeck", paleo.ornsteinUhlenbeck, paleo.ornsteinUhlenbeckSl],
  ])("surround the means that %s gives for the seed", (_, means, specimens) => {
    const options = { mean: 1, sd: 6, mu: 5, theta: 2, sigma: 3, y0: 4, intrapop_var: 1e-20, seed: 1 };
    const { mm, nn } = paleo.reduceToPaleoTs(specimens([0, 1, 3], options));
    expect([...mm]).toEqual([...means([0, 1, 3], options).y].map((mean) => expect.closeTo(mean, 8)));
    expect([...nn]).toEqual([10, 10, 10]);
  });
});

describe("sample summaries", () => {
  const vals = [[1, 2, 6], [3], [], [1e9 + 1, 1e9 + 3]];
  const reduce = (h, options) => paleo.reduceToPaleoTs({ kind: "pre_paleo_ts", h, vals }, options);

  it("drop empty samples, and count falling ages from the first", () => {
    expect(reduce([9, 7, 4, 3])).toEqual({
      kind: "paleo_ts",
      mm: Float64Array.of(3, 3, 1e9 + 2),
      vv: Float64Array.of(7, NA, 2),
      nn: Float64Array.of(3, 1, 2),
      tt: Float64Array.of(0, 2, 6),
      start_age: 9,
      time_dir: "decreasing",
    });
  });

  it("keep positions that start at 0", () => {
    expect(reduce([0, -1, -2, -3], { min_n: 2 })).toMatchObject({ tt: Float64Array.of(0, -3), start_age: null });
  });

  it("keep lost samples on request, except at an end", () => {
    expect([...reduce([1, NA, 3, 4], { na_rm: false }).tt]).toEqual([0, NA, 3]);
    expect(() => reduce([NA, 2, 3, 4], { na_rm: false })).toThrow(/Set na_rm to true/);
  });
});

it.each([
  ["random_walk", { t: [0, 2, 1] }, /^t\[3\]: is 1, after 2/],
  ["random_walk", { t: [0, null] }, /^t\[2\]: must be a finite/],
  ["ornstein_uhlenbeck", { t: [0] }, /^t: must hold at least two/],
  ["ornstein_uhlenbeck", { t: [0, 1], theta: 0, y0: "stationary" }, /^theta: must be positive/],
  [
    "reduce_to_paleo_ts",
    { x: { kind: "pre_paleo_ts", t: ["Infinity"], vals: [[1]] } },
    /^x: sample 1 lies at Infinity/,
  ],
  ["stasis_sl", { t: [0, 1], intrapop_var: 0 }, /^intrapop_var: /],
  ["stasis_sl", { t: [0, 1, 2], n_per_sample: 4e7 }, /^n_per_sample: this needs 120,000,000 specimens/],
])("%s refuses %j", async (name, params, message) => {
  await expect(call(`paleo.${name}`, params)).rejects.toThrow(message);
});

it.each([paleo.randomWalk, paleo.ornsteinUhlenbeck])("a process stands still at a repeated time (%#)", (model) => {
  const { y } = model([0, 1, 1, 2], { mu: 3, seed: 1 });
  expect(y[2]).toBe(y[1]);
  expect(new Set(y).size).toBe(3);
});
