/** Runs a study's steps, one at a time. */

import { isInside } from "../disk/index.ts";
import type { Outcome } from "../operations/index.ts";
import { Files, findOperation, type Place } from "../operations/index.ts";
import type { Archive } from "./archive/archive.ts";
import { inputGuards, resultGuards, withGuards } from "./guards.ts";
import type { Inputs } from "./inputs.ts";
import { inputsOf, outputsOf, sourcesOf } from "./paths.ts";
import { lookUp, mapRefs, stepOf } from "./refs.ts";
import type { StepReport } from "./report/report.ts";
import type { RunOptions } from "./run.ts";
import { located, type Step, type Study } from "./study.ts";

type Resolve = (target: string) => unknown;

interface StepOptions extends RunOptions {
  readonly place: Place;
  /** What stands for a reference to anything but these steps. */
  readonly earlier?: Resolve;
  /** Takes the step's inputs and its result. */
  readonly archive?: Archive;
  /** Records each input that no step wrote. */
  readonly inputs: Inputs;
}

/** `seed` is for a stochastic step that has none of its own. */
export function paramsOf({ op, params }: Step, resolve: Resolve, seed: string): Record<string, unknown> {
  const given = mapRefs(params, ({ target }) => resolve(target)) as Record<string, unknown>;
  return "seed" in findOperation(op).params.shape ? { ...given, seed: given.seed ?? seed } : given;
}

/** `place`, where no output may replace one of the inputs so far, unless the study has `written` that itself. */
export function guardingInputs(place: Place, names: Iterable<string>, written = new Set<string>()): Place {
  const files = sourcesOf(place);
  return withGuards(
    place,
    inputGuards([...names].map((name) => files.locate(name)).filter((file) => !written.has(file))),
  );
}

async function runStep(
  study: Study,
  name: string,
  resolve: Resolve,
  written: Set<string>,
  options: StepOptions,
): Promise<StepReport> {
  const { pool, signal, archive, inputs } = options;
  const { op } = study.steps[name];
  try {
    // A step's seed depends on its name alone, so adding or moving steps changes no other step's numbers.
    const params = paramsOf(study.steps[name], resolve, `${study.seed}/${name}`);
    const { outputDirectory } = options.place;
    const read = inputsOf(op, params)
      .map((input) => [input, new Files(options.place).input(input)] as const)
      .filter(([, file]) => !(outputDirectory && isInside(outputDirectory, file)));
    const { progress, warn } = options.monitorFor(name);
    const warnings: string[] = [];
    const monitor = {
      progress,
      warn(message: string): void {
        warnings.push(message);
        warn(message);
      },
    };
    const outcome = await inputs.during(read, async () => {
      warnings.length = 0;
      for (const [input, file] of read) await archive?.addInput(input, file, inputs.sha256.get(input));
      const place = guardingInputs(options.place, inputs.sha256.keys(), written);
      return pool.call(op, params, { place: withGuards(place, resultGuards(archive?.files ?? [])), monitor, signal });
    });
    for (const output of outputsOf(op, params)) written.add(new Files(options.place).target(output));
    await archive?.add(name, outcome);
    options.onResult?.(name, outcome);
    return { name, seed: params.seed, warnings, ...outcome };
  } catch (error) {
    throw located(error, study, name);
  }
}

export function resultsOf(reports: readonly StepReport[]): Record<string, unknown> {
  return Object.fromEntries(reports.map(({ name, result }) => [name, result]));
}

export async function runSteps(study: Study, names: readonly string[], options: StepOptions): Promise<StepReport[]> {
  const reports: StepReport[] = [];
  const written = new Set<string>();
  const resolve = (target: string): unknown =>
    options.earlier && !names.includes(stepOf(target)) ? options.earlier(target) : lookUp(resultsOf(reports), target);
  for (const name of names) reports.push(await runStep(study, name, resolve, written, options));
  return reports;
}

/** Calls the plots of a report. */
export function drawer(place: Place, options: RunOptions): (op: string, params: object) => Promise<Outcome> {
  const { pool, signal } = options;
  return (op, params) => pool.call(op, params, { place, monitor: options.monitorFor("report"), signal });
}
