import { InputError } from "../../base/index.ts";
import { workFolderOf } from "../sweep/work-folder.ts";
import { queuedTasks } from "./commands.ts";
import { latestSubmission } from "./submission.ts";

/** A job that outlived its submitter would go on saving its runs among those of a new sweep into `out`. */
export async function checkNoLiveJob(out: string): Promise<void> {
  const folder = workFolderOf(out);
  const name = latestSubmission(folder)?.name;
  if (name === undefined) return;
  const [alive] = await queuedTasks(name).catch((error) => {
    // This machine has no Slurm: the folder has been taken off the cluster.
    if (error instanceof InputError) return [];
    throw error;
  });
  if (!alive) return;
  const way = `follow it with --slurm --resume, or stop it with scancel ${alive.job}`;
  throw new InputError(folder, `is in use by Slurm job ${alive.job}; ${way}`);
}
