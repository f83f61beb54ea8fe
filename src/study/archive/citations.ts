import { QUARTZ_MODEL_NAMES, QUARTZ_MODELS } from "../../grains/index.ts";
import { type Citation, operations, SOURCES } from "../../operations/index.ts";
import { mentions } from "../refs.ts";
import type { Study } from "../study.ts";

/** The sources of the steps' operations, and of each quartz model that their parameters name. */
export function citationsOf(study: Study): Citation[] {
  const steps = Object.values(study.steps);
  const cited = new Set<string>(steps.flatMap(({ op }) => operations.get(op)?.cites ?? []));
  const methods = Object.entries(SOURCES).filter(([source]) => cited.has(source));
  const models = QUARTZ_MODEL_NAMES.filter((name) => mentions(steps, name));
  return [
    ...methods.map(([, citation]) => citation),
    ...models.map((name) => ({ text: QUARTZ_MODELS[name].citation })),
  ];
}
