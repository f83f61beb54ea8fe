import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createAdm } from "../../../src/adm/index.ts";
import { InputError } from "../../../src/base/index.ts";
import { drillCores, simulateInSection } from "../../../src/coupling/virtual-core/index.ts";
import { call } from "../../../src/operations/runtime/call.ts";
import { community } from "./community.ts";

/** A metre in the first unit of time, a hiatus of two, and another metre in the fourth. */
const broken = createAdm({ t: [0, 1, 3, 4], h: [0, 1, 1, 2] });
/** A metre in one unit of time, then a condensed one in nine. */
const slowing = createAdm({ t: [0, 1, 10], h: [0, 1, 2] });
const plan = { ...community, time_step: 0.001, sample_width: 0.5, n_specimens: 20000, seed: 1 };
const quiet = { progress() {}, warn() {} };
const simulate = (change, monitor = quiet) =>
  simulateInSection({ ...plan, adm: broken, gradient: (t) => t / 2 - 1, ...change }, monitor);
const samples = (change) => simulate(change).sample_properties;
function warningsOf(run) {
  const warnings = [];
  run({ progress() {}, warn: (text) => warnings.push(text) });
  return warnings;
}
const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));

describe("the times of a sample's specimens", () => {
  it("are uniform over the time that its bed took", () => {
    const found = samples();
    expect([...found.height]).toEqual([1.75, 1.25, 0.75, 0.25]);
    expect([...found.time_median]).toEqual(near([3.75, 3.25, 0.75, 0.25], 2));
    expect([...found.time_sd]).toEqual(near(Array(4).fill(0.5 / Math.sqrt(12)), 2));
    expect([...found.time_min]).toEqual(near([3.5, 3, 0.5, 0], 2));
    expect([...found.time_max]).toEqual(near([4, 3.5, 1, 0.5], 2));
    expect([...found.true_gradient_value]).toEqual(near([0.875, 0.625, -0.625, -0.875], 9));
    expect([...found.mean_gradient_value]).toEqual(near([0.875, 0.625, -0.625, -0.875], 2));
    expect(found.spans_hiatus).toEqual([false, false, false, false]);
    expect([...found.time_if_steady]).toEqual([3.5, 2.5, 1.5, 0.5]);
    expect([...found.gradient_if_steady]).toEqual(near([0.75, 0.25, -0.25, -0.75], 9));
  });

  it("lie on both sides of a hiatus that the sample holds", () => {
    // A quarter from U(0.9, 1) and the rest from U(3, 3.3): the variance is 3/16 · 2.2² + (0.1² + 3 · 0.3²) / 48.
    const found = samples({ sample_heights: [1.1], sample_width: 0.4 });
    expect(found.time_median[0]).toBeCloseTo(3.1, 2);
    expect(found.time_sd[0]).toBeCloseTo(0.9557, 1.7);
    expect([found.spans_hiatus[0], found.hiatus_duration[0]]).toEqual([true, 2]);
  });

  it("reach across a hiatus by mixing", () => {
    // 3/4 come from the 0.6 m around the sample, of which 0.2 m lie below the hiatus: a quarter lived at 0.9 on average.
    const found = samples({ sample_heights: [1.2], sample_width: 0.2, bioturb_zone_depth: 0.8 });
    expect([found.time_min[0], found.time_max[0]]).toEqual(near([0.8, 3.6], 2));
    expect(found.mean_gradient_value[0]).toBeCloseTo((0.25 * 0.9 + 0.75 * 3.3) / 2 - 1, 1.7);
    expect(found.spans_hiatus).toEqual([true]);
  });

  // Each sample draws evenly on the whole section, whether it holds it or is mixed with it.
  it.each([
    ["time", { sample_width: 2 }, 5],
    ["sediment", { sample_width: 2 }, 1],
    ["time", { sample_heights: [0.9], sample_width: 0.2, bioturb_zone_depth: 1.8 }, 4.1],
    ["sediment", { sample_heights: [0.9], sample_width: 0.2, bioturb_zone_depth: 1.8 }, 0.9],
  ])("with supply by %s and %o weigh a condensed bed so that the median is %d", (supply, change, median) => {
    const found = samples({ adm: slowing, gradient: 0, supply, ...change });
    expect(Math.abs(found.time_median[0] / median - 1)).toBeLessThan(0.05);
  });
});

