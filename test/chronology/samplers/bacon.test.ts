import { expect, it } from "vitest";
import { BaconFit } from "../../../src/chronology/bacon/fit.ts";
import { readCore } from "../../../src/chronology/core.ts";
import { type BaconOptions, bacon } from "../../../src/chronology/index.ts";
import { logLikelihood } from "../../../src/chronology/likelihood.ts";
import { average, variance } from "../../../src/numerics/index.ts";
import { silent } from "./calibration.ts";

async function run(options: BaconOptions) {
  const warnings: string[] = [];
  const result = await bacon({ ssize: 400, seed: 1, ...options }, { ...silent, warn: (text) => warnings.push(text) });
  const { members } = result.ensemble;
  /** At a hiatus, `older` picks the side. */
  const ages = (depth: number, older = true): number[] =>
    members.map(({ t, h }) => -t[older ? h.indexOf(0 - depth) : h.lastIndexOf(0 - depth)]);
  const times = (top: number, base: number): number[] => {
    const upper = ages(top);
    return ages(base).map((age, m) => age - upper[m]);
  };
  return { ...result, warnings, ages, times, table: result.ages };
}

const expectNear = (value: number, wanted: number, share: number): void =>
  expect(Math.abs(value / wanted - 1), `${value} for ${wanted}`).toBeLessThan(share);

const one = { age: [1000], error: [10], depth: [0], cc: [0] };
const dates = { age: [900, 1500, 2100, 2600], error: [30, 30, 30, 30], depth: [0, 30, 60, 90] };

it.each([true, false])("has a tuned likelihood that equals the plain one, with normal %s", async (normal) => {
  const table = { ...dates, cc: [0, 1, 2, 3], t_a: [3, 3, 33, 1.2], t_b: [4, 4, 34, 2.2] };
  const core = await readCore({ dates: table }, 1, silent);
  const plain = (ages: number[]): number =>
    core.dates.reduce((sum, date, i) => sum + logLikelihood(date, normal, ages[i]), 0);
  const [before, after] = [
    [880, 1400.3, 1500, 2700],
    [1200, 1333.7, 20_001, 2750.5],
  ];
  const fit = new BaconFit(core.dates, normal);
  fit.tried.set(before);
  fit.logRatio(0, 4);
  fit.keep(0, 4);
  fit.tried.set(after);
  expect(fit.logRatio(0, 4)).toBeCloseTo(plain(after) - plain(before), 7);
});

// One date says nothing of the rates, so they keep their prior.
it("gives a hiatus, a boundary and the parts between them their gamma priors", async () => {
  const priors = { acc_mean: [10, 30, 5], acc_shape: [2, 4, 8], hiatus_mean: 500, hiatus_shape: 2, mem_mean: 0.01 };
  const { times, ages } = await run({
    dates: one,
    d_max: 100,
    thick: 10,
    hiatus_depths: [22],
    boundary: [65],
    normal: true,
    ssize: 6000,
    ...priors,
  });
  for (const [top, mean, shape] of [
    [0, 100, 2],
    [20, 500 + 260, 2],
    [40, 300, 4],
    [60, 175, 6],
    [80, 50, 8],
  ]) {
    expectNear(average(times(top, top + 10)), mean, 0.05);
    expectNear(variance(times(top, top + 10)), mean ** 2 / shape, 0.15);
  }
  expectNear(variance(ages(0)), 100, 0.1);

  // The neighbours' rates are carried on to the hiatus, and the rest is the gap.
  const [above, section, below, older, younger] = [
    times(10, 20),
    times(20, 30),
    times(30, 40),
    ages(22),
    ages(22, false),
  ];
  const errors = section.map((time, m) => older[m] - younger[m] - Math.max(0, time - 0.2 * above[m] - 0.8 * below[m]));
  expect(Math.max(...errors.map(Math.abs))).toBeLessThan(1e-8);
});

it.each([0.3, 2.6])("lets memory run upwards, and mixes beside a tight date at %f", async (depth) => {
  // With w = 0.8 and seven sections, x₁ holds w⁶ of e₇, and (1 − w)·wᵏ of each of the others.
  const { times, diagnostics } = await run({
    dates: { ...one, error: [1], depth: [depth] },
    depths: [0, 2, 3],
    d_max: 5,
    thick: 1,
    acc_shape: 4,
    mem_mean: 0.8,
    mem_strength: 1e6,
    ssize: 6000,
  });
  expectNear(variance(times(0, 1)), 100 * (0.8 ** 12 + (0.04 * (1 - 0.8 ** 12)) / 0.36), 0.12);
  expectNear(average(times(2, 3)), 20, 0.02);
  expect(Math.min(...diagnostics.ess)).toBeGreaterThan(1500);
  expectNear(variance(times(4, 5)), 100 * (0.8 ** 4 + 0.04 * 1.64), 0.12);
});

