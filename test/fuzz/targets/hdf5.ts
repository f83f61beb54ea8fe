import { register } from "node:module";
import { call as callBuilt } from "../../../dist/index.js";
import { readParameters } from "../../../src/formats/carbokitten/provenance.ts";
import { describeHdf5 } from "../../../src/formats/hdf5/describe.ts";
import { readHdf5 } from "../../../src/formats/hdf5/reader.ts";
import { writeArrays } from "../../../src/formats/hdf5/write-arrays.ts";
import { call } from "../../../src/operations/runtime/call.ts";
import { fixture, type Target } from "../harness/target.ts";

if (process.execArgv.includes("tsx")) register("../harness/plain-h5wasm.mjs", import.meta.url);

const wave = (length: number): Float64Array => new Float64Array(length).map((_, i) => Math.sin(i));

const table = {
  time: wave(200),
  name: Array.from(wave(200), (x, i) => (x > 0.9 ? null : `récif ${i}`)),
  kept: Array.from(wave(200), (x) => x > 0),
};

const input = {
  box: { boundary: "coast", grid_size: [12, 2], phys_scale: 150 },
  time: { t0: -1, dt: 0.001, steps: 20 },
  insolation: 400,
  subsidence_rate: 50,
  initial_topography: { kind: "ramp", height: -1, slope_x: -0.01 },
  facies: [{ name: "reef", production: 30 }, { production: 60 }],
};

/** A warning that records are missing is as plain as a refusal. */
async function strictly(operation: string, params: { path: string; to?: string }): Promise<unknown> {
  const warn = (message: string): void => {
    if (message.includes("never written")) throw Object.assign(new Error(message), { name: "InputError" });
  };
  return call(operation, params, { warn });
}

const readTable: Target["read"] = (path) => strictly("table.read", { path });

async function readArrays(path: string): Promise<unknown> {
  const description = await describeHdf5(path);
  return [description, await readHdf5(path, (file) => description.datasets.map(({ path }) => file.read(`/${path}`)))];
}

const readRun: Target["read"] = async (path) => [
  await describeHdf5(path),
  await strictly("platform.read_header", { path }),
  await strictly("platform.read_volume", { path }),
  await strictly("platform.convert_run", { path, to: `${path}.arrow` }).then(() => null),
];

const run = (compression: number): Target => ({
  name: `run-${compression}.h5`,
  write: (path) => callBuilt("platform.run_model", { model: "cap", input, seed: 1, compression, path }),
  read: async (path) => [await readRun(path), await readParameters(path)],
  mostMisread: 0,
});

export default [
  {
    name: "table.h5",
    write: (path) => call("table.write", { path, table, units: { time: "Myr" } }),
    read: readTable,
    mostMisread: 0,
  },
  {
    name: "arrays.h5",
    write: (file) =>
      writeArrays(
        file,
        [
          { path: "a/small", array: { shape: [10, 20], data: wave(200) }, unit: "m" },
          { path: "large", array: { shape: [70_000], data: new Int32Array(70_000).map((_, i) => i >> 8) } },
          { path: "one", array: { shape: [], data: Float64Array.of(0.1) } },
        ],
        { step: "heights" },
      ),
    read: readArrays,
    mostMisread: 0,
  },
  run(0),
  run(3),
  { name: "released-run.h5", write: fixture("formats/platform-1.h5"), read: readRun },
  { name: "h5py-table.h5", write: fixture("formats/h5py/table.h5"), read: readTable },
  ...["packed.nc", "dim.nc", "flags.h5", "int64.h5"].map((name) => ({
    name,
    write: fixture(`formats/brought/${name}`),
    read: readTable,
  })),
  { name: "carbokitten.h5", write: fixture("formats/carbokitten-0.6.1.h5"), read: readRun },
] satisfies Target[];
