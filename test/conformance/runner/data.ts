/** Where the file that a case calls `data/…` is found. */
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { SHIPPED } from "./shipped.ts";

export const CONFORMANCE = path.dirname(import.meta.dirname);

const OUTSIDE = process.env.STRATAHUB_OUTSIDE_DATA;
const NOT_OURS = fs.readFileSync(path.join(CONFORMANCE, "data/not-ours"), "utf8").trim().split(/\s+/);

const isOutside = (name: string): boolean =>
  !SHIPPED[name] && NOT_OURS.some((entry) => `${name}/`.startsWith(`data/${entry}/`));

const locate = (name: string): string =>
  OUTSIDE && isOutside(name) ? path.join(OUTSIDE, name.slice("data/".length)) : path.join(CONFORMANCE, name);

/** The files of other people that a case names. */
export function outsideFiles(test: object): string[] {
  return (JSON.stringify(test).match(/(?<=")data\/[^"]+/g) ?? []).filter(isOutside);
}

/** A script makes this one from R packages, so a folder that lacks it is not at fault. */
const MADE_ON_REQUEST = "data/chronology/cores.json";

export const canRun = (test: object): boolean =>
  outsideFiles(test).every((name) => OUTSIDE && (name !== MADE_ON_REQUEST || fs.existsSync(locate(name))));

const loaded = new Map<string, unknown>();

export function loadData(name: string): unknown {
  if (!loaded.has(name)) loaded.set(name, SHIPPED[name]?.() ?? JSON.parse(fs.readFileSync(locate(name), "utf8")));
  return loaded.get(name);
}

/** A new folder with a copy of the data that these cases can reach by a `path`. */
export function makeRoot(tests: object[]): string {
  const outside = tests.filter(canRun).flatMap(outsideFiles);
  const absent = outside.find((name) => !fs.existsSync(locate(name)));
  if (absent) throw new Error(`STRATAHUB_OUTSIDE_DATA names a folder that lacks ${locate(absent)}.`);
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "stratahub-conformance-")));
  fs.cpSync(path.join(CONFORMANCE, "data"), path.join(root, "data"), { recursive: true });
  for (const name of new Set(outside)) fs.cpSync(locate(name), path.join(root, name));
  return root;
}
