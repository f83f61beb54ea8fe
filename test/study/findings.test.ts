import fs from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { stratahub } from "../command.ts";
import { scratch } from "../scratch.ts";
import { studyRunner } from "./running.ts";

const steps = {
  truth: { op: "adm.tp_to_adm", t: [0, 4], h: [0, 2], t_unit: "kyr", l_unit: "m" },
  late: { op: "adm.tp_to_adm", t: [1, 5], h: [0, 2], t_unit: "kyr", l_unit: "m" },
  plain: { op: "adm.plot", x: { ref: "truth" } },
  score: { op: "adm.compare", x: { ref: "late" }, truth: { ref: "truth" } },
  figure: { op: "adm.plot", x: { ref: "late" } },
  cores: { op: "table.stack", parts: [{ site: ["reef", "slope"], top: [1, 22] }], columns: ["site", "top"] },
};

const runHere = studyRunner();
const folderOf = (study) => scratch({ "s.json": JSON.stringify({ seed: 1, steps: study }) });

function archiveIn(folder: string) {
  const [top] = fs.readFileSync(path.join(folder, "out/report.html"), "utf8").split("<h2>Steps");
  return { top, stored: JSON.parse(fs.readFileSync(path.join(folder, "out/study.json"), "utf8")) };
}

function run(study) {
  const folder = folderOf(study);
  const { stdout } = stratahub(["run", "s.json", "--out", "out"], folder);
  return { stdout, ...archiveIn(folder) };
}

async function archiveOf(study) {
  const folder = folderOf(study);
  await runHere(folder, { study: "s.json" });
  return archiveIn(folder);
}

it("opens the report with the captioned steps in their order, and prints their key numbers alone", () => {
  const captioned = ["score", "figure", "cores"].map((name) => [name, { ...steps[name], caption: `<${name}>` }]);
  const { stdout, top } = run({ ...steps, ...Object.fromEntries(captioned) });
  expect([...top.matchAll(/>(\w+)<\/code><\/figcaption>/g)].map(([, name]) => name)).toEqual([
    "score",
    "figure",
    "cores",
    "plain",
  ]);
  expect(top).toMatch(/&#60;score&#62;.*<th>bias<\/th><td>1 kyr/s);
  expect(top + stdout).not.toMatch(/by_height|t_unit|class="warning"/);
  expect(stdout).toMatch(/^score\n {2}bias +1 kyr\n/);
  expect(stdout).toMatch(/share_scored +1\ncores\n {2}site {3}top\n {2}reef {3}1\n {2}slope {2}22\n\nWrote out /);
});

it("shows a lone number under its caption, and keeps the caption in the archive", async () => {
  const span = { op: "adm.get_total_duration", x: { ref: "truth" }, caption: "It is <b>short</b>." };
  const { top, stored } = await archiveOf({ truth: steps.truth, span });
  expect(top).toMatch(/<figcaption>It is &#60;b&#62;short.*<\/figcaption>\n4 kyr<\/figure>/);
  expect(stored.steps.span).toEqual(span);
});

it("prints a line a step if there are no captions, and points to the report", () => {
  const lines = run(steps).stdout.trim().split("\n");
  expect(lines.slice(0, 6).map((line) => line.split(" ")[0])).toEqual(Object.keys(steps));
  expect(lines.at(-1)).toBe(`Open ${path.join("out", "report.html")} in a browser.`);
});

it("says at the top of the report which steps warned", async () => {
  const discs = { depth: [1, 2], measured_age: [9000, 1000], measured_age_error: [10, 10] };
  const { top } = await archiveOf({ ties: { op: "grains.ages_to_tie_points", discs } });
  expect(top).toContain("under Steps: ties.");
});
