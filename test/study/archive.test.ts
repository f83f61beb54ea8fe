import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { writeArrays } from "../../src/formats/hdf5/write-arrays.ts";
import { tableWriter } from "../../src/formats/table/index.ts";
import { compareArchives } from "../../src/study/archive/compare.ts";
import { verifyArchive } from "../../src/study/verify.ts";
import { BIN, isPosix, ROOT, stratahub } from "../command.ts";
import { scratch } from "../scratch.ts";
import { studyRunner } from "./running.ts";

const run = studyRunner();
const FIXTURES = path.join(ROOT, "test/fixtures/archives");
const readJson = (...file: string[]) => JSON.parse(fs.readFileSync(path.join(...file), "utf8"));

function copyOfFixture() {
  const folder = path.join(scratch(), "moved here");
  fs.cpSync(path.join(FIXTURES, "format-1"), folder, { recursive: true });
  return folder;
}

/** Changes the study of an archive, as if it had been written so. */
function rewriteStudy(folder: string, edit: (study) => void) {
  const study = readJson(folder, "study.json");
  edit(study);
  fs.writeFileSync(path.join(folder, "study.json"), JSON.stringify(study));
  const crate = readJson(folder, "ro-crate-metadata.json");
  crate["@graph"].find((entity) => entity["@id"] === "study.json").sha256 = createHash("sha256")
    .update(JSON.stringify(study))
    .digest("hex");
  fs.writeFileSync(path.join(folder, "ro-crate-metadata.json"), JSON.stringify(crate));
}

it.each(fs.readdirSync(FIXTURES))("verifies and replays the kept archive %s", (name) => {
  expect(stratahub(["verify", path.join(FIXTURES, name), "--replay"])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("the same numbers"),
  });
});

it("describes a run as RO-Crate 1.1 demands, and replays it without the study's own files", async () => {
  const stray = path.join(scratch(), "stray.csv");
  const study = `
    title = "T"
    authors = ["Ångström Lab"]
    license = "CC-BY-4.0"
    steps.one = { op = "adm.read", path = "../a b/in.csv" }
    steps.two = { op = "table.read", path = "in.csv" }
    steps.fossils = { op = "paleo.p3", rate = 20, from = 0, to = 1 }
    steps.copy = { op = "table.write", table = { ref = "two.table" }, path = ${JSON.stringify(stray)} }`;
  const folder = scratch({ "s/study.toml": study, "s/in.csv": "a\n1\n", "a b/in.csv": "time,h\n0,0\n1,2\n" });
  expect((await run(folder, { study: "s/study.toml" })).warnings).toEqual([]);

  const crate = readJson(folder, "out/ro-crate-metadata.json");
  const byId = new Map(crate["@graph"].map((entity) => [entity["@id"], entity]));
  expect(crate["@context"][0]).toBe("https://w3id.org/ro/crate/1.1/context");
  expect(byId.size).toBe(crate["@graph"].length);
  expect(byId.get("ro-crate-metadata.json")).toMatchObject({
    "@type": "CreativeWork",
    about: { "@id": "./" },
    conformsTo: { "@id": "https://w3id.org/ro/crate/1.1" },
  });
  const root = byId.get("./");
  expect(root).toMatchObject({
    "@type": "Dataset",
    name: "T",
    description: expect.any(String),
    datePublished: expect.stringMatching(/^\d{4}-\d\d-\d\dT/),
  });
  expect([root.license, ...root.author].map((link) => byId.get(link["@id"]).name)).toEqual([
    "CC-BY-4.0",
    "Ångström Lab",
  ]);
  expect(root.citation.map((link) => byId.get(link["@id"]).name)).toEqual([
    expect.stringContaining("admtools"),
    expect.stringContaining("StratPal"),
  ]);
  expect(root.hasPart).toContainEqual({ "@id": "inputs/in.csv" });
  // sha256sum of "a\n1\n"
  expect(byId.get("inputs/2/in.csv").sha256).toBe("309b0e45a73d3fc5325e2b6ed0a01ef8b9cde6b05a5633c1f893f970d52bfddc");

  for (const gone of [path.join(folder, "s"), path.join(folder, "a b"), stray]) fs.rmSync(gone, { recursive: true });
  fs.renameSync(path.join(folder, "out"), path.join(folder, "moved"));
  expect(stratahub(["verify", "moved", "--replay"], folder)).toMatchObject({ status: 0, stderr: "" });
  expect(fs.existsSync(stray)).toBe(false);
});

