import { register } from "node:module";
import { call } from "../../../src/operations/runtime/call.ts";
import { fixture, type Target } from "../harness/target.ts";

if (process.execArgv.includes("tsx")) register("../harness/plain-h5wasm.mjs", import.meta.url);

const grid = (name: string, params = {}): Target => ({
  name,
  write: fixture(`grids/${name}`),
  read: (path) =>
    call("platform.read_grid", { path, xy_unit: "m", z_unit: "m", z_is: "height", ...params }, { warn() {} }),
});

const tree = (name: string): Target => ({
  name,
  write: fixture(`trees/${name}`),
  read: (path) => call("adm.read_tree", { path, tree: -1 }, { warn() {} }),
});

export default [
  grid("gdal.asc"),
  grid("x-first.nc", { variable: "depth" }),
  grid("masked.tif"),
  grid("packed.tif"),
  grid("big-endian.tif"),
  tree("beast.trees"),
  tree("two.nwk"),
] satisfies Target[];
