import fs from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { writeSyntheticRun } from "../../../scripts/synthetic-run.ts";
import { call } from "../../../src/operations/runtime/call.ts";
import { scratch } from "../../scratch.ts";

/** Each step lays down i m of facies 1 and j m of facies 2, except step 3, which takes 1.5·i m of facies 1 instead. */
const RUN = {
  generation: "0.6",
  grid: [4, 3],
  facies: 2,
  steps: 4,
  t0: -1,
  dt: 0.5,
  subsidence_rate: 10,
  seaLevel: (step) => step,
  topography: (i, j) => -10 * i - j,
  deposition: (i, j, facies, step) => (step === 0 || step === 3 ? 0 : facies === 1 ? i : j),
  disintegration: (i, _, facies, step) => (step === 3 && facies === 1 ? 1.5 * i : 0),
  sets: { full: [":,:", 1] },
};

async function open(changes = {}, edit = undefined) {
  const directory = scratch();
  await writeSyntheticRun(path.join(directory, "run.h5"), { ...RUN, ...changes }, edit);
  const warnings = [];
  const options = { directory, warn: (message) => warnings.push(message) };
  const ask = (name, params = {}) =>
    call(name.includes(".") ? name : `platform.${name}`, { path: "run.h5", ...params }, options);
  return { ask, warnings, directory };
}

it.for([
  ["0.3", [11, 14, 17, 26, 29]],
  ["0.4", [11, 14, 17, 26, 29]],
  ["0.5", [11, 14, 17, 26, 29]],
  ["0.6", [21, 24, 27, 36, 39]],
  ["post-0.6", [21, 24, 27, 36, 39]],
])("reads a cell of a %s file, with subsidence counted as that model did", async ([generation, depths]) => {
  const { ask, warnings } = await open({ generation });
  expect((await ask("read_header")).generation).toBe(generation);
  const fields = [
    "deposition",
    "sediment_thickness",
    "water_depth",
    "stratigraphic_column",
    "preserved_facies",
    "net_rate",
  ];
  const cell = await ask("read_column", { slice: [2, 1], fields });
  expect([...cell.deposition.data]).toEqual([0, 2, 2, 0, 2, 0, 1, 1, 0, 1]);
  expect([...cell.sediment_thickness]).toEqual([0, 3, 6, 3, 6]);
  expect([...cell.water_depth]).toEqual(depths);
  expect([...cell.stratigraphic_column.data]).toEqual([0, 1, 0, 0, 2, 0, 1, 1, 0, 1]);
  expect([...cell.preserved_facies]).toEqual([Number.NaN, 1, 2, Number.NaN, 1]);
  expect([...cell.net_rate]).toEqual([0, 6, 6, -6, 6]);
  expect(warnings).toHaveLength(generation === "0.5" ? 1 : 0);
});

it("counts subsidence from the start in a 0.5.3 file", async () => {
  const { ask, warnings } = await open({ generation: "0.5", attributes: { disintegration_rate: 50 } });
  expect([...(await ask("extract_wd", { locations: [[2, 1]] })).wd_1]).toEqual([21, 24, 27, 36, 39]);
  expect(warnings).toEqual([]);
});

it("derives chosen steps from the whole run, in the order asked for", async () => {
  const { ask } = await open();
  const fields = ["surface_heights", "stratigraphic_column"];
  const cell = await ask("read_column", { slice: [2, 1], fields, timesteps: [2, 0] });
  expect([...cell.surface_heights]).toEqual([-41, -38, -41]);
  expect([...cell.stratigraphic_column.data]).toEqual([0, 0, 1, 0]);
});

it.for([[1], [3, 2, 2], [5, 1, 1]])("gives [facies, x, y, record] whatever the chunks (%s)", async (chunk) => {
  const { ask } = await open({ chunk, sets: { window: ["2:4,2:3", 1] } });
  const { deposition, slice } = await ask("read_volume", { slice: ["3:4", ":"], group: "window", timesteps: [1, 3] });
  expect(slice).toEqual(["3:4", "2:3"]);
  expect(deposition.shape).toEqual([2, 2, 2, 2]);
  expect([...deposition.data]).toEqual([3, 0, 3, 0, 4, 0, 4, 0, 2, 0, 3, 0, 2, 0, 3, 0]);
});

