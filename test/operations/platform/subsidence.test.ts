import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { afterAll, beforeAll, expect, it } from "vitest";
import { call } from "../../../dist/operations/runtime/call.js";
import { readRun } from "../../../src/formats/carbokitten/index.ts";
import { finalBasement } from "../../../src/plots/platform/place.ts";

const folder = fs.mkdtempSync(path.join(os.tmpdir(), "subsidence-"));
afterAll(() => fs.rmSync(folder, { recursive: true }));
const at = (name) => path.join(folder, name);
const FIXTURE = path.join(import.meta.dirname, "../../fixtures/formats/platform-1-subsidence.h5");

// biome-ignore format: a row for each x
const rate = [[0, 2], [4, -2], [8, 6]];
const input = {
  box: { boundary: "coast", grid_size: [3, 2], phys_scale: 100 },
  time: { t0: -2, dt: 0.5, steps: 4 },
  initial_topography: -10,
  insolation: 400,
  subsidence_rate: { kind: "sum", terms: [1, { kind: "product", rate, factor: [1, 1, 0, 0] }] },
  facies: [{ production: 2 }],
  output: { full: { write_interval: 2 } },
};
/** By cell with y running fastest, and then by record. Each record adds 2 m of sediment. */
const DEPTHS = rate.flat().flatMap((tilt) => [10, 9 + tilt, 8 + tilt]);
const BASEMENT = rate.flat().map((tilt) => -12 - tilt);

const warnings: string[] = [];
const warned = async (name, params) => {
  warnings.length = 0;
  return call(name, params, { warn: (text) => warnings.push(text) });
};
const ONE_RATE = [expect.stringMatching(/room for one rate.*2\.5 m\/Myr.*will be off/)];

beforeAll(async () => {
  await warned("platform.run_model", { model: "bs92", input, path: at("run.h5") });
  expect(warnings).toEqual(ONE_RATE);
  await warned("platform.convert_run", { path: at("run.h5"), to: at("copy.h5") });
  expect(warnings).toEqual(ONE_RATE);
}, 60_000);

it.each([
  ["a run's file", at("run.h5")],
  ["its copy", at("copy.h5")],
  ["a stored file", FIXTURE],
])("gives the depths and elevations of %s", async (_, path) => {
  const { water_depth, surface_heights } = await warned("platform.read_volume", {
    path,
    fields: ["water_depth", "surface_heights"],
  });
  expect(warnings).toEqual([]);
  expect([...water_depth.data]).toEqual(DEPTHS);
  expect([...surface_heights.data]).toEqual(BASEMENT.flatMap((base) => [base, base, base + 2, base + 4]));
  expect([...(await readRun(path, (run) => finalBasement(run, { progress() {}, warn() {} })))]).toEqual(BASEMENT);
});

it("exports each cell's own depth and subsidence", async () => {
  const output_files = { water_depth: at("wd.csv"), metadata: at("run.toml") };
  await warned("platform.data_export", { path: at("run.h5"), locations: [[3, 1]], output_files });
  expect(warnings).toEqual(ONE_RATE);
  expect([...(await call("platform.read_csv", { path: at("wd.csv") })).table.wd_1]).toEqual([10, 17, 16]);
  expect(await call("platform.read_metadata", { path: at("run.toml") })).toMatchObject({
    subsidence_rate: 2.5,
    locations: [{ initial_topography: -10, subsidence: 10 }],
  });
  await call("platform.convert_run", { path: at("run.h5"), to: at("run.arrow") });
  const { table } = await call("table.read", { path: at("run.arrow") });
  const expected = table.i.map((i, row) => DEPTHS[(2 * (i - 1) + table.j[row] - 1) * 3 + table.timestep[row] / 2]);
  expect(table.water_depth).toEqual(expected);
});

it("keeps the subsidence in a result that has been through JSON", async () => {
  const { toJsonValue } = await import("../../../src/formats/wire/index.ts");
  const run = await warned("platform.run_model", { model: "bs92", input });
  expect(warnings).toEqual([]);
  const columns = (source) => call("platform.column_functions", { ...source, locations: [[3, 1]] });
  const kept = await columns({ run: JSON.parse(JSON.stringify(toJsonValue(run))) });
  expect(kept).toEqual(await columns({ path: at("run.h5") }));
  expect([...kept["1"].water_depth_in_time.y]).toEqual([10, 17, 16]);
});

const f = (id, arity) => ({ kind: "client_function", id, arity });
const needs = async (more) => {
  const params = { input: { ...input, ...more } };
  return (await call("client.function_needs", { operation: "platform.run_model", params })).needs;
};
const outline = ({ form, x }) => [form, x[0], x.at(-1)];

it("asks a client for a rate through the whole run, or at the cells", async () => {
  const terms = [f(1, 1), f(2, 2), { kind: "product", rate: f(3, 2), factor: f(4, 1) }];
  const asked = await needs({ subsidence_rate: { kind: "sum", terms }, facies: [{ production_factor: f(5, 1) }] });
  const [inTime, onGrid] = [
    ["adaptive", -2, 0],
    ["grid", 0, 200],
  ];
  expect(asked.map(outline)).toEqual([inTime, onGrid, onGrid, inTime, ["exact", -2, 0]]);
  await expect(needs({ subsidence_rate: f(1, 3) })).rejects.toThrow(/kind: "product"/);
});

it("asks for production down to the cell that sinks most, though it rises again", async () => {
  const subsidence_rate = { kind: "product", rate, factor: [100, 0, -100, 0] };
  const [, from, to] = outline((await needs({ subsidence_rate, facies: [{ production: f(1, 1) }] }))[0]);
  expect([from < -90, to > 410]).toEqual([true, true]);
});

it("asks for production as deep as a spin-up has sunk, and alike if the rates stay", async () => {
  const fast = { ...input, subsidence_rate: 500.1 };
  const { state } = await call("platform.run_model", { model: "bs92", input: fast, until: 2 });
  const depths = async (subsidence_rate, state) => {
    const params = { input: { ...input, subsidence_rate, facies: [{ production: f(1, 1) }] }, state };
    return (await call("client.function_needs", { operation: "platform.run_model", params })).needs[0].x;
  };
  expect((await depths(0, state)).at(-1)).toBeGreaterThan(510);
  expect(await depths(500.1, state)).toEqual(await depths(500.1, undefined));
});
