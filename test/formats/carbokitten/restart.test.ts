import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, it } from "vitest";
import { call } from "../../../dist/index.js";
import { readParameters } from "../../../src/formats/carbokitten/index.ts";
import { readHdf5 } from "../../../src/formats/hdf5/reader.ts";
import { isPosix, ROOT } from "../../command.ts";
import { scratch } from "../../scratch.ts";

const rules = { viability_range: [2, 14], activation_range: [3, 12] };

const input = {
  box: { boundary: "coast", grid_size: [7, 5], phys_scale: 150 },
  time: { t0: -1, dt: 0.001, steps: 60 },
  insolation: 400,
  subsidence_rate: 50,
  sea_level: { kind: "sinusoids", terms: [{ amplitude: 3, period: 0.02 }] },
  initial_topography: { kind: "ramp", height: -1, slope_x: -0.01, slope_y: -0.001 },
  lithification_time: 0.001,
  depositional_resolution: 0.05,
  sediment_buffer_size: 4,
  facies: [
    { ...rules, production: 130, transport_coefficient: 1e5 },
    { ...rules, production: 60, transport_coefficient: 3e5 },
  ],
  output: { map: { write_interval: 4 }, 2: { slice: [3, 2] } },
};

function runner(directory = scratch()) {
  const warnings: string[] = [];
  const options = { directory, warn: (message) => warnings.push(message) };
  const run = (params, more = {}) =>
    call("platform.run_model", { model: "alcap", physics: "corrected", input, ...params }, { ...options, ...more });
  const read = (op, params) => call(`platform.${op}`, params, options);
  /** Every dataset of a file. */
  const data = (name) =>
    readHdf5(path.join(directory, name), (file) =>
      file.paths().flatMap((one) => (file.kind(one) === "dataset" ? [[one, file.read(one)]] : [])),
    );
  return { directory, warnings, run, read, data };
}

it("reports the seed of the state, and not the one that went unused", async () => {
  const { run } = runner();
  const { state } = await run({ seed: 1, until: 4 });
  expect((await run({ seed: 7, state, until: 8 })).seed).toBe(1);
  expect((await run({ seed: 7, state, until: 8, path: "b.h5" })).seed).toBe(1);
  const { box, time, insolation } = input;
  const plain = { box, time, insolation, facies: [{ production: 100 }] };
  expect((await run({ seed: 7, model: "bs92", input: plain })).seed).toBe(7);
});

it("goes on from a file with no bit changed, into a file that reads right and can be repeated alone", async () => {
  const { directory, run, read } = runner();
  const whole = await run({ seed: 1, path: "whole.h5", until: 60 });
  await run({ seed: 1, path: "a.h5", until: 24 });
  const rest = await run({ state: "a.h5", path: "b.h5", until: 60 });
  expect([rest.state, rest.budget, rest.seed]).toEqual([whole.state, whole.budget, 1]);

  const fields = ["water_depth", "deposition", "sediment_thickness"];
  const [all, late] = await Promise.all(
    ["whole.h5", "b.h5"].map((path) => read("read_column", { path, group: "2", fields })),
  );
  expect([late.time, late.sediment_thickness]).toEqual([all.time.slice(24), all.sediment_thickness.slice(24)]);
  expect([...late.water_depth]).toEqual([...all.water_depth.slice(24)].map((depth) => expect.closeTo(depth, 12)));

  const repeat = await readParameters(path.join(directory, "b.h5"));
  expect((await run(repeat)).state).toEqual(whole.state);
  await expect(run({ state: "b.h5", path: "b.h5" })).rejects.toThrow("b.h5: is an input of this call");
});

it("goes on from a state of format 1, and refuses a file without one", async () => {
  const { run } = runner(import.meta.dirname);
  expect((await run({ state: "state-1.h5" })).state).toEqual((await run({ seed: 1 })).state);
  const plain = path.join(ROOT, "examples/data/platform.h5");
  await expect(run({ state: plain })).rejects.toThrow(/platform.h5: holds no state .* `until`/);
});

describe("checkpoints", () => {
  const params = { path: "a.h5", checkpoint_interval: 7 };
  const stopAt = (step) => ({
    progress(done) {
      if (done >= step) throw new Error("stopped");
    },
  });

  it.runIf(isPosix)("let a run that was killed write the same data, with the seed that it drew", async () => {
    const { directory, warnings, run, data } = runner();
    const script = `
      const { call } = await import(${JSON.stringify(pathToFileURL(path.join(ROOT, "dist/index.js")))});
      const progress = (done) => done === 26 && process.kill(process.pid, "SIGKILL");
      await call("platform.run_model", JSON.parse(process.argv[1]), { progress });`;
    const given = JSON.stringify({ model: "alcap", physics: "corrected", input, ...params });
    const killed = spawnSync(process.execPath, ["--input-type=module", "-e", script, given], { cwd: directory });
    expect([killed.signal, fs.existsSync(path.join(directory, "a.h5"))]).toEqual(["SIGKILL", false]);

    await expect(run(params, stopAt(44))).rejects.toThrow("stopped");
    const resumed = await run({ ...params, checkpoint_interval: 10 });
    expect(warnings).toEqual([21, 42].map((step) => `The run goes on from its checkpoint at step ${step}.`));
    const unbroken = await run({ path: "b.h5", seed: resumed.seed });
    expect({ ...resumed, path: "b.h5" }).toEqual(unbroken);
    expect(await data("a.h5")).toEqual(await data("b.h5"));
    expect(fs.readdirSync(directory).filter((name) => !name.startsWith("."))).toEqual(["a.h5", "b.h5"]);
  });

  it("serve a run that itself went on from a state, with other subsidence", async () => {
    const { run, data } = runner();
    const { state } = await run({ seed: 1, until: 12 });
    const branch = { state, input: { ...input, subsidence_rate: 77.7 }, until: 56 };
    await expect(run({ ...branch, ...params }, stopAt(20))).rejects.toThrow("stopped");
    await run({ ...branch, ...params });
    await run({ ...branch, path: "b.h5" });
    expect(await data("a.h5")).toEqual(await data("b.h5"));
  });

  it("are refused, and kept, if they are another run's or damaged", async () => {
    const { directory, run } = runner();
    await expect(run({ checkpoint_interval: 7 })).rejects.toThrow("checkpoint_interval: needs a `path`");
    await expect(run({ ...params, seed: 1 }, stopAt(9))).rejects.toThrow("stopped");
    await expect(run({ ...params, seed: 2 })).rejects.toThrow("a.h5.checkpoint: was left by a run with the seed 1");
    await expect(run({ ...params, seed: 1, until: 40 })).rejects.toThrow(
      /^a.h5.checkpoint: was left by a run with other param/,
    );
    for (const name of ["a.h5.checkpoint-records", "a.h5.checkpoint"]) {
      const file = path.join(directory, name);
      const bytes = fs.readFileSync(file);
      for (const damaged of [bytes.with(900, bytes[900] ^ 1), bytes.subarray(0, 900)]) {
        fs.writeFileSync(file, damaged);
        await expect(run({ ...params, seed: 1 })).rejects.toThrow("a.h5.checkpoint: is damaged");
      }
      fs.writeFileSync(file, bytes);
    }
    expect((await run({ ...params, seed: 1 })).state.step).toBe(60);
  });
});