it("takes cells from the most often written set that holds them", async () => {
  const { ask } = await open({ sets: { coarse: [":,:", 2], row: [":,2", 1] } });
  expect([...(await ask("adm.read", { locations: [[2, 2]] })).h]).toEqual([0, 4, 5, 5, 9]);
  expect([...(await ask("adm.read", { locations: [[2, 1]], kind: "sac" })).t]).toEqual([-1, 0, 1]);
  expect((await ask("adm.read")).labels).toEqual(["1", "2", "3", "4"]);
});

it("exports CSV and TOML that read back", async () => {
  const { ask, directory } = await open();
  const output_files = { age_depth_model: "adm.csv", metadata: "run.toml" };
  await ask("data_export", { locations: [[2, 1]], labels: ["sacco"], output_files });
  expect(fs.readFileSync(path.join(directory, "adm.csv"), "utf8")).toBe(
    "timestep [],time [Myr],adm_sacco [m]\n0,-1.0,0.0\n1,-0.5,3.0\n2,0.0,3.0\n3,0.5,3.0\n4,1.0,6.0\n",
  );
  expect([...(await ask("adm.read", { path: "adm.csv" })).h]).toEqual([0, 3, 3, 3, 6]);
  const { locations } = await ask("read_metadata", { path: "run.toml" });
  expect(locations).toEqual([{ label: "sacco", x: 100, y: 0, initial_topography: -21 }]);
});

it("warns of a run that ends in zeros", async () => {
  const { ask, warnings } = await open({}, (root) =>
    root.get("full/sediment_thickness").write_slice([[4, 5]], new Float64Array(12)),
  );
  await ask("extract_adm", { locations: [[1, 1]] });
  expect(warnings).toEqual([expect.stringContaining("may have been interrupted")]);
});

it("refuses a result that memory cannot hold, before reading", async () => {
  const { ask } = await open();
  const locations = Array(2000).fill([1, 1]);
  const long = await open({ grid: [1, 1], steps: 100_000, sets: {} }, (root) => {
    const group = root.create_group("well");
    group.create_attribute("slice", "1,1");
    group.create_attribute("write_interval", 1);
    for (const name of ["production", "disintegration", "deposition", "sediment_thickness"]) {
      const shape = [100_001, 1, 1, ...(name === "sediment_thickness" ? [] : [2])];
      group.create_dataset({ name, shape, data: new Float64Array(100_001 * (shape[3] ?? 1)) });
    }
  });
  await expect(long.ask("extract_adm", { locations })).rejects.toThrow(/1\.5 GiB.*fewer `locations`/);
  expect(Object.keys(await ask("extract_adm", { locations }))).toHaveLength(2002);
});

it.for([
  ["read_column", { slice: [5, 1] }, "slice: [5, 1] is outside the grid"],
  ["read_column", { group: "ful" }, 'Did you mean "full"?'],
  ["read_column", { group: "full" }, "is a volume"],
  ["read_volume", { timesteps: [5] }, "timesteps: step 5 has no record"],
  ["read_volume", { fields: ["active_layer"] }, 'did not save "active_layer"'],
  ["extract_sac", { locations: [[1.5, 1]] }, "must be whole numbers"],
  ["extract_sac", { locations: [[1, 1]], labels: ["a", "b"] }, "labels: must have one entry"],
  ["data_export", { locations: [[1, 1]], output_files: { metadata: "run.h5" } }, "is an input"],
  ["adm.read", { columns: ["1"] }, "columns: is for tables"],
])("refuses %s with %j", async ([name, params, message]) => {
  await expect((await open()).ask(name, params)).rejects.toThrow(message);
});

it.for([
  ["input", "n_facies", 3, "run.h5, /full/production: has the shape (5, 3, 4, 2), but must have (5, 3, 4, 3)"],
  ["full", "slice", ":,4", "leaves the grid"],
  ["full", "write_interval", 0, "must be a whole number of at least 1, but is 0"],
])("refuses a file whose /%s has a wrong %s", async ([object, name, value, message]) => {
  const { ask } = await open({}, (root) => {
    root.get(object).delete_attribute(name);
    root.get(object).create_attribute(name, value);
  });
  await expect(ask("read_header")).rejects.toThrow(message);
});
