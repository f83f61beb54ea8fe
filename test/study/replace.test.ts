import fs from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { verifyArchive } from "../../src/study/verify.ts";
import { isPosix, ROOT, stratahub } from "../command.ts";
import { failRenames } from "../renames.ts";
import { scratch } from "../scratch.ts";
import { put, snapshot, studyRunner } from "./running.ts";

const run = studyRunner();
const STEP = 'steps.read = { op = "table.read", path = "in.csv" }';
const seedIn = (...folder) => JSON.parse(fs.readFileSync(path.join(...folder, "results.json"), "utf8")).seed;

/** A folder with an archive of seed 1, and a study of seed 2. */
async function withArchive(more = "") {
  const folder = scratch({ "study.toml": `seed = 1\n${STEP}`, "in.csv": "a\n1\n" });
  await run(folder);
  put(folder, "study.toml", `seed = 2\n${STEP}\n${more}`);
  return folder;
}

it.each([
  ["notes.txt", "notes.txt", ""],
  ["inputs/mine.csv", "inputs/mine.csv", ""],
  ["second/results.json", "second/", ""],
  [".git/config", ".git/", ""],
  ["notes.txt", "notes.txt", "[sweep]"],
])("does not replace an archive to which %s was added, and names it", async (added, named, more) => {
  const folder = await withArchive(more);
  put(folder, `out/${added}`);
  const before = snapshot(folder);
  for (const resume of [false, true])
    await expect(run(folder, { force: true, resume })).rejects.toThrow(`does not list (${named})`);
  expect(snapshot(folder)).toEqual(before);
});

it("does not replace a folder that has lost its manifest, or that is named by a path that leads nowhere", async () => {
  const folder = await withArchive();
  fs.rmSync(path.join(folder, "out/ro-crate-metadata.json"));
  const before = snapshot(folder);
  await expect(run(folder, { force: true })).rejects.toThrow("not a study's results");
  for (const out of ["", "none/.."])
    expect(stratahub(["run", "study.toml", "--out", out, "--force"], folder).stderr).toContain("not a study's results");
  expect(snapshot(folder)).toEqual(before);
});

it("with --out . refuses while the study file is there, and otherwise fills the very folder", async () => {
  const folder = await withArchive();
  const out = path.join(folder, "out");
  put(out, "mine.toml", 'steps.a = { op = "paleo.p3", rate = 1, from = 0, to = 1 }');
  expect(stratahub(["run", "mine.toml", "--out", ".", "--force"], out)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("(mine.toml)"),
  });
  fs.rmSync(path.join(out, "mine.toml"));
  const { ino } = fs.statSync(out);
  expect(stratahub(["run", "../study.toml", "--out", ".", "--force"], out)).toMatchObject({ status: 0, stderr: "" });
  expect([fs.statSync(out).ino, seedIn(out), await verifyArchive(out)]).toEqual([ino, 2, []]);
  expect(fs.readdirSync(folder)).toEqual(["in.csv", "out", "study.toml"]);
});

it("does not count what file managers leave", async () => {
  const folder = await withArchive();
  for (const name of [".DS_Store", "inputs/Thumbs.db", "._report.html", "Desktop.ini", "__MACOSX/._out"])
    put(folder, `out/${name}`);
  expect(await verifyArchive(path.join(folder, "out"))).toEqual([]);
  expect((await run(folder, { force: true })).warnings).toEqual([]);
  put(folder, "fresh/.DS_Store");
  await run(folder, { out: "fresh" });
  expect(fs.readdirSync(folder)).toEqual(["fresh", "in.csv", "out", "study.toml"]);
});

it("sets aside a listed file that was edited", async () => {
  const folder = await withArchive();
  put(folder, "out/report.html");
  const { warnings } = await run(folder, { force: true });
  const [, aside] = /kept in (.*): report.html$/.exec(warnings[0]);
  expect([snapshot(aside), seedIn(folder, "out")]).toEqual([{ "report.html": "mine" }, 2]);
});

