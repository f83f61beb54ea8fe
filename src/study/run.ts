import path from "node:path";
import { InputError, type Monitor } from "../base/index.ts";
import type { Staged } from "../disk/index.ts";
import { isInside, realPath } from "../disk/index.ts";
import type { Seed } from "../numerics/index.ts";
import type { Outcome } from "../operations/index.ts";
import { Files, type Place } from "../operations/index.ts";
import type { Pool } from "../workers/index.ts";
import { checksumOf } from "./archive/checksum.ts";
import { checkReplaceable } from "./archive/replace.ts";
import { writeArchive } from "./archive/write.ts";
import { checkStudy } from "./check.ts";
import { checkOutputs, studyGuards } from "./guards.ts";
import { Inputs } from "./inputs.ts";
import { reportOf } from "./report/report.ts";
import { drawer, runSteps } from "./steps.ts";
import { placeOf, type Study } from "./study.ts";
import type { Executor } from "./sweep/executor.ts";
import { runSweep } from "./sweep/sweep.ts";

export interface RunOptions {
  readonly out: string;
  readonly force?: boolean;
  /** A folder that holds `out`, and that the run may not leave but for the study's recorded inputs. */
  readonly sandbox?: string;
  readonly pool: Pool;
  /** Go on with a sweep that was stopped, if there is one. */
  readonly resume?: boolean;
  /** Does a sweep's runs. By default this machine does, on as many threads as the pool has. */
  readonly executor?: Executor;
  readonly signal: AbortSignal;
  monitorFor(step: string): Monitor;
  onResult?(step: string, outcome: Outcome): void;
  /** Hears of the folder in which the archive is written, before it is made. */
  onStage?(archive: Staged): void;
  /** Awaited when the archive is whole. It can still call the run off, which nothing does afterwards. */
  beforeCommit?(): Promise<void>;
}

export interface RunSummary {
  /** A resumed sweep keeps the seed that it first drew. */
  readonly seed: Seed;
  /** `resumed` counts the runs that were saved already. */
  readonly sweep?: { readonly runs: number; readonly failed: number; readonly resumed: number };
}

async function checkRecordedInputs(study: Study): Promise<void> {
  for (const [name, { sha256 }] of Object.entries(study.inputs)) {
    const file = new Files(placeOf(study)).input(name);
    if ((await checksumOf(file)).sha256 !== sha256)
      throw new InputError(name, `${file} is not the file that the study recorded`);
  }
}

/** An archive's own study may replace it, since the copies of its inputs are copied again. */
function checkInputsOutside(out: string, study: Study, inputs: ReadonlyMap<string, string>): void {
  const folder = realPath(out);
  for (const [name, file] of inputs) {
    if (isInside(folder, file) && study.inputs[name]?.copy === undefined)
      throw new InputError(out, `holds ${name}, which is an input of this study; choose another folder`);
  }
}

/**
 * Runs the steps in order. The folder `out` appears when all have succeeded, and not otherwise. A sweep's failed runs do not
 * stop it: they are in its table, and are counted in the summary.
 */
export async function runStudy(study: Study, options: RunOptions): Promise<RunSummary> {
  const { out, force = false, sandbox } = options;
  const foreseen = checkStudy(study);
  await checkRecordedInputs(study);
  const home: Place = {
    ...placeOf(study),
    ...(sandbox === undefined
      ? { guarded: studyGuards(study, foreseen.values(), out) }
      : { directory: sandbox, confined: true, strayOutputs: path.join(sandbox, "stray") }),
  };
  // This comes first, since it names all that is in the way.
  if (!options.resume) checkReplaceable(out, force);
  checkInputsOutside(out, study, foreseen);
  if (study.sweep) return runSweep(study, study.sweep, home, options);

  return writeArchive(options, async (archive) => {
    const place = { ...home, outputDirectory: archive.folder };
    checkOutputs(study, place);
    const reports = await runSteps(study, Object.keys(study.steps), {
      ...options,
      place,
      archive,
      inputs: new Inputs(),
    });
    await archive.finish(study, await reportOf(study, reports, drawer(place, options)));
    return { seed: study.seed };
  });
}
