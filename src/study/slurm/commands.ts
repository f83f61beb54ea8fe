/** Slurm's own commands. No shell reads their arguments. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { InputError } from "../../base/index.ts";
import { isSystemError } from "../../disk/index.ts";

/** In milliseconds. */
const LONGEST_ANSWER = 120_000;

/** Settings of the user's that would hide our job from us, or keep `sbatch` from returning. */
const MISLEADING_VARIABLE = /^(SQUEUE_|SCANCEL_|SBATCH_(WAIT|CLUSTERS)$)/;

/** A command that ran, and said no. */
export class SlurmError extends Error {}

export async function ask(command: string, args: readonly string[]): Promise<string> {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !MISLEADING_VARIABLE.test(name)));
  // Detached, so that Ctrl-C cannot stop it halfway and leave us unsure whether there is a job.
  const child = spawn(command, args, { env, detached: true, stdio: ["ignore", "pipe", "pipe"] });
  const timer = setTimeout(() => child.kill("SIGKILL"), LONGEST_ANSWER);
  try {
    const [[status], answer, complaint] = await Promise.all([
      once(child, "close"),
      text(child.stdout),
      text(child.stderr),
    ]);
    if (status === 0) return answer;
    throw new SlurmError(complaint.trim().replaceAll("\n", "; ") || `${command} gave no answer`);
  } catch (error) {
    if (!isSystemError(error) || error.code !== "ENOENT") throw error;
    throw new InputError("--slurm", `${command} is not on the PATH; start the sweep on a cluster's login node`);
  } finally {
    clearTimeout(timer);
  }
}

/** The most tasks that an array may have, from what `scontrol show config` prints. */
export function arrayLimit(config: string): number {
  const size = /^MaxArraySize\s*=\s*(\d+)/m.exec(config)?.[1];
  if (size === undefined) throw new SlurmError("scontrol show config does not give MaxArraySize");
  const tasks = /^SchedulerParameters\s*=.*\bmax_array_tasks=(\d+)/im.exec(config)?.[1] ?? size;
  const limit = Math.min(Number(size), Number(tasks));
  if (limit === 0) throw new InputError("--slurm", "this cluster allows no job arrays; run without --slurm in one job");
  return limit;
}

export interface QueuedTask {
  readonly job: string;
  readonly state: string;
  /** Why it waits, in Slurm's word. */
  readonly reason: string;
}

/** The tasks of the job called `name` that have not ended. Asking by name, unlike by number, works for a forgotten job. */
export async function queuedTasks(name: string): Promise<QueuedTask[]> {
  const answer = await ask("squeue", ["--noheader", "--all", `--name=${name}`, "--format=%F %T %r"]);
  return [...answer.matchAll(/^(\d+) (\S+) (.*)$/gm)].map(([, job, state, reason]) => ({ job, state, reason }));
}
