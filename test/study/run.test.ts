import fs from "node:fs";
import path from "node:path";
import { tableFromIPC } from "apache-arrow";
import { expect, it } from "vitest";
import { checkStudy } from "../../src/study/check.ts";
import { readStudy } from "../../src/study/study.ts";
import { stratahub } from "../command.ts";
import { scratch } from "../scratch.ts";
import { studyRunner } from "./running.ts";

const MODEL = '[steps.adm]\nop = "adm.tp_to_adm"\nt = [0, 1, 2, 3]\nh = [0, 1, 1, 2]\nt_unit = "Myr"\nl_unit = "m"\n';
const SERIES = '[steps.moved]\nop = "adm.time_to_strat"\nobj = { t = [0.5, 1.5], y = [7, 8] }\nx = { ref = "adm" }\n';
const run = (folder: string, ...flags: string[]) =>
  stratahub(["run", "s/study.toml", "--out", "out", ...flags], folder);
const runHere = studyRunner();
const results = (folder: string) => JSON.parse(fs.readFileSync(path.join(folder, "out/results.json"), "utf8"));

it("writes a series as Arrow, with units and nulls", async () => {
  const folder = scratch({ "s/study.toml": `\ufeff${MODEL}${SERIES}`.replaceAll("\n", "\r\n") });
  await runHere(folder, { study: "s/study.toml" });
  const table = tableFromIPC(fs.readFileSync(path.join(folder, "out/moved.arrow")));
  expect([...table.getChild("h")]).toEqual([0.5, null]);
  expect(table.schema.fields.find(({ name }) => name === "h").metadata.get("unit")).toBe("m");
  expect(results(folder).steps.moved).toMatchObject({ kind: "stratlist", $table: "moved.arrow" });
});

it("reads beside the study, writes into the output folder, and reads that back", async () => {
  const study = `
    steps.read = { op = "table.read", path = "in.csv" }
    steps.write = { op = "table.write", table = { ref = "read.table" }, path = "copy.csv" }
    steps.again = { op = "table.read", path = "copy.csv" }`;
  const folder = scratch({ "s/study.toml": study, "s/in.csv": "a\n1\n" });
  expect((await runHere(folder, { study: "s/study.toml" })).warnings).toEqual([]);
  expect(fs.readdirSync(path.join(folder, "out"))).toEqual(expect.arrayContaining(["copy.csv", "again.table.arrow"]));
  expect(fs.readdirSync(path.join(folder, "s"))).toEqual(["in.csv", "study.toml"]);
});

it("replaces an earlier run only with --force, and not when the new one fails", async () => {
  const folder = scratch({ "s/study.toml": `seed = 1\n${MODEL}` });
  await runHere(folder, { study: "s/study.toml" });
  fs.writeFileSync(path.join(folder, "s/study.toml"), `seed = 2\n${MODEL}`);
  expect(run(folder)).toMatchObject({ status: 2, stderr: expect.stringContaining("--force") });
  expect(run(folder, "--force").status).toBe(0);
  fs.writeFileSync(path.join(folder, "s/study.toml"), `seed = 3\n${MODEL.replace("1, 1, 2]", "1, 0, 2]")}`);
  expect(run(folder, "--force")).toMatchObject({ status: 2, stderr: expect.stringContaining('step "adm"') });
  expect([results(folder).seed, fs.readdirSync(folder)]).toEqual([2, ["out", "s"]]);
});

it("never replaces a folder of other files", () => {
  const folder = scratch({ "s/study.toml": MODEL, "out/thesis.tex": "" });
  expect(run(folder, "--force").status).toBe(2);
  expect(fs.readdirSync(path.join(folder, "out"))).toEqual(["thesis.tex"]);
});

const check = async (text: string) => checkStudy(await readStudy(path.join(scratch({ "a.toml": text }), "a.toml")));

it.each([
  [SERIES.replace("time_to_strat", "time_to_start"), 'Did you mean "adm.time_to_strat"?'],
  [SERIES.replace('"adm" }', '"amd" }'), 'refers to step "amd", which does not exist'],
  [SERIES.replace('"adm" }', '"moved" }'), "has not run yet"],
  [SERIES.replace("[7, 8]", '{ ref = "adm.hh" }'), '"adm.hh" has no "hh". Did you mean "h"?'],
  [`${SERIES}destructve = false`, 'destructve: unknown name. Did you mean "destructive"?'],
  [`${SERIES}destructive = "no"`, "destructive: must be true or false"],
  ['[steps.late]\nop = "table.read"\npath = "none.csv"', "none.csv: no such file"],
  ["[steps.late\n", "line 7"],
])("finds a fault before the first step runs: %#", async (step, message) => {
  await expect(check(MODEL + step)).rejects.toThrow(message);
});

it("passes over what only a reference's value can settle", async () => {
  await expect(
    check(MODEL + SERIES.replace("[0.5, 1.5]", '{ ref = "adm.t" }').replace("[7, 8]", '{ ref = "adm.h" }')),
  ).resolves.toEqual(new Map());
});

it("refuses a study in a code page, and reads one in UTF-16", async () => {
  const text = `\ufefftitle = "Größe"\n${MODEL}`;
  const folder = scratch({ "a.toml": Buffer.from(text.slice(1), "latin1"), "b.toml": Buffer.from(text, "utf16le") });
  await expect(readStudy(path.join(folder, "a.toml"))).rejects.toThrow("Save it as UTF-8");
  expect((await readStudy(path.join(folder, "b.toml"))).title).toBe("Größe");
});

it.each([
  [SERIES.replace("time_to_strat", "time_to_start"), 'line 8, step "moved"'],
  [SERIES.replace('"adm" }', '"amd" }'), 'line 10, step "moved"'],
  [`${SERIES}# destructve = 1\ndestructve = false`, 'line 12, step "moved"'],
  ['[step.late]\nop = "table.read"', 'line 7: step: unknown name. Did you mean "steps"?'],
])("gives the line of a misspelling: %#", async (step, place) => {
  await expect(check(MODEL + step)).rejects.toThrow(place);
});
