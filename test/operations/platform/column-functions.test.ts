import fs from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { call } from "../../../dist/index.js";
import { columnFunctions, extractBeds } from "../../../src/coupling/column/index.ts";
import { evaluate } from "../../../src/paleo/index.ts";
import { runModel } from "../../../src/platform/index.ts";
import { ROOT, stratahub } from "../../command.ts";
import { scratch } from "../../scratch.ts";

const growth = (maximum_growth_rate, extinction_coefficient) => ({
  production: { kind: "benthic_production", maximum_growth_rate, extinction_coefficient, saturation_intensity: 60 },
  transport_coefficient: "5 m/yr",
});

/** A ramp that falls dry, and whose loose sediment settles slowly enough for it to be eroded. */
const RAMP = {
  model: "without_ca",
  input: {
    box: { boundary: "coast", grid_size: [8, 2], phys_scale: 300 },
    time: { dt: "500 yr", steps: 200, t0: -1 },
    initial_topography: { kind: "ramp", slope_x: -0.004, slope_y: -0.002 },
    sea_level: { kind: "sinusoids", terms: [{ amplitude: 4, period: 0.04 }] },
    subsidence_rate: 50,
    disintegration_rate: 200,
    lithification_time: "2 kyr",
    insolation: 400,
    facies: [{ name: "reef", ...growth(500, 0.8) }, growth(200, 0.1)],
    output: { all: { write_interval: 2 }, well: { slice: [3, 2] } },
  },
};

const CELL = { group: "all", locations: [[3, 2]] };

it("agrees with the model, water depth and facies that are read from the same file", async () => {
  const directory = scratch();
  await call("platform.run_model", { ...RAMP, path: "run.h5" }, { directory, warn() {} });
  const ask = (name, params) => call(name, { path: "run.h5", ...params }, { directory });
  const { 1: core } = await ask("platform.column_functions", CELL);
  const fields = ["sediment_thickness", "water_depth", "dominant_facies", "preserved_facies", "stratigraphic_column"];
  const read = await ask("platform.read_column", { group: "all", slice: [3, 2], fields });
  expect(core.adm).toEqual(await ask("adm.read", CELL));
  expect(evaluate(core.water_depth_in_time, read.time)).toEqual([...read.water_depth]);

  const { t, h } = core.adm;
  const [reef, other] = [0, 1].map((f) => read.stratigraphic_column.data.subarray(f * t.length));
  const name = (facies) => ["reef", "f2"][facies - 1];
  const seen = { eroded: 0, reef: 0, f2: 0 };
  for (let r = 1; r < t.length; r++) {
    const laid = name(read.dominant_facies[r]);
    if (laid) expect(evaluate(core.facies_in_time, [t[r - 1]])).toEqual([laid]);
    if (h[r] < read.sediment_thickness[r]) seen.eroded++;
    if (h[r] - h[r - 1] < 1e-6) continue;
    seen[name(read.preserved_facies[r])]++;
    // The second step of a record may be the first under water.
    const [made] = evaluate(core.water_depth_in_height, [h[r - 1]]);
    if (read.water_depth[r - 1] > 0) expect(made).toBe(read.water_depth[r - 1]);
    else expect(made).toBeGreaterThanOrEqual(read.water_depth[r - 1]);
    expect(evaluate(core.facies_in_height, [h[r - 1]])).toEqual([name(read.preserved_facies[r])]);
    expect(evaluate(core.facies_shares_in_height.reef, [h[r - 1]])).toEqual([reef[r] / (reef[r] + other[r])]);
  }
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(0);

  const run = runModel(RAMP, { progress() {}, warn() {} });
  for (const choice of [
    CELL,
    { labels: ["well"] },
    {
      locations: [
        [8, 1],
        [2, 2],
      ],
      labels: ["9", "2"],
    },
  ]) {
    const fromFile = await ask("platform.column_functions", choice);
    expect(columnFunctions(run, choice)).toEqual(fromFile);
    const sent = await call("platform.column_functions", { run, ...choice });
    expect(Object.entries(sent)).toEqual(Object.entries(fromFile));
    const logs = await ask("platform.extract_beds", choice);
    expect(extractBeds(run, choice)).toEqual(logs);
    expect(await call("platform.extract_beds", { run, ...choice })).toEqual(logs);
    expect(Object.keys(sent)).toEqual(choice.labels ?? ["1"]);
  }
});

const brief = (output = RAMP.input.output) =>
  runModel(
    { ...RAMP, input: { ...RAMP.input, time: { dt: "500 yr", steps: 2 }, output } },
    { progress() {}, warn() {} },
  );

it.for([
  [() => ({}), "path: is needed"],
  [() => ({ run: brief(), path: "run.h5" }), "give one of them"],
  [() => ({ run: { ...brief(), data_sets: undefined } }), "give that as `path`"],
  [() => ({ run: brief(), facies_names: ["reef"] }), "each of the 2 facies"],
  [() => ({ run: brief(), facies_names: ["reef", "reef"] }), '"reef" twice'],
  [() => ({ run: brief(), facies_names: ["reef", "none"] }), "stands for no sediment"],
  [() => ({ run: brief({ well: { slice: [1, 1], write_interval: 3 } }) }), "a single record"],
  [() => ({ run: { ...brief(), data_sets: { well: { ...brief().data_sets.well, write_interval: 2 } } } }), "unchanged"],
])("says what is wrong with a request (%#)", async ([params, message]) => {
  await expect(call("platform.column_functions", params())).rejects.toThrow(message);
});

it("passes the functions between the steps of a study, from a run in memory or in a file", async () => {
  const study = fs
    .readFileSync(path.join(ROOT, "examples/platform/column.toml"), "utf8")
    .replace("[0.3, 0.9]", "[0, 1]")
    .concat(`
      [steps.hosts]
      op = "paleo.evaluate"
      f = { ref = "columns.well.facies_in_height" }
      x = { ref = "fossils" }`);
  const viaFile = study
    .replace('model = "bs92"', '$&\npath = "ramp.h5"')
    .replace('run = { ref = "run" }', 'path = { ref = "run.path" }');
  const [first, second] = [study, viaFile].map((text) => {
    const folder = scratch({ "study.toml": text });
    expect(stratahub(["run", "study.toml", "--out", "out"], folder)).toMatchObject({ status: 0 });
    return JSON.parse(fs.readFileSync(path.join(folder, "out/results.json"), "utf8")).steps;
  });
  expect(new Set(first.hosts)).toEqual(new Set(["mud"]));
  expect(second.hosts).toEqual(first.hosts);
});