it("keeps the top older than youngest_age", async () => {
  const { ages } = await run({ dates: one, d_max: 50, normal: true, youngest_age: 1000, ssize: 3000 });
  expect(Math.min(...ages(0))).toBeGreaterThanOrEqual(1000);
  expectNear(average(ages(0)) - 1000, 10 * Math.sqrt(2 / Math.PI), 0.07);
});

it("holds the ends, the elbows, the slumps and a hiatus twice", async () => {
  const { ensemble, times } = await run({ dates, depths: [33], thick: 20, slump: [10, 15], hiatus_depths: [50] });
  expect([...ensemble.members[0].h].map(Math.abs)).toEqual([90, 85, 65, 50, 50, 45, 33, 25, 15, 10, 0]);
  expect(new Set(times(10, 15))).toEqual(new Set([0]));
});

it("repeats for a seed, whatever the order of the rows", async () => {
  const turned = { age: dates.age.toReversed(), error: dates.error, depth: dates.depth.toReversed() };
  const [first, again, other] = [await run({ dates }), await run({ dates: turned }), await run({ dates, seed: 2 })];
  expect(again.ensemble).toEqual(first.ensemble);
  expect(other.table.mean).not.toEqual(first.table.mean);
  expect(Math.min(...first.diagnostics.ess)).toBeGreaterThan(100);
  expect(first.warnings).toEqual([]);
});

it("gives the same ages in Ma as in years", async () => {
  const inUnit = (age_unit: string, per: number) =>
    run({
      dates: { ...dates, age: dates.age.map((age) => age / per), error: dates.error.map((error) => error / per) },
      cc: 0,
      acc_mean: 20 / per,
      age_unit,
      depths: [45],
      ssize: 2000,
    });
  const [years, ma] = [await inUnit("yr", 1), await inUnit("Ma", 1e6)];
  for (const column of ["min", "median", "max"] as const)
    expectNear(1e6 * ma.table[column][0], years.table[column][0], 0.02);
});

it("names a date that it cannot follow", async () => {
  const { warnings, dates: fitted } = await run({ dates: { ...dates, age: [900, 1500, 400, 2600] } });
  expect(fitted.outlier).toEqual([false, false, true, false]);
  expect(warnings).toEqual([expect.stringContaining("misses row 3 (400 ± 30 at depth 60)")]);
});

it("says what to set when the rate prior makes it pass a sound date by", async () => {
  const sound = { age: [2000, 8000, 80_000], error: [100, 400, 4000], depth: [100, 400, 1500] };
  const options = { dates: sound, cc: 0, depths: [1500], thick: 20 };
  const { warnings } = await run(options);
  expect(warnings).toEqual([expect.stringMatching(/misses row 3 .* set acc_mean to their rate \(about 55\.7 yr\/cm/)]);
  const advised = await run({ ...options, acc_mean: 55.7 });
  expect(advised.warnings).toEqual([]);
  expectNear(advised.table.median[0], 80_000, 0.1);
});

it.each<[Partial<BaconOptions>, string]>([
  [{ thick: 30 }, "gives 5 sections"],
  [{ acc_mean: 100 }, "acc_mean is 100, but the outer dates give about 2"],
  [{ hiatus_depths: [31], thick: 7 }, "hiatus at 31 holds row 2"],
  [{ d_max: 70 }, "widened to hold row 4"],
])("warns of %o", async (options, text) => {
  expect((await run({ dates, depths: [10], ...options })).warnings.join()).toContain(text);
});

it.each<[Partial<BaconOptions>, string]>([
  [{ thick: 0 }, "thick: must be a positive"],
  [{ thick: 1e-3 }, "thick: this needs"],
  [{ mem_mean: 1 }, "mem_mean: must lie strictly"],
  [{ acc_shape: -1 }, "acc_shape: must be a positive"],
  [{ acc_mean: [10, 20] }, "one for each part of the core (1), but has 2"],
  [{ hiatus_depths: [4] }, "hiatus_depths: 4 must lie over one section"],
  [{ boundary: [87] }, "boundary: 87 must lie over one section"],
  [{ hiatus_depths: [40], boundary: [47] }, "47 lies within two sections"],
  [{ d_min: 50, d_max: 20 }, "d_min: is 50, below d_max"],
  [{ youngest_age: 60_000 }, "beyond the curve of row 1"],
  [{ dates: one }, "all lie at depth 0"],
])("refuses %o", async (options, text) => {
  await expect(run({ dates, ...options })).rejects.toThrow(text);
});
