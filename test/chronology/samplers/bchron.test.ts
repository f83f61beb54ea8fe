import { expect, it } from "vitest";
import { logGapDensity } from "../../../src/chronology/bchron/gap-density.ts";
import { walk } from "../../../src/chronology/bchron/path.ts";
import { type BchronOptions, bchronology } from "../../../src/chronology/index.ts";
import {
  countAtMost,
  drawExponential,
  drawGamma,
  drawPoisson,
  interpolate,
  quantile,
  randomStream,
} from "../../../src/numerics/index.ts";
import { difference } from "../../chi-square.ts";
import { silent } from "./calibration.ts";

async function run(options: BchronOptions) {
  const warnings: string[] = [];
  const monitor = { ...silent, warn: (text: string) => warnings.push(text) };
  return { ...(await bchronology({ ssize: 400, seed: 1, cc: 0, ...options }, monitor)), warnings };
}

const dates = { age: [1000, 1500, 2100, 2500], error: [20, 20, 20, 20], depth: [50, 100, 150, 200] };

it.each([1e-6, 0.3, 12, 3000, 1e6])("has a gap of %f pieces with the moments of a Poisson sum of gammas", (pieces) => {
  const [mean, spread] = [4 * (1 + pieces), Math.sqrt(4 + 20 * pieces)];
  const step = spread / 200;
  const moments = [0, 0, 0];
  for (let y = Math.max(step, mean - 20 * spread); y < mean + 20 * spread; y += step) {
    const mass = (Math.exp(logGapDensity(pieces, Math.log(pieces), y)) * step) / 6;
    for (const k of [0, 1, 2]) moments[k] += mass * ((y - mean) / spread) ** k;
  }
  for (const [k, wanted] of [1, 0, 1].entries()) expect(moments[k]).toBeCloseTo(wanted, 3);
});

it.each([0.5, 4, 40])("draws between dates what %f pieces, drawn one by one, would give", (lambda) => {
  const random = randomStream(1, "paths");
  const cell = (first: number, second: number): string => `${Math.floor(25 * first)} ${Math.floor(25 * second)}`;
  const plain = (): string => {
    const depths = [0, ...Array.from({ length: drawPoisson(random, lambda) }, random).sort((a, b) => a - b), 1];
    const times = [0];
    while (times.length < depths.length) times.push(times[times.length - 1] + drawGamma(random, 4));
    const [first, second] = [0.31, 0.7].map((at) => interpolate(depths, times, at) / times[times.length - 1]);
    return cell(first, second);
  };
  const tuned = (): string => {
    const at = Float64Array.of(0.31, 0.7);
    const whole = walk(random, lambda, at, 1);
    return cell(at[0] / whole, at[1] / whole);
  };
  expect(difference(8000, plain, tuned)).toBeLessThan(4);
});

it("goes on above and below exact dates as a sum over a grid of m and ψ does", async () => {
  const random = randomStream(1, "grid");
  const logs = Array.from({ length: 100 }, (_, i) => Math.log(0.001) + 0.1 * (i + 0.5));
  const cells = logs.flatMap((logM) =>
    logs.map((logPsi) => {
      const [m, psi] = [Math.exp(logM), Math.exp(logPsi)];
      const [lambda, beta] = [m ** 0.8 / (0.8 * psi), 1 / (0.2 * psi * m ** 0.2)];
      const gap = (kyr: number): number => beta * Math.exp(logGapDensity(lambda / 3, Math.log(lambda / 3), beta * kyr));
      return { lambda, beta, mass: m * psi * gap(0.5) * gap(0.6) * gap(0.4) };
    }),
  );
  let total = 0;
  const running = cells.map(({ mass }) => {
    total += mass;
    return total;
  });
  const years = Array.from({ length: 10_000 }, () => {
    const { lambda, beta } = cells[countAtMost(running, total * random())];
    for (let depth = 0, time = 0; ; ) {
      const [thickness, duration] = [drawExponential(random, lambda), 1000 * drawGamma(random, 4, beta)];
      if (depth + thickness > 1 / 3) return time + (duration * (1 / 3 - depth)) / thickness;
      [depth, time] = [depth + thickness, time + duration];
    }
  });
  const exact = { ...dates, error: [1, 1, 1, 1] };
  const { ages } = await run({
    dates: exact,
    depths: [0, 250],
    prob: 0.5,
    outlier_prob: 0,
    extract_date: -1e6,
    ssize: 8000,
  });
  const ours = [1000 - ages.max[0], 1000 - ages.min[0], ages.min[1] - 2500, ages.max[1] - 2500];
  for (const [i, p] of [0.25, 0.75, 0.25, 0.75].entries())
    expect(Math.abs(ours[i] - quantile(years, p))).toBeLessThan(25);
});

