import fs from "node:fs";
import path from "node:path";
import { tableFromIPC } from "apache-arrow";
import { expect, it, onTestFinished, vi } from "vitest";
import { Inputs } from "../../src/study/inputs.ts";
import { ROOT, stratahub } from "../command.ts";
import { scratch } from "../scratch.ts";
import { put, snapshot, studyRunner } from "./running.ts";

const run = studyRunner();
const [RIGHT, EDITED] = ["a\n1\n", "a\n2\n"];
const READ = 'steps.read = { op = "table.read", path = "in.csv" }';
const writeTo = (file) => `steps.write = { op = "table.write", table = { b = [9] }, path = ${JSON.stringify(file)} }`;

it.each([
  ["its input, by an absolute path", (at) => [READ, writeTo(at("in.csv"))], "is an input of this study"],
  ["its input, from the output folder", () => [READ, writeTo("../in.csv")], "is an input of this study"],
  ["an input that it has yet to read", (at) => [writeTo(at("in.csv")), READ], "is an input of this study"],
  ["the input of a sweep", (at) => [READ, writeTo(at("in.csv")), "[sweep]"], "is an input of this study"],
  [
    "its input, by a path that it computes",
    (at) => [
      READ,
      `steps.names = { op = "table.read", path = ${JSON.stringify(at("names.csv"))} }`,
      'steps.write = { op = "files.write", path = { ref = "names.table.name.1" } }',
    ],
    "is an input of this study",
  ],
  ["its own file", (at) => [writeTo(at("study.toml"))], "is the study's own file"],
  ["the folder that it replaces", (at) => [writeTo(at("out/a.csv"))], "give a relative path"],
  ["the copy of its input", () => [READ, writeTo("inputs/in.csv")], "the archive's own name"],
  ["the copy of a sweep's input", () => [READ, writeTo("inputs/in.csv"), "[sweep]"], "the name of a result"],
  ["an earlier result", () => [READ, writeTo("read.table.arrow")], "the archive's own name"],
])("a study does not write over %s", async (_, lines, message) => {
  const folder = scratch({ "in.csv": RIGHT });
  const at = (name) => path.join(folder, name);
  put(folder, "names.csv", `name\n${at("in.csv")}\n`);
  put(folder, "study.toml", lines(at).join("\n"));
  const before = snapshot(folder);
  await expect(run(folder)).rejects.toThrow(message);
  expect(snapshot(folder)).toMatchObject(before);
  expect(fs.existsSync(at("out"))).toBe(false);
});

it("lets a study write a file elsewhere and read it back, time after time", async () => {
  const folder = scratch();
  const file = path.join(folder, "made.csv");
  const read = `steps.read = { op = "table.read", path = ${JSON.stringify(file)} }`;
  put(
    folder,
    "study.toml",
    [writeTo(file), read, writeTo(file).replace("write", "again").replace("[9]", "[8]")].join("\n"),
  );
  for (const force of [false, true]) await run(folder, { force });
  expect(snapshot(folder)["out/inputs/made.csv"]).toMatch(/^b\s+9/);
});

it("does not let two steps read two versions of one input", async () => {
  const folder = scratch({ "in.csv": RIGHT, "study.toml": `${READ}\n${READ.replace("read", "again")}` });
  await expect(run(folder, { onResult: () => put(folder, "in.csv", EDITED) })).rejects.toThrow(
    'step "again": in.csv: changed while the study ran',
  );
});

it("does work again whose input was edited and restored meanwhile, even with its time set back", async () => {
  const file = path.join(scratch({ "in.csv": RIGHT }), "in.csv");
  fs.utimesSync(file, 1, 1);
  const reading = (edits) =>
    new Inputs().during([["in.csv", file]], async () => {
      if (edits-- === 0) return fs.readFileSync(file, "utf8");
      await new Promise((resolve) => setTimeout(resolve, 30));
      for (const text of [EDITED, RIGHT]) fs.writeFileSync(file, text);
      fs.utimesSync(file, 1, 1);
      return EDITED;
    });
  expect(await reading(2)).toBe(RIGHT);
  await expect(reading(3)).rejects.toThrow("in.csv: changed while the study ran");
});

