import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { extractWd, readVolume, runModel } from "../../../src/platform/index.ts";
import { benthic, matrix, platforms } from "./runs.ts";

const quiet = { progress() {}, warn() {} };
const bare = {
  box: { boundary: "coast", grid_size: [3, 2], phys_scale: 100 },
  time: { t0: -1, dt: 0.5, steps: 4 },
  insolation: 400,
  facies: [{}],
};
const run = (input, options = {}) => runModel({ model: "bs92", input: { ...bare, ...input }, ...options }, quiet);
const near = (values) => Array.from(values, (value: number) => expect.closeTo(value, 9));

/** With no sediment and the sea at 0, the water depth is the subsidence. */
const sunk = (subsidence_rate, cell = [3, 2]) => [...extractWd(run({ subsidence_rate }), { locations: [cell] }).wd_1];

describe("a cell sinks by the integral of", () => {
  const pulse = { kind: "table", x: [-0.9, -0.8, -0.7], y: [0, 100, 0] };
  const slope = { kind: "ramp", height: "1 mm/kyr", slope_x: 0.01, slope_y: -0.05 };
  const cycle = {
    kind: "sinusoids",
    mean: 2,
    trend: 4,
    terms: [{ amplitude: Math.PI, period: 2, phase: Math.PI / 2 }],
  };
  it.each([
    ["a matrix", matrix(3, 2, (i, j) => 10 * i + j), [0, 10.5, 21, 31.5, 42]],
    ["a grid in its own unit", { kind: "grid", z: matrix(3, 2, (i) => i), z_unit: "mm/yr" }, [0, 1e3, 2e3, 3e3, 4e3]],
    ["a ramp, which is uplift here", slope, [0, -1, -2, -3, -4]],
    ["a cone", { kind: "cone", centre: [200, 0], height: 10, slope: 0.02 }, [0, 4, 8, 12, 16]],
    ["a function of x and y", (x, y) => x - y, [0, 50, 100, 150, 200]],
    ["a pulse that falls between two steps", pulse, [0, 10, 10, 10, 10]],
    ["a table by age", { kind: "table", x: [0, 1000], y: [0, 8], x_unit: "ka BP" }, [0, 3, 4, 4, 4]],
    ["a list, whose entries hold through their steps", [2, "4 m/Myr", -6, 0], [0, 1, 3, 0, 0]],
    ["sinusoids", cycle, [0, -1.5, 0, 2.5, 4]],
    ["a function of time", (t) => 24 * t ** 2, [0, 7, 8, 9, 16]],
    ["a function that jumps", (t) => (t < -0.3 ? 10 : 0), [0, 5, 7, 7, 7]],
    ["a product", { kind: "product", rate: slope, factor: [1, 3, 0, 0] }, [0, -1, -4, -4, -4]],
    [
      "a product with a profile along x",
      { kind: "product", rate: { kind: "table", x: [0, 400], y: [0, 8] }, factor: (t) => -t },
      [0, 1.5, 2, 1.5, 0],
    ],
    ["a sum", { kind: "sum", terms: [2, pulse, slope, slope] }, [0, 9, 8, 7, 6]],
  ])("%s", (_, rate, expected) => expect(sunk(rate)).toEqual(near(expected)));
});

it.each([
  [matrix(2, 3, () => 1), /subsidence_rate.*transpose it/],
  [[1, 2], /has 2 entries, but 4 steps need 4/],
  [[1, 2, 3, 4, 5, 6], /fits the grid.*matrix of 3 × 2/],
  [matrix(3, 2, (i) => (i === 1 ? "2 m" : 0)), /subsidence_rate\[2\]\[1\].*must be a rate/],
  [(x, y, t) => x * y * t, /kind: "product"/],
  [(t) => Math.log(t), /subsidence_rate at .* Myr/],
  [{ kind: "sum", terms: [] }, /at least one term/],
  [{ kind: "product", rate: 1, factor: "2 m/Myr" }, /factor.*without a unit/],
  [{ kind: "sum", terms: [1, { kind: "product", rate: 1 }] }, /terms\[2\]\.factor.*required/],
])("refuses the rate %j", (rate, message) => expect(() => sunk(rate)).toThrow(message));

it("takes a matrix of one rate as that rate, and gives the mean of any other", () => {
  expect(run({ subsidence_rate: matrix(3, 2, () => 7) })).toEqual(run({ subsidence_rate: 7 }));
  expect(run({ subsidence_rate: 7 }).header).not.toHaveProperty("subsidence");
  const rate = { kind: "product", rate: matrix(3, 2, (i) => 10 * i), factor: [1, 1, 0, 0] };
  expect(run({ subsidence_rate: rate }).header.subsidence_rate).toBe(5);
});

