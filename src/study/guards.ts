/** What a study's steps may not write over. */
import { Files, type Place, realPath } from "../disk/index.ts";
import { outputsOf, sourcesOf } from "./paths.ts";
import { located, type Study } from "./study.ts";
import { variantsOf } from "./sweep/grid.ts";

export type Guards = NonNullable<Place["guarded"]>;

const guardsOn = (files: Iterable<string>, fault: string): Guards =>
  Object.fromEntries([...files].map((file) => [file, fault]));

const inputGuards = (files: Iterable<string>): Guards =>
  guardsOn(files, "is an input of this study; choose another path to write to");

export const resultGuards = (files: Iterable<string>): Guards =>
  guardsOn(files, "is the archive's own name for an input or a result; choose another path to write to");

export function studyGuards(study: Study, inputs: Iterable<string>, out: string): Guards {
  return {
    ...guardsOn(
      [realPath(out)],
      "leads into the folder that the run replaces; give a relative path, which starts there",
    ),
    ...guardsOn(
      study.isFromFile ? [realPath(study.file)] : [],
      "is the study's own file; choose another path to write to",
    ),
    ...inputGuards(inputs),
  };
}

/** A replay has no guards: it writes only to its own folder, and must repeat whatever the study did. */
export function withGuards(place: Place, more: Guards): Place {
  return place.guarded ? { ...place, guarded: { ...place.guarded, ...more } } : place;
}

/** `place`, where no output may replace one of the inputs so far, unless the study has `written` that itself. */
export function guardingInputs(place: Place, names: Iterable<string>, written = new Set<string>()): Place {
  const files = sourcesOf(place);
  return withGuards(
    place,
    inputGuards([...names].map((name) => files.locate(name)).filter((file) => !written.has(file))),
  );
}

/** Refuses before the first step what would be refused after hours. */
export function checkOutputs(study: Study, place: Place): void {
  const files = new Files(place);
  for (const [name, { op, params }] of Object.entries(study.steps)) {
    try {
      for (const variant of variantsOf(name, params, study.sweep))
        for (const output of outputsOf(op, variant)) files.target(output);
    } catch (error) {
      throw located(error, study, name);
    }
  }
}