it("lets no member pass extract_date", async () => {
  const { ensemble } = await run({ dates, depths: [-500, 0], extract_date: 700 });
  expect(Math.max(...ensemble.members.flatMap(({ t }) => [...t]))).toBe(-700);
});

it("gives dates of one depth one age, which their mean fixes", async () => {
  const table = { age: [1000, 1490, 1510, 2500], error: [20, 4, 4, 20], depth: [0, 100, 100, 300] };
  const { ages, ensemble } = await run({ dates: table, depths: [100], prob: 0.6827, outlier_prob: 0, ssize: 3000 });
  expect(ensemble.members[0].h).toHaveLength(3);
  // Student's t with 100 degrees of freedom, 2.5 errors out, has 0.84 of the normal's curvature.
  expect(ages.median[0]).toBeCloseTo(1500, 0);
  expect((ages.max[0] - ages.min[0]) / 2).toBeCloseTo(4 / Math.sqrt(2 * 0.84), 0);
});

it("widens the age at a date's depth by its thickness", async () => {
  const width = async (thickness: number): Promise<number> => {
    const { ages } = await run({ dates: { ...dates, thickness: [0, thickness, 0, 0] }, depths: [100] });
    return ages.max[0] - ages.min[0];
  };
  expect((await width(40)) / (await width(0))).toBeGreaterThan(2.5);
});

it("names an outlier, in the order of the rows, and repeats for a seed", async () => {
  const table = { age: [300, ...dates.age], error: [20, ...dates.error], depth: [170, ...dates.depth] };
  const result = await run({ dates: table });
  expect([...result.outlier_prob].map(Math.round)).toEqual([1, 0, 0, 0, 0]);
  expect(result.warnings).toEqual(["More likely an outlier than not: row 1 (300 ± 20 at depth 170)."]);
  expect(await run({ dates: table })).toEqual(result);
});

it("gives the same ages in Ma as in millions of years", async () => {
  const inUnit = (age_unit: string, unit: number) => {
    const table = {
      ...dates,
      age: dates.age.map((age) => age * unit),
      error: dates.error.map((error) => error * unit),
    };
    return run({ dates: table, age_unit, depths: [125], prob: 0.5, ssize: 2000 });
  };
  const [years, ma] = [await inUnit("yr", 1e5), await inUnit("Ma", 0.1)];
  for (const column of ["min", "max"] as const)
    expect(Math.abs(years.ages[column][0] / 1e6 - ma.ages[column][0])).toBeLessThan(1.5);
});

it("refuses dates that all lie at one depth", async () => {
  await expect(run({ dates: { ...dates, depth: [5, 5, 5, 5] } })).rejects.toThrow("two depths or more");
});

it("judges a thick date where each member has it, not at its middle", async () => {
  const warnings: string[] = [];
  const dates = { age: [500, 0, 1000], error: [1, 1, 1], depth: [50, 0, 100], thickness: [40, 0, 0] };
  const options = { dates, cc: 0, depths: [50], ssize: 400, seed: 1 };
  const fitted = (await bchronology(options, { ...silent, warn: (text) => warnings.push(text) })).dates;
  for (const misfit of fitted.misfit) expect(Math.abs(misfit)).toBeLessThan(0.5);
  expect(warnings).toEqual([]);
});
