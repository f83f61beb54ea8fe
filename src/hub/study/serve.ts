import path from "node:path";
import type { z } from "zod";
import { InputError, messageOf } from "../../base/index.ts";
import { Files, isInside } from "../../disk/index.ts";
import { validate, withoutNulls } from "../../operations/index.ts";
import { contentsOf, type RunOptions, readStudy, runStudy, studyFrom } from "../../study/index.ts";
import type { JobOptions } from "../../workers/index.ts";
import { params, type result } from "./declaration.ts";

export async function serveStudy(
  given: unknown,
  { place, monitor, signal }: JobOptions,
  running: Pick<RunOptions, "pool" | "beforeCommit" | "onStage">,
): Promise<z.output<typeof result>> {
  const { study: source, out, force, resume } = validate(params, withoutNulls(params, given));
  const files = new Files(place);
  const [home, folder] = [files.locate("."), files.locate(out)];
  if (isInside(folder, home))
    throw new InputError("out", "must be a folder of its own, not the working folder or one above it");
  const shorten = (text: string): string => text.replaceAll(home + path.sep, "");
  try {
    const read =
      typeof source === "string" ? await readStudy(files.input(source)) : studyFrom(source, path.join(home, "study"));
    const study = { ...read, root: place.confined ? home : undefined };
    const { seed, sweep } = await runStudy(study, {
      out: folder,
      force,
      resume,
      ...running,
      signal,
      monitorFor: (step) => ({
        progress: monitor.progress,
        warn: (message) => monitor.warn(`${step}: ${shorten(message)}`),
      }),
    });
    if (sweep?.failed)
      monitor.warn(`${sweep.failed} of ${sweep.runs} runs failed; the column "error" of sweep.arrow says why.`);
    return { out, seed, sweep, files: contentsOf(folder).map((name) => path.posix.join(out, name)) };
  } catch (error) {
    if (error instanceof InputError) throw new InputError(shorten(error.subject), shorten(error.fault));
    throw new Error(shorten(messageOf(error)));
  }
}