it("sets aside a manifest that was enriched, but not that of a released archive", async () => {
  const folder = scratch({ "study.toml": STEP, "in.csv": "a\n1\n" });
  fs.cpSync(path.join(ROOT, "test/fixtures/archives/format-1-0.1.0"), path.join(folder, "out"), { recursive: true });
  expect((await run(folder, { force: true })).warnings).toEqual([]);
  const crate = JSON.parse(snapshot(folder)["out/ro-crate-metadata.json"]);
  crate["@graph"][1].funder = "A council";
  put(folder, "out/ro-crate-metadata.json", JSON.stringify(crate));
  expect((await run(folder, { force: true })).warnings).toEqual([expect.stringMatching(/: ro-crate-metadata.json$/)]);
});

it("fails if a file of the unfinished archive is removed", async () => {
  const folder = await withArchive();
  let staged: string;
  const onStage = ({ temporary }) => {
    staged = temporary;
  };
  const onResult = () => fs.rmSync(staged, { recursive: true });
  await expect(run(folder, { force: true, onStage, onResult })).rejects.toThrow("was removed while the study ran");
  expect(seedIn(folder, "out")).toBe(1);
});

it.runIf(isPosix)("refuses at once a link that leads nowhere", async () => {
  const folder = scratch({ "study.toml": STEP, "in.csv": "a\n1\n" });
  fs.symlinkSync("none", path.join(folder, "out"));
  await expect(run(folder)).rejects.toThrow("is a link that leads nowhere");
});

it("lets an archive's own study replace it, but not a study that reads from it", async () => {
  const folder = await withArchive('steps.old = { op = "table.read", path = "out/read.table.arrow" }');
  await expect(run(folder, { force: true })).rejects.toThrow("holds out/read.table.arrow, which is an input");
  await run(folder, { study: "out/study.json", force: true });
  expect(snapshot(folder)["out/inputs/in.csv"]).toBe("a\n1\n");
});

it.runIf(isPosix)("keeps the modes of the folder and its files", async () => {
  const folder = await withArchive();
  const modes = { out: 0o750, "out/report.html": 0o400 };
  for (const [name, mode] of Object.entries(modes)) fs.chmodSync(path.join(folder, name), mode);
  await run(folder, { force: true });
  for (const [name, mode] of Object.entries(modes))
    expect(fs.statSync(path.join(folder, name)).mode & 0o777).toBe(mode);
});

it("keeps the finished run, and a note that was added while it ran", async () => {
  const folder = await withArchive();
  const { message } = await run(folder, { force: true, onResult: () => put(folder, "out/notes.txt") }).catch(
    (error) => error,
  );
  const [, kept] = /notes.txt.*kept as (.*)$/.exec(message);
  expect([seedIn(folder, "out"), snapshot(folder)["out/notes.txt"], seedIn(kept)]).toEqual([1, "mine", 2]);
});

it("outlasts a virus scanner at either rename", async () => {
  const folder = await withArchive();
  let calls = 0;
  failRenames("EPERM", () => calls++ % 3 < 2);
  await run(folder, { force: true });
  expect([calls, seedIn(folder, "out"), fs.readdirSync(folder)]).toEqual([6, 2, ["in.csv", "out", "study.toml"]]);
});

it.each([
  ["the old one cannot be moved", (from) => from.endsWith("out")],
  ["the new one cannot be moved", (from) => from.endsWith(".partial")],
  ["nothing can be given the name", (_, to) => to.endsWith("out")],
])("keeps both archives whole, and says where, if %s", async (_, fails) => {
  const folder = await withArchive();
  failRenames("EIO", fails);
  const { message } = await run(folder, { force: true }).catch((error) => error);
  const found = [/old one (?:as|is now) (.*?)\.( |$)/, /kept as (.*?)(,|\.$)/].map(
    (pattern) => pattern.exec(message)[1],
  );
  expect(found.map((one) => seedIn(one))).toEqual([1, 2]);
  expect(await Promise.all(found.map(verifyArchive))).toEqual([[], []]);
});

it("leaves what a user has put in a sweep's work folder", async () => {
  const folder = scratch({ "study.toml": 'steps.a = { op = "paleo.p3", rate = 1, from = 0, to = 1 }\n[sweep]' });
  const { warnings } = await run(folder, { progress: () => put(folder, "out.sweep/notes.txt") });
  expect(warnings).toEqual([expect.stringContaining("stays, since it holds notes.txt")]);
  await run(folder, { force: true });
  expect(snapshot(folder)["out.sweep/notes.txt"]).toBe("mine");
});