it("names each changed, missing and added file", async () => {
  const folder = copyOfFixture();
  fs.appendFileSync(path.join(folder, "inputs/section.csv"), " ");
  fs.rmSync(path.join(folder, "section.arrow"));
  fs.writeFileSync(path.join(folder, "inputs/notes.txt"), "");
  expect(await verifyArchive(folder)).toEqual([
    "missing: section.arrow",
    "added: inputs/notes.txt",
    "changed: inputs/section.csv",
  ]);
  expect(stratahub(["verify", folder]).status).toBe(1);
});

it("finds a replay's other numbers", () => {
  const folder = copyOfFixture();
  rewriteStudy(folder, (study) => {
    study.steps.heights.t = [0.25, 1.5];
  });
  expect(stratahub(["verify", folder, "--replay"])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("differs: heights.h5: /value[1] was 0.5, and now is 0.25"),
  });
});

it("lets rounding pass, but no more", async () => {
  const written = async (x: number) => {
    const folder = scratch();
    await tableWriter("a.arrow")(path.join(folder, "a.arrow"), { x: Float64Array.of(Number.NaN, x) }, {});
    await writeArrays(path.join(folder, "a.h5"), [{ path: "x", array: { shape: [1], data: Float64Array.of(x) } }], {});
    return folder;
  };
  expect(await compareArchives(await written(1), await written(1 + 1e-12))).toEqual([]);
  expect(await compareArchives(await written(1), await written(1 + 1e-8))).toHaveLength(2);
});

it("records a large input by its checksum, and asks for it by name", async () => {
  const folder = scratch({
    "s.toml": 'steps.start = { op = "files.read", path = "big.bin", length = 4 }',
    "big.bin": "",
    other: "",
  });
  fs.truncateSync(path.join(folder, "big.bin"), 100e6 + 1);
  await run(folder, { study: "s.toml" });
  expect(fs.readdirSync(path.join(folder, "out"))).not.toContain("inputs");
  const replay = (...flags) => stratahub(["verify", "out", "--replay", ...flags], folder);
  expect(replay()).toMatchObject({ status: 2, stderr: expect.stringContaining('--input "big.bin=PATH"') });
  expect(replay("--input", "big.bin=other").stderr).toContain("is not the file that the study recorded");
  expect(replay("--input", "big.bin=big.bin").status).toBe(0);
});

it("lets a replay read no file that the archive does not hold", () => {
  const folder = copyOfFixture();
  rewriteStudy(folder, (study) => {
    study.steps.more = { op: "table.read", path: path.join(scratch({ "private.csv": "a\n1\n" }), "private.csv") };
  });
  expect(stratahub(["verify", folder, "--replay"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("lies outside"),
  });
});

it.runIf(isPosix)("leaves the earlier archive whole when a run is killed", async () => {
  const out = copyOfFixture();
  const slow = {
    op: "adm.sedrate_to_multiadm",
    h_tp: [0, 1],
    t_tp: [0, 1],
    sed_rate_gen: 1,
    h: [0, 1],
    no_of_rep: 1e5,
  };
  const steps = { quick: { op: "adm.tp_to_adm", t: [0, 1], h: [0, 1] }, slow };
  const study = path.join(scratch({ "s.json": JSON.stringify({ steps }) }), "s.json");
  const child = spawn(process.execPath, [BIN, "run", study, "--out", out, "--force"], { cwd: ROOT });
  await once(child.stdout, "data");
  child.kill("SIGKILL");
  expect(await once(child, "exit")).toEqual([null, "SIGKILL"]);
  expect(await verifyArchive(out)).toEqual([]);
  expect(readJson(out, "study.json").title).toBe("A kept archive");
});
