import fs from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { readHdf5 } from "../../../src/formats/hdf5/reader.ts";
import { writeAttributes, writeHdf5 } from "../../../src/formats/hdf5/writer.ts";
import { call } from "../../../src/operations/runtime/call.ts";
import { stratahub } from "../../command.ts";
import { CONFORMANCE } from "../../conformance/runner/data.ts";
import { scratch } from "../../scratch.ts";

const of = (...values) => Float64Array.from(values);

/** Two cells in the layout of 0.4: 4 steps from −2 Myr, with a record at every second one. */
async function oldRun(disintegration = of(0, 0, 0, 0), insolation = of(400, 410, 420, 430)) {
  const folder = scratch();
  await writeHdf5(path.join(folder, "old.h5"), (root) => {
    const add = (group, name, data, shape = [data.length]) => group.create_dataset({ name, data, shape, dtype: "<d" });
    const input = root.create_group("input");
    writeAttributes(input, {
      tag: "old",
      delta_t: 0.25,
      time_steps: 4,
      write_interval: 2,
      n_facies: 1,
      subsidence_rate: 10,
    });
    add(input, "x", of(0, 50));
    add(input, "y", of(0));
    add(input, "t", of(-2, -1.5, -1));
    add(input, "insolation", insolation);
    add(input, "sea_level", of(0, 1, 2));
    add(input, "initial_topography", of(-30, -40), [1, 2]);
    add(root, "sediment_height", of(0, 0, 1, 2, 4, 6), [3, 1, 2]);
    for (const name of ["production", "deposition"]) add(root, name, of(1, 2, 3, 4), [2, 1, 2, 1]);
    add(root, "disintegration", disintegration, [2, 1, 2, 1]);
  });
  return (name) => path.join(folder, name);
}

it("keeps an old run's times, thicknesses and water depths in the layout of 0.6", async () => {
  const at = await oldRun();
  expect(stratahub(["convert", "old.h5", "new.h5"], at(".")).status).toBe(0);
  const header = await call("platform.read_header", { path: at("new.h5") });
  expect(header).toMatchObject({
    generation: "0.6",
    dt: 0.5,
    time_steps: 2,
    initial_topography: { data: of(-10, -20) },
  });
  const cell = { path: at("new.h5"), slice: [2, 1], fields: ["sediment_thickness", "water_depth"] };
  // Sea level + 10 t + 40 − thickness.
  expect(await call("platform.read_column", cell)).toMatchObject({
    sediment_thickness: of(0, 2, 6),
    water_depth: of(20, 24, 26),
  });
});

it("keeps the sign of a zero among nothing but zeros", async () => {
  const at = await oldRun(of(0, 0, 0, -0));
  expect(stratahub(["convert", "old.h5", "new.h5"], at(".")).status).toBe(0);
  const { disintegration } = await call("platform.read_column", { path: at("new.h5"), slice: [2, 1] });
  expect([...disintegration.data]).toEqual([0, 0, -0]);
});

it.each(["arrow", "arrows", "parquet"])("writes a run as a long .%s table", async (ending) => {
  const at = await oldRun();
  await call("platform.convert_run", { path: at("old.h5"), to: at(`long.${ending}`) });
  expect(await call("table.read", { path: at(`long.${ending}`) })).toMatchObject({
    table: {
      timestep: of(0, 0, 2, 2, 4, 4),
      time: of(-2, -2, -1.5, -1.5, -1, -1),
      x: of(0, 50, 0, 50, 0, 50),
      deposition: of(0, 0, 1, 2, 3, 4),
      water_depth: of(10, 20, 15, 24, 18, 26),
    },
    units: { time: "Myr", water_depth: "m" },
  });
});

it("converts on the command line, and leaves nothing behind when it fails", async () => {
  const at = await oldRun();
  expect(stratahub(["convert", "old.h5", "wd.csv", "--export", "wd", "locations=[[2,1]]"], at(".")).status).toBe(0);
  expect(fs.readFileSync(at("wd.csv"), "utf8")).toBe(
    "timestep [],time [Myr],wd_1 [m]\n0,-2.0,20.0\n2,-1.5,24.0\n4,-1.0,26.0\n",
  );
  expect(stratahub(["convert", "wd.csv", "wd.h5"], at(".")).status).toBe(0);
  expect(stratahub(["info", "wd.h5"], at(".")).stdout).toMatch(/Table of 3 rows and 3 columns/);
  expect(stratahub(["convert", "old.h5", "a.parquet", "group=none"], at(".")).stderr).toMatch(/no data set "none"/);
  expect(fs.readdirSync(at(".")).sort()).toEqual(["old.h5", "wd.csv", "wd.h5"]);
});

const insolationOf = (file) => readHdf5(file, (reader) => reader.read("/input/insolation"));

it("keeps the insolation at the steps of the copy", async () => {
  const copied = async (source) => {
    const folder = scratch();
    expect(stratahub(["convert", source, "new.h5"], folder).status).toBe(0);
    return insolationOf(path.join(folder, "new.h5"));
  };
  expect(await copied((await oldRun())("old.h5"))).toEqual(of(400, 420));
  expect(await copied((await oldRun(undefined, of(400, 420)))("old.h5"))).toEqual(of(400, 420));
  const real = path.join(CONFORMANCE, "data/carbokitten/runs/0.5.3/bs92_sets_t0.h5");
  expect(await copied(real)).toEqual(await insolationOf(real));
});