it("moves sediment down a slope that only the tilting has made", () => {
  const input = {
    box: { boundary: "reflected", grid_size: [6, 1], phys_scale: 100 },
    time: { dt: 0.001, steps: 2 },
    initial_topography: -50,
    facies: [{ initial_sediment: 1, transport_coefficient: 1e5 }],
  };
  const heights = (more) =>
    run({ ...input, ...more }, { model: "without_ca", physics: "corrected" }).state.sediment_height.data;
  // The first step is flat. Then 0.05 m is loose on a slope of 0.01, and goes a hundredth of a cell.
  expect([...heights({ subsidence_rate: { kind: "ramp", slope_x: 10 } })]).toEqual(near([0.9995, 1, 1, 1, 1, 1.0005]));
});

it("closes the budget of the corrected physics, and shows a stage the depth that readers give", () => {
  fc.assert(
    fc.property(platforms, (input) => {
      const [nx, ny] = input.box.grid_size;
      const tilt = {
        kind: "product",
        rate: matrix(nx, ny, (i, j) => 90 * i - 70 * j),
        factor: (t) => Math.cos(900 * t),
      };
      const seen: number[] = [];
      const watch = { name: "watch", after: "flooding", run: (step) => seen.push(step.cell(nx, ny).water_depth) };
      const result = runModel(
        {
          model: "with_denudation",
          physics: "corrected",
          seed: 1,
          stages: [watch],
          input: { ...input, insolation: 400, subsidence_rate: { kind: "sum", terms: [-20, tilt] } },
        },
        quiet,
      );
      const { unexplained, initial, produced } = result.budget;
      expect(Math.abs(unexplained)).toBeLessThan(1e-9 * (initial + produced));
      const depths = readVolume(result, { fields: ["water_depth"] }).water_depth.data;
      expect(seen).toEqual(near(depths.slice(-26, -1)));
    }),
    { seed: 16, numRuns: 8 },
  );
});

describe("production_factor", () => {
  const grown = (production_factor, more = {}, production: unknown = 2) => {
    const facies = [{ production, production_factor }, { production: 1 }];
    const { data } = run({ initial_topography: -100, facies, ...more }).data_sets.full.production;
    return [[...data.slice(1, 5)], [...data.slice(-4)]];
  };

  it("scales one facies' rate at the start of each step", () => {
    const crisis = { kind: "table", x: [-1, -0.5, 0.5], y: [1, 0, 3] };
    expect(grown(crisis)).toEqual([near([1, 0, 1.5, 3]), near([0.5, 0.5, 0.5, 0.5])]);
  });

  it.each([benthic(4, 0.01), { ...benthic(0.1, 0.01), kind: "pelagic_production" }])("scales $kind", (curve) => {
    expect(grown([0.25, 1, 1, 1], {}, curve)[0][0]).toBeCloseTo(grown(null, {}, curve)[0][0] / 4, 12);
    expect(grown(1, {}, curve)).toEqual(grown(null, {}, curve));
  });

  it("builds nothing above the sea", () => {
    expect(grown(50, { initial_topography: -3 })[0][0]).toBe(3);
  });

  it("refuses a negative factor, and a unit", () => {
    expect(() => grown([1, -1, 1, 1])).toThrow(/production_factor\[2\].*at least 0, but is -1/);
    expect(() => grown({ kind: "table", x: [0], y: [1], y_unit: "m" })).toThrow(/y_unit.*no unit/);
  });
});

describe("after a restart", () => {
  const tilt = { kind: "product", rate: matrix(3, 2, (i, j) => 10 * i + j), factor: [1, 3, 0, 2] };
  const depths = (result) => [...extractWd(result, { locations: [[3, 2]] }).wd_1];

  it("each part of a run reads as that part of the whole", () => {
    const first = run({ subsidence_rate: tilt }, { until: 1 });
    const rest = run({ subsidence_rate: tilt }, { state: first.state });
    expect([depths(first), depths(rest)]).toEqual([near([0, 10.5]), near([10.5, 42, 42, 63])]);
    expect([first.header.subsidence_rate, rest.header.subsidence_rate]).toEqual([10.5, 17.5]);
  });

  it("the model adds a new map's subsidence to the old one's", () => {
    const { state } = run({ subsidence_rate: tilt }, { until: 2 });
    const seen: number[] = [];
    const stages = [{ name: "watch", after: "flooding", run: (step) => seen.push(step.cell(3, 2).water_depth) }];
    const rest = run({ subsidence_rate: matrix(3, 2, (i) => -i) }, { state, stages });
    expect([seen, depths(rest)]).toEqual([near([42, 41]), near([42, 41, 40])]);
  });
});
