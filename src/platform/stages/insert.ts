import { InputError, suggestName } from "../../base/index.ts";
import type { Process } from "../processes/process.ts";
import { ownFluxes } from "./own-fluxes.ts";
import { runnerOf } from "./runner.ts";
import type { Stage } from "./stage.ts";

function asProcess(stage: Stage): Process {
  return { name: stage.name, parameters: {}, facies: {}, start: (work) => ({ stage: runnerOf(stage, work) }) };
}

function checkStage(stage: Stage, names: string[], subject: string): void {
  if (typeof stage?.run !== "function" || typeof stage.name !== "string") {
    throw new InputError(subject, "must be an object with a `name` and a function `run`");
  }
  if (stage.after == null || names.includes(stage.after)) return;
  throw new InputError(
    `${subject}.after`,
    `the model has no process "${stage.after}". ${suggestName(stage.after, names)}`,
  );
}

/** A model's processes with a user's stages among them. Those at one place keep their order. */
export function withStages(model: readonly Process[], stages: readonly Stage[]): readonly Process[] {
  if (!Array.isArray(stages)) throw new InputError("stages", "must be a list");
  if (stages.length === 0) return model;
  const names = model.map(({ name }) => name);
  for (const [n, stage] of stages.entries()) checkStage(stage, names, `stages[${n + 1}]`);
  const following = (name: string | null): Process[] =>
    stages.filter(({ after }) => (after ?? null) === name).map(asProcess);
  return [...model.flatMap((process) => [process, ...following(process.name)]), ...following(null), ownFluxes];
}
