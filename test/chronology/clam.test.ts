import fc from "fast-check";
import { expect, it } from "vitest";
import { InputError } from "../../src/base/index.ts";
import reference from "../fixtures/chronology/classical.json";
import { heard, run } from "./heard.ts";

const exact = (depth: number[], age: number[]) => ({ depth, age, error: age.map(() => 1e-6), cc: age.map(() => 0) });
const near = (...values: number[]) => values.map((value) => expect.closeTo(value, 3));
const medians = async (params) => [...(await run("clam", { ssize: 5, seed: 1, ...params })).ages.median];

it.each(reference.clam)("agrees with clam on $name", async ({ params, ...theirs }) => {
  const { ages } = await run("clam", { ...params, prob: 0.8, ssize: 20000, seed: 1 });
  for (const column of ["min", "median", "max"]) {
    // Four standard errors of the difference of normal deciles from 8000 and 20,000 draws, and clam's whole years.
    const allowed = (i: number): number => 0.035 * (theirs.max[i] - theirs.min[i]) + 1;
    for (const [i, age] of theirs[column].entries()) expect(Math.abs(ages[column][i] - age)).toBeLessThan(allowed(i));
  }
});

it("carries the outer lines on, averages at one depth, and takes rows in any order", async () => {
  const dates = exact([30, 10, 20, 20], [700, 100, 280, 320]);
  expect(await medians({ dates, depths: [0, 15, 40] })).toEqual(near(-100, 200, 1100));
});

it("finds a cubic again, in Ma", async () => {
  const cubic = (depth: number): number => 250 + depth / 100 + (depth / 200) ** 3;
  const depth = [0, 40, 90, 150, 220, 300];
  const params = { dates: exact(depth, depth.map(cubic)), type: 2, smooth: 3, age_unit: "Ma", depths: [20, 260] };
  expect(await medians(params)).toEqual(near(cubic(20), cubic(260)));
});

it("gives a hiatus two tie points at one height, and a slump two at one time", async () => {
  const dates = exact([0, 10, 30, 60], [0, 100, 1100, 1300]);
  const { ensemble } = await run("clam", { dates, hiatus: 20, slump: [50, 40], depths: [0], ssize: 1, seed: 1 });
  expect([...ensemble.members[0].h]).toEqual([-60, -50, -40, -30, -20, -20, -10, 0]);
  expect([...ensemble.members[0].t]).toEqual(near(-1300, -1200, -1200, -1100, -1000, -200, -100, 0));
});

it("does not take depths that differ by rounding for a reversal", async () => {
  expect(await medians({ dates: exact([0, 0.3, 1], [1e6, 1e6 + 3, 1e6 + 10]), depths: [0.1 + 0.2] })).toEqual(
    near(1e6 + 3),
  );
});

const REVERSED = {
  id: [..."abcde"],
  age: [950, 1620, 2950, 2480, 3400],
  error: Array(5).fill(35),
  depth: [20, 75, 110, 160, 230],
};

it.each([0.5, 1])("names the reversed dates, and no others, with remove_reverse %d", async (remove_reverse) => {
  await expect(run("clam", { dates: REVERSED, remove_reverse, depths: [20], ssize: 1, seed: 1 })).rejects.toThrow(
    "most often around row 3 (c, 2950 ± 35 at depth 110), row 4 (d, 2480 ± 35 at depth 160). List",
  );
});

it("marks a date that was left out, and names one that the model misses", async () => {
  const left = await heard("clam", { dates: REVERSED, outliers: 3, ssize: 50, seed: 1 });
  expect([left.result.dates.outlier, left.warnings]).toEqual([[false, false, true, false, false], []]);
  const dates = { ...exact([0, 10, 10, 10, 10, 20], [0, 100, 100, 100, 180, 200]), error: Array(6).fill(10) };
  expect((await heard("clam", { dates, seed: 1 })).warnings).toEqual([
    expect.stringContaining("The model misses row 5 (180 ± 10 at depth 10) by over 3"),
  ]);
});

it("fills a missing cell from the call", async () => {
  const dates = { age: [-60, 5000], error: [1, 40], depth: [0, 50], cc: [0, null] };
  const [, base] = await medians({ dates, depths: [0, 50], cc: 2, delta_r: 150, delta_std: 50, ssize: 4000 });
  expect(base).toBeCloseTo(4937, -1.3);
});

it.each([
  [{ dates: exact([5, 5], [1, 2]) }, "needs dates at two depths or more"],
  [{ hiatus: 50 }, "hiatus: the part above 50 needs dates at 2 depths, but has them at 1"],
  [{ type: 2, smooth: 5 }, "smooth: the core needs dates at 6 depths"],
  [{ type: 4 }, "splines and loess are not offered"],
  [{ outliers: 6 }, "outliers[1]: must be a whole number from 1 to 5"],
  [{ slump: [10, 30, 20, 40] }, "10 to 30 overlaps 20 to 40"],
  [{ depths: [30, 20] }, "depths[2]: is 20, after 30"],
  [{ age_unit: "ka" }, 'row 1 is a radiocarbon date, which needs "yr"'],
])("refuses %j", async (params, message) => {
  await expect(run("clam", { dates: REVERSED, ...params })).rejects.toThrow(message);
});

it("gives any table of dates a model or a refusal", async () => {
  const row = fc.tuple(fc.nat(8), fc.integer({ min: -900, max: 900 }), fc.integer({ min: 1, max: 300 }), fc.nat(3));
  let models = 0;
  const holds = async (rows, type) => {
    const [depth, off, error, cc] = [0, 1, 2, 3].map((k) => rows.map((cells) => cells[k]));
    const dates = { depth, error, cc, age: depth.map((at, i) => 1500 + 1000 * at + off[i]) };
    const result = await run("clam", { dates, type, ssize: 5, seed: 1 }).catch((refusal) => refusal);
    if (result instanceof InputError) return;
    models++;
    expect(result.ages.median.every((age, i, all) => i === 0 || age > all[i - 1])).toBe(true);
  };
  const tables = fc.array(row, { minLength: 1, maxLength: 6 });
  await fc.assert(fc.asyncProperty(tables, fc.constantFrom(1, 2), holds), { seed: 1, numRuns: 30 });
  expect(models).toBeGreaterThan(10);
});
