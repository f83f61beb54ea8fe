import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

/** Debian's packages are seen by its own Python only. On macOS that path leads to one that is too old. */
const USUAL_PYTHON = { linux: "/usr/bin/python3", win32: "python" }[process.platform as string] ?? "python3";

/** For each client, its interpreter and a call that succeeds only if all that its tests need is installed. */
export const LANGUAGES = {
  python: [process.env.PYTHON ?? USUAL_PYTHON, "-c", "import build, h5py, msgpack, pandas, pytest, websocket, xarray"],
  r: ["Rscript", "-e", "for (name in c('nanonext', 'processx', 'testthat', 'withr')) loadNamespace(name)"],
  julia: [process.env.JULIA ?? "julia", "--version"],
};

export type Language = keyof typeof LANGUAGES;

/** The variables that make every language read and print UTF-8. */
export const IN_UTF8 =
  process.platform === "win32"
    ? { PYTHONUTF8: "1" }
    : { LC_ALL: process.platform === "darwin" ? "en_US.UTF-8" : "C.UTF-8" };

/** In CI every language counts as there, so that a missing one fails its tests. */
export function isInstalled(language: Language): boolean {
  const [program, ...args] = LANGUAGES[language];
  return Boolean(process.env.CI) || spawnSync(program, args, { stdio: "ignore" }).status === 0;
}

/**
 * Copies the R package to `r-source` in `library`, and gives the command that installs it when run there. R compiles in
 * the package's folder, so the copy keeps the checkout clean, and apart from other tests.
 */
export function prepareRInstallation(library: string): string[] {
  fs.cpSync(path.join(import.meta.dirname, "../bridges/r"), path.join(library, "r-source"), { recursive: true });
  const flags = ["--preclean", "--no-docs", "--no-byte-compile", "--no-test-load", "--library=."];
  return ["R", "CMD", "INSTALL", ...flags, "r-source"];
}

/** The variable that lets R find the packages in `library` first. */
export function withRLibrary(library: string): { R_LIBS: string } {
  return { R_LIBS: [library, process.env.R_LIBS].filter(Boolean).join(path.delimiter) };
}
