import { expect, it } from "vitest";
import { runModel } from "../../../src/platform/index.ts";
import { resolveSetup } from "../../../src/platform/input/resolve.ts";
import { flooding } from "../../../src/platform/processes/flooding/process.ts";
import { settingsOf } from "../../../src/platform/processes/process.ts";
import { production as growth } from "../../../src/platform/processes/production/process.ts";
import { transport } from "../../../src/platform/processes/transport/process.ts";

const BASE = {
  box: { boundary: "coast", grid_size: [3, 2], phys_scale: "0.1 km" },
  time: { dt: "1 kyr", steps: 2 },
  insolation: 400,
  facies: [{}],
};
const setup = (input, physics?) => resolveSetup({ model: "without_ca", input: { ...BASE, ...input }, physics });
const forcing = (input) => settingsOf(setup(input), flooding);

it("reads sea level by age and depth from an untidy table", () => {
  const table = {
    kind: "table",
    x: [2, 0, 0, 1],
    y: [10, 1, 3, Number.NaN],
    x_unit: "ka BP",
    y_is: "depth",
    tidy: true,
  };
  expect([...forcing({ time: { ...BASE.time, t0: "-2 kyr" }, sea_level: table }).sea_level]).toEqual([-10, -6, -2]);
});

it("takes a function for a field, with x running fastest", () => {
  expect([...forcing({ initial_topography: (x, y) => x + y / 100 }).initial_topography]).toEqual([
    0, 100, 200, 1, 101, 201,
  ]);
});

it("grows in clear water only in the corrected physics, and has waves on land in both", () => {
  const production = { kind: "pelagic_production", maximum_growth_rate: 2, saturation_intensity: 400 };
  const [kept, corrected] = ["carbokitten", "corrected"].map((physics) => {
    const resolved = setup({ facies: [{ production, wave_velocity: ["1 m/yr", 0] }] }, physics);
    const wave = new Float64Array(4);
    settingsOf(resolved, transport).facies[0].wave_velocity.at(-1, wave);
    return [settingsOf(resolved, growth).facies[0].production.rate(400, 10), wave[0]];
  });
  expect(kept).toEqual([0, 1e6]);
  expect(corrected).toEqual([expect.closeTo(20 * Math.tanh(1), 10), 1e6]);
});

it.each([
  [{ subsidence_rate: "50 m" }, 'must be a rate, but "m" is the unit of a length'],
  [{ sea_level: [0, 1] }, "2 steps need 3"],
  [{ sea_level: { kind: "table", x: [0, 0], y: [1, 2] } }, "x must increase"],
  [{ ca_interval: 2 }, 'the model "without_ca" has no such field'],
  [{ facies: [{ initial_sediment: -1 }] }, "cannot be negative"],
  [{ box: { ...BASE.box, grid_size: [1e5, 1e5] } }, "use fewer cells"],
  [{ time: { dt: 1, steps: 4e6 } }, "give a `path`"],
])("refuses %j", (input, message) => {
  expect(() => runModel({ model: "without_ca", input: { ...BASE, ...input } })).toThrow(message);
});