it("takes the true gradient from the sample's own side of a hiatus, however long the steps", () => {
  const found = samples({ gradient: (t) => (t < 2 ? -1 : 1), time_step: 0.3, sample_heights: [0.99, 1.01] });
  expect([...found.true_gradient_value]).toEqual([1, -1]);
});

describe("in any model with hiatuses", () => {
  // Beds and hiatuses alternate. `c` lives during hiatuses alone, and `a` at all other times.
  const marked = {
    kde_rescaled: {
      species: { a: { x: [0, 1], y: [1, 0] }, b: { x: [0, 1], y: [1, 1] }, c: { x: [0, 1], y: [0, 9] } },
    },
    prob_species_occur: { x: [0, 1], species: { a: [1, 1], b: [1, 1], c: [1, 1] } },
  };
  const tenths = fc.integer({ min: 1, max: 30 }).map((n) => n / 10);
  const cases = fc.record({
    pieces: fc.array(fc.tuple(tenths, tenths), { minLength: 2, maxLength: 7 }),
    first: fc.constantFrom(0, 1),
    parts: fc.integer({ min: 1, max: 12 }),
    time_step: fc.constantFrom(0.01, 0.025, 0.037),
    supply: fc.constantFrom("time", "sediment"),
    seed: fc.nat(),
  });
  function run({ pieces, first, parts, ...change }, zones) {
    const [t, h, gaps] = [[0], [0], []];
    for (const [i, [duration, thickness]] of pieces.entries()) {
      if (i % 2 === first) gaps.push({ start: t[i], end: t[i] + duration, height: h[i] });
      t.push(t[i] + duration);
      h.push(h[i] + (i % 2 === first ? 0 : thickness));
    }
    const gradient = (time) => Number(gaps.some(({ start, end }) => time > start && time < end));
    const width = h.at(-1) / parts;
    const sampling = { sample_width: width, bioturb_zone_depth: zones * width, n_specimens: 100 };
    return {
      t,
      h,
      gaps,
      width,
      ...simulate({ ...marked, ...change, ...sampling, adm: createAdm({ t, h }), gradient }),
    };
  }

  it("no specimen comes from lost time, with or without mixing", () => {
    const property = fc.property(cases, fc.constantFrom(0, 3), (given, zones) => {
      const { abundance_table: counts, sample_properties: found } = run(given, zones);
      expect(Math.max(...counts.c)).toBe(0);
      expect(Math.max(...counts.a)).toBeGreaterThan(0);
      expect(counts.a.map((a, i) => a + counts.b[i])).toEqual(found.n_specimens);
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  it("an unmixed sample holds only what lived while its bed formed, and spans only hiatuses within it", () => {
    const property = fc.property(cases, (given) => {
      const { t, h, gaps, width, sample_properties: found } = run(given, 0);
      const heightAt = (time) => {
        const i = Math.max(
          1,
          t.findIndex((tie) => tie >= time),
        );
        return h[i - 1] + ((h[i] - h[i - 1]) * (time - t[i - 1])) / (t[i] - t[i - 1]);
      };
      expect(found.height.length).toBe(given.parts);
      for (const [i, height] of found.height.entries()) {
        if (found.n_specimens[i] === 0) continue;
        const [oldest, youngest] = [found.time_min[i], found.time_max[i]];
        for (const time of [oldest, youngest]) expect(Math.abs(heightAt(time) - height)).toBeLessThan(width / 2 + 1e-8);
        const spanned = gaps.filter(({ start, end }) => oldest <= start && end <= youngest);
        expect(found.hiatus_duration[i]).toBeCloseTo(
          spanned.reduce((sum, { start, end }) => sum + end - start, 0),
          9,
        );
        for (const gap of spanned) expect(Math.abs(gap.height - height)).toBeLessThan(width / 2 - 1e-8);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });
});

it("leaves the samples of an instantaneous bed empty, and says so", () => {
  const section = { adm: createAdm({ t: [0, 1, 1, 2], h: [0, 1, 2, 3] }), sample_heights: [0.5, 1.5, 2.5] };
  const found = samples(section);
  const warnings = warningsOf((monitor) => simulate(section, monitor));
  expect([...found.n_specimens]).toEqual([20000, 0, 20000]);
  expect([...found.score_dca1_recovered].map(Number.isNaN)).toEqual([false, true, false]);
  expect([found.time_median[1], found.spans_hiatus[1]]).toEqual([Number.NaN, false]);
  expect(found.true_gradient_value[1]).toBeCloseTo(-0.5, 9);
  expect(warnings).toEqual([expect.stringContaining("1 of 3 samples hold fewer than 20000 specimens")]);
});

describe("warnings", () => {
  const table = (x) => ({ gradient: { kind: "table", x, y: x.map(() => 0) } });
  /** 0.3 m are laid down between two steps. */
  const event = { adm: createAdm({ t: [0, 1, 1.004, 3], h: [0, 1, 1.3, 2] }), time_step: 0.01, sample_width: 0.2 };

  it.each([
    [table([-4, 0]), /^gradient is given from -4 to 0, but the rock formed from 0 to 4/],
    [table([0, 0.004]), /^gradient is given from 0 to 0.004/],
    [table([0.5, 4]), /^gradient is given from 0.5 to 4/],
    [{ ...event, sample_heights: [0.5, 0.95, 1.35], supply: "sediment" }, /^At 2 of 3 samples.*up to 0.302.*time_step/],
    [{ ...event, sample_heights: [0.2, 0.8], bioturb_zone_depth: 0.6 }, /^At 1 of 2 samples/],
  ])("tell of a gradient that stops short, or of steps too long for a bed (%#)", (change, message) => {
    const warnings = warningsOf((monitor) => simulate({ ...change, n_specimens: 50 }, monitor));
    expect(warnings).toEqual([expect.stringMatching(message)]);
  });

  it.each([
    table([0, 4]),
    table([1]),
    { ...table([1, 2]), adm: createAdm({ t: [0, 1, 2, 3], h: [0, 0, 1, 1] }) },
    { time_step: 0.25 },
    { ...event, time_step: 0.001 },
    { ...event, sample_heights: [0.5, 1.8] },
  ])("are not given without cause (%#)", (change) => {
    expect(warningsOf((monitor) => simulate({ ...change, n_specimens: 50 }, monitor))).toEqual([]);
  });

  it("tell of samples that history_error leaves out", () => {
    const sites = [{ label: "dry", adm: broken, gradient: (t) => (t > 1 && t < 3 ? Number.NaN : 0) }];
    expect(warningsOf((monitor) => drillCores({ ...plan, sites }, monitor))).toEqual([
      expect.stringMatching(/^dry: history_error leaves out 2 of 4 samples/),
    ]);
  });
});

it.each([
  [{ gradient: { kind: "discrete_gradient", vals: ["none"], bounds: [0, 5] } }, /it is "none", for which gradient_map/],
  [{ time_step: 0 }, /^time_step/],
  [{ time_step: 1e-9 }, /^time_step.*time unit of adm/],
  [{ sample_width: 3 }, /^sample_width.*only 2 thick/],
  [{ sample_heights: [1, 1.9] }, /^sample_heights\[2\].*from 0 to 2/],
  [{ sample_heights: [Number.NaN] }, /^sample_heights\[1\]/],
  [{ sample_heights: [1], dist_between_samples: 1 }, /^dist_between_samples/],
  [{ gradient: (t) => 10 * t }, /^gradient at the time 4.*gradient_map/],
  [{ gradient: (t) => (t < 0.5 ? Number.NaN : 0) }, /^gradient at the time 0.499.*no number/],
  [{ adm: createAdm({ t: [0, 1], h: [1, 1] }) }, /^adm.*no thickness/],
  [{ supply: "space" }, /^supply/],
  [{ n_specimens: 0 }, /^n_specimens/],
  [{ bioturb_intensity: 2 }, /^bioturb_intensity/],
])("refuses %o", (change, message) => {
  expect(() => simulate(change)).toThrow(InputError);
  expect(() => simulate(change)).toThrow(message);
});

describe("as an operation", () => {
  it("maps a platform column's water depth or facies onto the gradient", async () => {
    const cell = { path: "examples/data/platform.h5", locations: [[6, 2]], labels: ["slope"] };
    const { slope } = await call("platform.column_functions", cell);
    const { t, h } = slope.adm;
    const core = { ...plan, adm: slope.adm, time_step: t.at(-1) / 2000, sample_width: h.at(-1) / 8, n_specimens: 50 };
    const byDepth = await call("assemblage.simulate_in_section", {
      ...core,
      gradient: slope.water_depth_in_time,
      gradient_map: { kind: "table", x: [-100, 100], y: [-1, 1] },
    });
    const { x, y } = slope.water_depth_in_time;
    expect(byDepth.history.gradient_value.at(-1)).toBeCloseTo(y[x.length - 1] / 100, 12);
    const byFacies = await call("assemblage.simulate_in_section", {
      ...core,
      gradient: { kind: "discrete_gradient", vals: ["reef", "mud"], bounds: [-1, t.at(-1) / 2, 99] },
      gradient_map: { kind: "lookup", x: ["reef", "mud"], y: [-1, 1] },
    });
    const truth = byFacies.sample_properties.true_gradient_value;
    expect([truth[0], truth.at(-1)]).toEqual([1, -1]);
  });

  it("asks a client for its gradient at the time steps, and for its map at the gradient's values", async () => {
    const fn = { kind: "client_function", id: 1, arity: 1 };
    const site = { adm: broken, gradient: { kind: "table", x: [0, 4], y: [0, 40] } };
    const asked = async (name, params) => {
      const question = { operation: `assemblage.${name}`, params: { ...params, time_step: 1.5 } };
      return [...(await call("client.function_needs", question)).needs[0].x];
    };
    expect(await asked("simulate_in_section", { adm: broken, gradient: fn })).toEqual([1, 2.5, 4]);
    expect(await asked("simulate_in_section", { ...site, gradient_map: fn })).toEqual([10, 25, 40]);
    expect(await asked("drill_cores", { sites: [site], gradient_map: fn })).toEqual([10, 25, 40]);
    const shorter = { adm: createAdm({ t: [0, 2.5], h: [0, 1] }), gradient: fn };
    expect(await asked("drill_cores", { sites: shorter })).toEqual([1, 2.5]);
    expect(await asked("drill_cores", { sites: [shorter, site], gradient_map: fn })).toEqual([1, 2.5, 4]);
  });
});

describe("several cores", () => {
  const gradient = (t) => t / 2 - 1;
  const sites = [
    { label: "broken", adm: broken, gradient },
    { label: "steady", adm: createAdm({ t: [0, 4], h: [0, 2] }), gradient },
  ];

  it("are each the core of their own seed, with its errors", () => {
    const { errors, cores } = drillCores({ ...plan, sites }, quiet);
    expect(cores[0]).toEqual({ label: "broken", ...simulate({ seed: "1/broken" }) });
    expect([...errors.completeness, ...errors.hiatuses, ...errors.samples]).toEqual([0.5, 1, 1, 0, 4, 4]);
    // Steady sedimentation misdates the four samples by ±0.25 and ±0.75.
    expect([...errors.age_error]).toEqual(near([Math.sqrt((0.25 ** 2 + 0.75 ** 2) / 2), 0], 2));
    const scores = cores[0].sample_properties.score_dca1_recovered;
    const offBy = (truth) => Math.hypot(...truth.map((value, i) => value - scores[i])) / 2;
    expect(errors.score_error[0]).toBeCloseTo(offBy([0.875, 0.625, -0.625, -0.875]), 9);
    expect(errors.history_error[0]).toBeCloseTo(offBy([0.75, 0.25, -0.25, -0.75]), 9);
  });

  it.each([
    [[], /at least one site/],
    [[sites[0], sites[0]], /two have the label "broken"/],
    [[sites[0], { ...sites[1], adm: { ...broken, t_unit: "kyr" } }], /same units/],
    [[sites[0], { ...sites[1], gradient: 5 }], /at the site "steady"/],
  ])("refuse faulty sites (%#)", (faulty, message) => {
    expect(() => drillCores({ ...plan, sites: faulty }, quiet)).toThrow(message);
  });
});
