import { expect, it } from "vitest";
import { defaultPlot } from "../../src/operations/index.ts";
import { heard, run } from "./heard.ts";

const of = (...values: number[]) => Float64Array.from(values);
const steady = (base: number) => ({ t: [-base, 0], h: [-100, 0] });
const x = { kind: "multiadm", members: [1000, 2000, 4000].map(steady), t_unit: "yr", l_unit: "cm" };
/** 10 yr/cm, with a hiatus from 200 to 500 yr at 20 cm, and a slump from 40 to 60 cm. */
const broken = { kind: "adm", t: [-1100, -700, -700, -500, -200, 0], h: [-100, -60, -40, -20, -20, 0] };

it("puts the series through every member, and counts those that reach an age", async () => {
  const series = { depth: [100, 0, 50, 100], value: [90, 0, null, 110], ages: [1000, 3000], prob: 0.5, members: true };
  const { samples, envelope, member_ages, member_values } = await run("proxy_in_time", { x, ...series });
  expect(samples).toMatchObject({ min: of(1500, 0, 750, 1500), median: of(2000, 0, 1000, 2000) });
  expect(envelope).toMatchObject({ min: of(37.5, 75), median: of(50, 75), max: of(75, 75), share: of(1, 1 / 3) });
  expect(member_values).toEqual({ shape: [3, 2], data: of(100, Number.NaN, 50, Number.NaN, 25, 75) });
  expect(member_ages.data.slice(8)).toEqual(of(4000, 0, 2000, 4000));
});

it("makes up no values for a hiatus, and no ages for samples outside the model", async () => {
  const series = { depth: [0, 10, 30, 120], value: [0, 1, 1, 9], ages: [50, 300, 550, 900] };
  const { result, warnings } = await heard("proxy_in_time", { x: broken, ...series });
  expect(result.envelope.median).toEqual(of(0.5, Number.NaN, 1, Number.NaN));
  expect(result.samples.median).toEqual(of(0, 100, 600, Number.NaN));
  expect(warnings).toEqual([expect.stringContaining("1 of the samples lie outside")]);
});

it("refuses depths that are heights", async () => {
  await expect(run("proxy_in_time", { x, depth: [-10, -20], value: [1, 2] })).rejects.toThrow(
    "span the depths 0 to 100",
  );
});

it("gives the envelope of the members' rates", async () => {
  const { by_depth, by_age } = await run("accumulation_rates", { x, depths: [0, 100], ages: [500, 3000], prob: 0.5 });
  expect(by_depth).toMatchObject({ median: of(0.05, 0.05), share: of(1, 1) });
  expect([by_depth.min[0], by_depth.max[0]]).toEqual([expect.closeTo(0.0375, 9), expect.closeTo(0.075, 9)]);
  expect(by_age).toMatchObject({ median: of(0.05, 0.025), share: of(1, 1 / 3) });
});

it("has no rate in a hiatus, and an infinite one in a slump", async () => {
  const { by_depth, by_age } = await run("accumulation_rates", { x: broken, depths: [20, 50, 101], ages: [300, 600] });
  expect([by_depth.median, by_age.median]).toEqual([of(0.1, Infinity, Number.NaN), of(0, 0.1)]);
});

it("draws each result by default, with depth down and the outlier marked", async () => {
  const dates = { age: [-60, 2950, 1620, 3400], error: [2, 30, 30, 30], depth: [0, 30, 60, 100], cc: [0, 1, 1, 1] };
  const estimate = await run("clam", { dates, outliers: 2, ssize: 20, seed: 1 });
  const proxy = await run("proxy_in_time", { x, depth: [0, 100], value: [1, 2] });
  const plots = [estimate, proxy, await run("accumulation_rates", { x: broken })].map(defaultPlot);
  expect(plots.map(({ op }) => op)).toEqual(["chronology.plot", "chronology.plot_proxy", "chronology.plot_rates"]);
  const figures = await Promise.all(plots.map(({ op, params }) => run(op.split(".")[1], params)));
  for (const { svg } of figures) expect(svg).not.toMatch(/NaN|Infinity/);
  const [{ svg }] = figures;
  for (const label of ["Age [cal BP]", "Depth [cm]", "Outlier", "Calendar age", "Radiocarbon"])
    expect(svg).toContain(label);
  const heightOf = (tick: number): number => Number(svg.match(new RegExp(`y="([\\d.]+)"[^>]*>${tick}<`))[1]);
  expect(heightOf(80)).toBeGreaterThan(heightOf(20));
});
