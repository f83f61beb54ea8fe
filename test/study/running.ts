import fs from "node:fs";
import path from "node:path";
import { runStudy } from "../../dist/study/run.js";
import { readStudy } from "../../dist/study/study.js";
import { Pool } from "../../dist/workers/pool.js";

/** It ends with the process that runs the tests. */
let pool: Pool | undefined;

/** Gives a function that runs `study.toml` of a folder into its `out`, on a thread that all files' tests share. */
export function studyRunner() {
  return async (folder: string, { study = "study.toml", out = "out", progress = () => {}, ...options } = {}) => {
    pool ??= new Pool(1);
    const warnings: string[] = [];
    const summary = await runStudy(await readStudy(path.join(folder, study)), {
      out: path.join(folder, out),
      pool,
      signal: new AbortController().signal,
      monitorFor: () => ({ progress, warn: (message) => warnings.push(message) }),
      ...options,
    });
    return { ...summary, warnings };
  };
}

/** Every file below `folder`, with its bytes as text. */
export function snapshot(folder: string): Record<string, string> {
  const names = fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => fs.statSync(path.join(folder, name)).isFile());
  return Object.fromEntries(
    names.map((name) => [name.replaceAll(path.sep, "/"), fs.readFileSync(path.join(folder, name), "latin1")]),
  );
}

export function put(folder: string, name: string, content = "mine"): void {
  fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
  fs.writeFileSync(path.join(folder, name), content);
}