it("replays a study that wrote to the home folder and read that back", () => {
  const folder = scratch({ "study.toml": `${writeTo("~/x.csv")}\n${READ.replace("in.csv", "~/x.csv")}` });
  for (const name of ["HOME", "USERPROFILE"]) vi.stubEnv(name, folder);
  onTestFinished(() => void vi.unstubAllEnvs());
  stratahub(["run", "study.toml", "--out", "out"], folder);
  fs.rmSync(path.join(folder, "x.csv"));
  expect(stratahub(["verify", "out", "--replay"], folder).status).toBe(0);
  expect(fs.readdirSync(folder)).toEqual(["out", "study.toml"]);
});

const RUNS = 60;
const sweepOf = (steps) => `${steps}
  [sweep]
  replicates = ${RUNS}
  collect = ["read.table.a"]
  values."${steps.includes("names") ? "names" : "read"}.header" = [true]`;
const NAMED = `steps.names = { op = "table.read", path = "names.csv" }
  steps.read = { op = "table.read", path = { ref = "names.table.name.1" } }`;
const valuesIn = (folder) =>
  [...tableFromIPC(fs.readFileSync(path.join(folder, "out/sweep.arrow"))).getChild("read.table.a")].map((cell) =>
    cell?.get(0),
  );

it.each([
  ["edited", READ, (file) => fs.writeFileSync(file, EDITED), "in.csv changed. Undo that and give --resume"],
  ["removed", READ, (file) => fs.rmSync(file), "in.csv: no such file"],
  ["edited, whose path only a run can tell", NAMED, (file) => fs.writeFileSync(file, EDITED), "in.csv changed"],
])("a sweep saves no run while an input is %s", async (_, steps, spoil, message) => {
  const folder = scratch({ "in.csv": RIGHT, "names.csv": "name\nin.csv\n", "study.toml": sweepOf(steps) });
  let isSpoilt = false;
  const progress = (done) => {
    if (done === 0 || isSpoilt) return;
    isSpoilt = true;
    spoil(path.join(folder, "in.csv"));
  };
  await expect(run(folder, { progress })).rejects.toThrow(message);
  await expect(run(folder, { resume: true })).rejects.toThrow("in.csv");
  put(folder, "in.csv", RIGHT);
  expect((await run(folder, { resume: true })).sweep).toEqual({ runs: RUNS, failed: 0, resumed: 1 });
  expect(valuesIn(folder)).toEqual(Array(RUNS).fill(1));
  expect(snapshot(folder)["out/inputs/in.csv"]).toBe(RIGHT);
});

it("finishes a sweep rightly although an input was saved again unchanged", async () => {
  const folder = scratch({ "in.csv": RIGHT, "study.toml": sweepOf(READ) });
  await run(folder, { progress: () => put(folder, "in.csv", RIGHT) });
  expect(valuesIn(folder)).toEqual(Array(RUNS).fill(1));
});

it.each([
  ["format-1", "keeps", 1, 1],
  ["format-1", "does again, since an input was touched,", -1, 0],
  ["format-2", "keeps", -1, 1],
])("resumes an unfinished sweep of %s, and %s its saved run", async (format, _, hours, resumed) => {
  const folder = scratch({ "in.csv": RIGHT, "study.toml": `seed = 1\n${sweepOf(READ)}` });
  fs.cpSync(path.join(ROOT, "test/fixtures/sweeps", format), path.join(folder, "out.sweep"), { recursive: true });
  fs.mkdirSync(path.join(folder, "out.sweep/files"));
  const begun = new Date(Date.now() + hours * 3_600_000);
  fs.utimesSync(path.join(folder, "out.sweep/start.msgpack"), begun, begun);
  const { sweep, warnings } = await run(folder, { resume: true });
  expect([sweep.resumed, warnings.length]).toEqual([resumed, 1 - resumed]);
  expect(valuesIn(folder)).toEqual(Array(RUNS).fill(1));
});
