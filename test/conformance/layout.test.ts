import { spawnSync } from "node:child_process";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { call } from "../../dist/index.js";
import { readDocument } from "../../src/formats/document.ts";
import type { Input, ModelName } from "../../src/platform/index.ts";
import { ROOT } from "../command.ts";
import { hasH5py, PYTHON } from "../h5py.ts";
import { scratch } from "../scratch.ts";
import { CONFORMANCE } from "./runner/data.ts";

type Example = { model: ModelName; input: Input };

function example(name: string): Example {
  const study = readDocument(path.join(ROOT, `examples/platform/${name}.toml`));
  const { model, input } = (study as { steps: { run: Example } }).steps.run;
  const output = {
    map: { write_interval: 7 },
    patch: { slice: ["2:13", "1:1"], write_interval: 2 },
    profile: { slice: [":", 1] },
    well: { slice: [6, 1] },
  } as const;
  return { model, input: { ...input, time: { ...input.time, t0: "-10 kyr", steps: 150 }, output } };
}

const names = [
  "bs92_multi_facies",
  "cap",
  "alcap",
  "ca_feedback",
  "dissolution",
  "empirical_denudation",
  "physical_erosion",
];
const runs = Object.fromEntries(names.map((name) => [name, example(name)]));
const facies = runs.alcap.input.facies.map((given) => ({ ...given, initial_sediment: "0.5 m" }));
runs.without_ca = { model: "without_ca", input: { ...runs.alcap.input, facies, save_active_layer: true } };

function checkLayout(cwd: string, args: string[]) {
  const script = path.join(CONFORMANCE, "check-carbokitten-layout.py");
  const { status, stdout } = spawnSync(PYTHON, [script, ...args], { cwd, encoding: "utf8" });
  return { status, lines: stdout.trimEnd().split(/\r?\n/) };
}

const clean = (files: string[]) => ({ status: 0, lines: files.map((file) => `${file}: ok`) });

describe.runIf(hasH5py)("the layout that CarboKitten's reader needs", () => {
  it.each(Object.keys(runs))("is that of %s, in both physics", async (name) => {
    const directory = scratch();
    const files = ["carbokitten.h5", "corrected.h5"];
    for (const file of files) {
      const params = { ...runs[name], physics: path.parse(file).name, seed: 1, compression: 1, path: file };
      await call("platform.run_model", params, { directory, warn: () => {} });
    }
    // CarboKitten's physical erosion moves sediment that it records in no flux.
    const unbalanced = name === "physical_erosion" ? files.splice(0, 1) : [];
    expect(checkLayout(directory, files)).toEqual(clean(files));
    for (const file of unbalanced) expect(checkLayout(directory, ["--no-balance", file])).toEqual(clean([file]));
  });

  it("is not that of a file whose axes are swapped", () => {
    const { status, lines } = checkLayout(CONFORMANCE, ["data/carbokitten/broken/transposed.h5"]);
    expect(status).toBe(1);
    expect(lines[0]).toContain("[consistency]");
  });
});
