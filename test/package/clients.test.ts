// Each client is installed from the global installation's own copy, and is not told where the program is.
import fs from "node:fs";
import path from "node:path";
import { expect, inject, it } from "vitest";
import { isInstalled, LANGUAGES } from "../../scripts/languages.ts";
import { scratch } from "../scratch.ts";
import { environment, run } from "./user.ts";

const { bin, root } = inject("global");
const BINS = [bin, path.join(inject("projects").git, "node_modules/.bin")];

it.runIf(isInstalled("python"))("installs a Python wheel that finds the program", async () => {
  const folder = scratch();
  const [system] = LANGUAGES.python;
  await run(folder, [system, "-m", "build", "--wheel", "--no-isolation", "--outdir", ".", `${root}/bridges/python`]);
  const [wheel] = fs.readdirSync(folder);
  // The system's packages stand in for PyPI, and pip checks the wheel's requirements against them.
  await run(folder, [system, "-m", "venv", "--system-site-packages", "--without-pip", "venv"]);
  const python = path.join(folder, "venv/bin/python");
  await run(folder, [python, "-m", "pip", "install", "--no-index", wheel]);

  const code = "from stratahub import adm; print(adm.get_completeness(adm.tp_to_adm([0, 1, 4], [0, 1, 1])))";
  for (const bin of BINS) expect(await run(folder, [python, "-c", code], environment(bin))).toBe("0.25\n");
});

it.runIf(isInstalled("r"))("installs an R package that finds the program, and has its data", async () => {
  const library = scratch();
  await run(library, ["R", "CMD", "INSTALL", "--no-byte-compile", `--library=${library}`, `${root}/bridges/r`]);

  const code = `library(stratahub, lib.loc = ".")
    cat(get_completeness(tp_to_adm(c(0, 1, 4), c(0, 1, 1))), length(scenarioA$t_myr))`;
  for (const bin of BINS) expect(await run(library, ["Rscript", "-e", code], environment(bin))).toBe("0.25 2001");
});

it.runIf(isInstalled("julia"))("holds a Julia package that finds the program", async () => {
  expect(fs.existsSync(`${root}/bridges/julia/ext/StrataHubCarboKittenExt.jl`)).toBe(true);
  const code = "using StrataHub; print(adm.get_completeness(adm.tp_to_adm([0, 1, 4], [0, 1, 1])))";
  const flags = [`--project=${root}/bridges/julia`, "--compile=min", "--compiled-modules=no"];
  expect(await run(scratch(), [LANGUAGES.julia[0], ...flags, "-e", code], environment(bin))).toBe("0.25");
});
