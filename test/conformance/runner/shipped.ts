/** Data sets from CRAN that the package ships in another form, in the shape that the cases read. */
import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { ROOT } from "../../command.ts";

type Columns = Record<string, number[]>;

/** The columns of a file in examples/data, by their names without units. */
function columnsOf(file: string): Columns {
  const lines = fs.readFileSync(path.join(ROOT, "examples/data", file), "utf8").trimEnd();
  const [names, ...rows] = lines.split("\n").map((line) => line.split(","));
  return Object.fromEntries(names.map((name, i) => [name.split(" [")[0], rows.map((row) => Number(row[i]))]));
}

function scenarioA(): object {
  const { time, ...h_m } = columnsOf("scenario_a_adm.csv");
  const { time: _, ...wd_m } = columnsOf("scenario_a_wd.csv");
  return { t_myr: time, sl_m: columnsOf("scenario_a_sea_level.csv").sea_level, h_m, wd_m };
}

function gulfOfAlaska(): object {
  const { sample: _, depth: __, dca1, ...abundances } = columnsOf("gulf_of_alaska.csv");
  return { samples: { dca1 }, abundances };
}

function hirnantian(): object {
  const script = `load("bridges/r/data/hirnantian.rda")
    write.table(t(cbind(height_mid = graptSampleInfo$Height_mid, graptCommData)), quote = FALSE, col.names = FALSE)`;
  const lines = execFileSync("Rscript", ["-"], { input: script, cwd: ROOT, encoding: "utf8" }).trimEnd();
  const rows = lines.split(/\r?\n/).map((line) => line.split(" "));
  const { height_mid, ...abundances } = Object.fromEntries(rows.map(([name, ...cells]) => [name, cells.map(Number)]));
  return { samples: { height_mid }, abundances };
}

/** CI must not pass for want of R. */
const hasR = Boolean(process.env.CI) || spawnSync("Rscript", ["--version"]).status === 0;

export const SHIPPED: Record<string, (() => object) | undefined> = {
  "data/adm/scenario_a.json": scenarioA,
  "data/assemblage/gulf_of_alaska.json": gulfOfAlaska,
  "data/assemblage/hirnantian.json": hasR ? hirnantian : undefined,
};
