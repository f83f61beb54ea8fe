import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { InputError, mapRecord, suggestName } from "../base/index.ts";
import { compareArchives } from "./archive/compare.ts";
import { CRATE, isAsRecorded, recordedChecksums } from "./archive/crate.ts";
import { contentsOf, filesIn } from "./archive/listing.ts";
import { STUDY } from "./archive/names.ts";
import type { RunOptions } from "./options.ts";
import { runStudy } from "./run.ts";
import { readStudy } from "./study.ts";

/** One line for each file that was changed, removed or added since the archive was written. */
export async function verifyArchive(folder: string): Promise<string[]> {
  const recorded = recordedChecksums(folder);
  const present = contentsOf(folder).filter((name) => name !== CRATE);
  const found = new Set(present.map((name) => name.normalize()));
  const lines = [...recorded.keys()].filter((name) => !found.has(name)).map((name) => `missing: ${name}`);
  for (const name of present) {
    if (!recorded.has(name.normalize())) lines.push(`added: ${name}`);
    else if (!(await isAsRecorded(folder, name, recorded))) lines.push(`changed: ${name}`);
  }
  return lines;
}

/**
 * Runs an archive's study again, and gives a line for each file whose numbers differ. `given` has the paths of inputs that were too
 * large to copy. An archive may come from anyone, so the run reads nothing else and writes only to a temporary folder.
 */
export async function replayArchive(
  folder: string,
  given: Record<string, string>,
  options: Omit<RunOptions, "out">,
): Promise<string[]> {
  const study = await readStudy(path.join(folder, STUDY));
  const unknown = Object.keys(given).find((name) => !Object.hasOwn(study.inputs, name));
  if (unknown !== undefined)
    throw new InputError(
      "--input",
      `the study has no input "${unknown}". ${suggestName(unknown, Object.keys(study.inputs))}`,
    );
  const own = filesIn(folder).map((name) => name.normalize());
  const inputs = mapRecord(study.inputs, (input, name) => {
    if (Object.hasOwn(given, name)) return { ...input, copy: path.resolve(given[name]) };
    if (input.copy !== undefined && own.includes(input.copy.normalize())) return input;
    throw new InputError(
      name,
      `is not in the archive (${input.size} bytes, SHA-256 ${input.sha256}); give it as --input "${name}=PATH"`,
    );
  });
  const scratch = fs.realpathSync.native(fs.mkdtempSync(path.join(os.tmpdir(), "stratahub-replay-")));
  try {
    const out = path.join(scratch, "archive");
    await runStudy({ ...study, inputs }, { ...options, out, sandbox: scratch });
    // The copies of the inputs are no results. A replay may lack one: what a study wrote to the home folder and read back.
    const copies = Object.values(study.inputs).flatMap(({ copy }) => copy ?? []);
    return await compareArchives(folder, out, copies);
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}
