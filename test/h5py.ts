import { execFileSync, spawnSync } from "node:child_process";

export const PYTHON = ["python3", "/usr/bin/python3"].find(
  (python) => spawnSync(python, ["-c", "import h5py"]).status === 0,
);

/** CI must not pass for want of h5py. */
export const hasH5py = Boolean(PYTHON || process.env.CI);

export const withH5py = (script: string): string[] => ["-c", `import h5py, numpy as np, os, shutil, sys\n${script}`];

export function h5py(script: string, cwd: string): string {
  return execFileSync(PYTHON, withH5py(script), { cwd, encoding: "utf8" });
}
