import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { loadStudy, replayArchive, runStudy, verifyArchive } from "../../dist/api/study.js";
import { scratch } from "../scratch.ts";

const steps = {
  adm: { op: "adm.tp_to_adm", t: Float64Array.of(0, 1, 2, 3), h: [0, 1, 1, 2] },
  heights: { op: "adm.time_to_strat", obj: [0.5, 1.5, 2.5], x: { ref: "adm" } },
};
const READ = 'steps.read = { op = "table.read", path = "in.csv" }';

it("runs an object into an archive that verifies and replays, until a file is changed", async () => {
  const out = path.join(scratch(), "out");
  const results = {};
  const onResult = (step, result) => Object.assign(results, { [step]: result });
  expect(await runStudy({ seed: 7, steps }, { out, threads: 1, onResult })).toEqual({ seed: 7 });
  expect([...results.heights]).toEqual([0.5, NaN, 1.5]);
  expect(await replayArchive(out, { threads: 1 })).toEqual([]);
  fs.appendFileSync(path.join(out, "results.json"), " ");
  expect(await verifyArchive(out)).toEqual(["changed: results.json"]);
  expect(await replayArchive(out)).toEqual(["changed: results.json"]);
});

it("runs a loaded study with changes, on the inputs beside its file, and passes its warnings on", async () => {
  const folder = scratch({ "study.toml": READ, "in.csv": "1\n2\n" });
  const study = await loadStudy(path.join(folder, "study.toml"));
  expect(study.seed).toBeUndefined();
  const warnings: string[] = [];
  const options = { out: path.join(folder, "out"), threads: 1, warn: (message) => warnings.push(message) };
  expect(await runStudy({ ...study, seed: "mine" }, options)).toEqual({ seed: "mine" });
  expect(warnings).toEqual([expect.stringMatching(/^read: in.csv begins with numbers/)]);
  expect(fs.readFileSync(path.join(folder, "out/inputs/in.csv"), "utf8")).toBe("1\n2\n");
});

it.each([
  [{ steps: { ...steps, late: { op: "adm.max_height", x: { ref: "amd" } } } }, 'step "late": x: refers to step "amd"'],
  [{ steps: { fossils: { op: "paleo.p3_var_rate", x: (t) => t, from: 0, to: 1 } } }, 'step "fossils": x'],
  [{ step: steps }, "step"],
  [{ file: 1, steps }, "file: must be a path"],
  [undefined, "study: must be the path of a study file"],
])("finds a fault without running anything (%#)", async (study, fault) => {
  await expect(loadStudy(study)).rejects.toMatchObject({
    subject: expect.any(String),
    message: expect.stringContaining(fault),
  });
});

it("refuses bad options", async () => {
  await expect(runStudy({ steps })).rejects.toThrow("out: must be the path");
  await expect(runStudy({ steps }, { out: path.join(scratch(), "out"), threads: 0 })).rejects.toThrow("threads: ");
});

it("stops a sweep with the signal's reason, and resumes it", async () => {
  const out = path.join(scratch(), "out");
  const study = {
    steps: { fossils: { op: "paleo.p3", from: 0, to: 1, rate: 3 } },
    sweep: { replicates: 20, collect: ["fossils"] },
  };
  const stop = new AbortController();
  const options = { out, threads: 1, warn: () => {} };
  const progress = (done) => done > 0 && stop.abort("enough");
  await expect(runStudy(study, { ...options, signal: stop.signal, progress })).rejects.toBe("enough");
  expect(fs.existsSync(out)).toBe(false);
  const { sweep } = await runStudy(study, { ...options, resume: true });
  expect(sweep).toMatchObject({ runs: 20, failed: 0 });
  expect(sweep.resumed).toBeGreaterThan(0);
});

it("serves a program that is given on the command line, and lets it end", () => {
  const out = path.join(scratch(), "out");
  const study = { seed: 3, steps: { fossils: { op: "paleo.p3", from: 0, to: 1, rate: 3 } } };
  const program = `import { runStudy } from "stratahub/study";
    console.log((await runStudy(${JSON.stringify(study)}, ${JSON.stringify({ out })})).seed);`;
  const options = { cwd: import.meta.dirname, encoding: "utf8", timeout: 100_000 } as const;
  expect(execFileSync(process.execPath, ["--input-type=module", "-e", program], options)).toMatch(/3/);
});
