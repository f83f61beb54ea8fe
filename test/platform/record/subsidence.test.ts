import fs from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { writeAttributes, writeHdf5 } from "../../../src/formats/hdf5/writer.ts";
import { call } from "../../../src/operations/runtime/call.ts";
import { stratahub } from "../../command.ts";
import { CONFORMANCE } from "../../conformance/runner/data.ts";
import { scratch } from "../../scratch.ts";

/** One cell in the layout of 0.5, which sinks by 10 m/Myr and grows 1 m in its one record of two steps. */
async function runOf05({ t0, floor, sea = [0, 0, 0] }) {
  const directory = scratch();
  await writeHdf5(path.join(directory, "old.h5"), (root) => {
    const add = (group, name, values, shape = [values.length]) =>
      group.create_dataset({ name, data: Float64Array.from(values), shape, dtype: "<d" });
    const input = root.create_group("input");
    writeAttributes(input, { tag: "old", delta_t: 0.25, time_steps: 2, n_facies: 1, subsidence_rate: 10 });
    for (const name of ["x", "y"]) add(input, name, [0]);
    add(input, "t", [t0, t0 + 0.25, t0 + 0.5]);
    add(input, "sea_level", sea);
    add(input, "initial_topography", [floor], [1, 1]);
    const set = root.create_group("well");
    writeAttributes(set, { slice: "1,1", write_interval: 2 });
    add(set, "sediment_thickness", [0, 1], [2, 1, 1]);
    for (const name of ["production", "deposition"]) add(set, name, [1], [1, 1, 1, 1]);
    add(set, "disintegration", [0], [1, 1, 1, 1]);
  });
  return directory;
}

async function firstDepth(directory, params = {}) {
  const warnings = [];
  const warn = (text) => warnings.push(text);
  const { wd_1 } = await call("platform.extract_wd", { path: "old.h5", ...params }, { directory, warn });
  return [wd_1[0], warnings.join()];
}

const DEEP = { t0: -2, floor: -30 };

it("takes the origin under which nothing grew on dry land", async () => {
  expect(await firstDepth(await runOf05({ t0: -2, floor: -3 }))).toEqual([3, ""]);
  expect(await firstDepth(await runOf05({ t0: 2, floor: 17 }))).toEqual([3, ""]);
});

it("keeps its doubt if the cell was flooded between two records, or dry either way", async () => {
  for (const run of [
    { t0: -2, floor: -3, sea: [0, 20, 0] },
    { t0: -2, floor: 50 },
  ]) {
    expect((await firstDepth(await runOf05(run)))[1]).toContain("does not say");
  }
});

it("counts from time 0 with a warning, until the user says which", async () => {
  const deep = await runOf05(DEEP);
  expect(await firstDepth(deep)).toEqual([10, expect.stringMatching(/20 m off.*subsidence_from/)]);
  expect(await firstDepth(deep, { subsidence_from: "zero" })).toEqual([10, ""]);
  expect(await firstDepth(deep, { subsidence_from: "start" })).toEqual([30, ""]);
});

it("objects to a choice that the file speaks against", async () => {
  const zero = { subsidence_from: "zero" };
  expect(await firstDepth(await runOf05({ t0: -2, floor: -3 }), zero)).toEqual([
    -17,
    expect.stringContaining("dry land"),
  ]);
  const recent = { path: "data/carbokitten/runs/0.6.1/bs92_sets_t0.h5", locations: [[4, 2]], ...zero };
  await expect(firstDepth(CONFORMANCE, recent)).rejects.toThrow(/subsidence_from.*means "start"/);
});

it("leaves the doubt in an HDF5 copy, unless the user has settled it", async () => {
  const deep = await runOf05(DEEP);
  expect(stratahub(["convert", "old.h5", "guess.h5"], deep).stderr).toContain("does not say");
  expect(await firstDepth(deep, { path: "guess.h5" })).toEqual([10, expect.stringMatching(/is a copy.*20 m off/)]);
  await expect(firstDepth(deep, { path: "guess.h5", subsidence_from: "start" })).rejects.toThrow(/the original/);
  expect(stratahub(["convert", "old.h5", "sure.h5", "subsidence_from=start"], deep).status).toBe(0);
  expect(await firstDepth(deep, { path: "sure.h5" })).toEqual([30, ""]);
});

it.each(["long.arrow", "long.parquet"])("leaves the doubt in %s", async (to) => {
  const directory = await runOf05(DEEP);
  const isInDoubt = async (params) => {
    await call("platform.convert_run", { path: "old.h5", to, ...params }, { directory, warn: () => {} });
    return fs.readFileSync(path.join(directory, to)).includes("may be 20 m off");
  };
  expect([await isInDoubt({}), await isInDoubt({ subsidence_from: "start" })]).toEqual([true, false]);
});
