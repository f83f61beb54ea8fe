import fc from "fast-check";
import { expect, it } from "vitest";
import { sumOf } from "../../src/numerics/index.ts";
import reference from "../fixtures/chronology/classical.json";
import { heard, run } from "./heard.ts";

it.each(reference.rice)(
  "agrees with rice on $params.age ± $params.error, cc $params.cc",
  async ({ params, ...rice }) => {
    const { mean, median } = await run("calibrate", params);
    const tolerance = params.age < 0 ? 0.1 : 0.5;
    expect(Math.abs(mean[0] - rice.mean)).toBeLessThan(tolerance);
    expect(Math.abs(median[0] - rice.median)).toBeLessThan(tolerance);
  },
);

it("ships each curve whole", async () => {
  const curves = await Promise.all([1, 2, 3].map((cc) => run("curve", { cc })));
  expect(curves.map(({ cal_bp, age }) => [cal_bp.length, cal_bp.at(-1), age[0], age.at(-1)])).toEqual([
    [9501, 55000, 199, 50100],
    [5501, 55000, 603, 50788],
    [9501, 55000, 174, 50132],
  ]);
});

it("finds a post-bomb date on the rise and on the fall", async () => {
  const [{ from, to }] = (await run("calibrate", { age: -2000, error: 30, postbomb: 1 })).hpd;
  // The northern peak was in 1964, which is −14 cal BP.
  expect([from[0] < -14, to.at(-1) > -14]).toEqual([true, true]);
});

it("compares in radiocarbon years without as_f", async () => {
  expect((await run("calibrate", { age: 42000, error: 1500, as_f: false })).median[0]).toBeCloseTo(44794, -0.6);
});

it("gives a calendar age its normal distribution, in any unit and without an offset", async () => {
  const { mean, median, hpd } = await run("calibrate", { age: 251.9, error: 0.02, cc: 0, delta_r: 400 });
  expect([mean[0], median[0]]).toEqual([expect.closeTo(251.9, 9), expect.closeTo(251.9, 9)]);
  expect((hpd[0].from[0] - hpd[0].to[0]) / 2 / 0.02).toBeCloseTo(1.96, 1.7);
});

it("is normal on a straight curve, with the errors of date, offset and curve together", async () => {
  const curve = { cal_bp: [4000, 0], age: [8000, 0], error: [120, 120] };
  const { mean, densities } = await run("calibrate", {
    ...{ age: 4100, error: 30, delta_r: 100, delta_std: 40 },
    ...{ cc: 4, curve, as_f: false, densities: true },
  });
  const [{ cal_bp, prob }] = densities;
  expect(mean[0]).toBeCloseTo(2000, 6);
  expect(Math.sqrt(sumOf(prob.map((p, i) => p * (cal_bp[i] - 2000) ** 2)))).toBeCloseTo(65, 6);
});

it("gives distributions that sum to 1, and ranges that hold prob and the mode", async () => {
  const dates = fc.record({
    age: fc.integer({ min: 700, max: 50000 }),
    error: fc.integer({ min: 1, max: 3000 }),
    cc: fc.integer({ min: 0, max: 3 }),
    normal: fc.boolean(),
  });
  const holds = async (date) => {
    const { mode, hpd, densities } = await run("calibrate", { ...date, densities: true });
    expect(sumOf(densities[0].prob)).toBeCloseTo(1, 9);
    expect(sumOf(hpd[0].perc)).toBeGreaterThanOrEqual(95 - 1e-9);
    expect(hpd[0].from.some((from, i) => from >= mode[0] && hpd[0].to[i] <= mode[0])).toBe(true);
  };
  await fc.assert(fc.asyncProperty(dates, holds), { seed: 1, numRuns: 20 });
});

it.each([
  { age: 130, error: 30 },
  { age: 49000, error: 1000 },
])("warns that $age ± $error is cut short", async (date) => {
  expect((await heard("calibrate", date)).warnings).toEqual([expect.stringContaining("cut short")]);
});

it("warns of an age in Ma that is taken for radiocarbon years", async () => {
  expect((await heard("calibrate", { age: 251.9, error: 0.03 })).warnings).toEqual([expect.stringContaining("cc 0")]);
  expect((await heard("calibrate", { age: 251.9, error: 0.03, cc: 0 })).warnings).toEqual([]);
});

it.each([
  [{ age: -300, error: 30 }, "Set postbomb"],
  [{ age: 300, error: 30, cc: 2 }, "younger than Marine20"],
  [{ age: -300, error: 30, postbomb: 4 }, "joins SHCal20"],
  [{ age: [900, 950, 990], error: [30, 30] }, "error: must be one value or one for each date (3)"],
  [{ age: [900, null], error: 30 }, "age[2]: is missing"],
  [{ age: 900, error: 30, cc: 5 }, "cc[1]: must be 0"],
  [{ age: 900, error: 30, cc: 4 }, "curve: cc is 4"],
  [{ age: 900, error: 30, prob: 95 }, "prob: must lie strictly between 0 and 1"],
])("refuses %j", async (params, message) => {
  await expect(run("calibrate", params)).rejects.toThrow(message);
});
