/** A run as users describe it: the fields that every run has, and those of the models' processes. */
import { InputError, suggestName } from "../../base/index.ts";
import { type BuiltIn, MODEL_NAMES, MODELS, type ModelName } from "../models.ts";
import { OUTPUT } from "../output/sets.ts";
import { asGiven, choice, type Given, type Merged, type Optional, type Parameters, text } from "../parameters/index.ts";
import type { Process } from "../processes/process.ts";
import { box } from "./box.ts";
import { PHYSICS } from "./setup.ts";
import { time } from "./time.ts";

export const FRAME = {
  tag: { type: text, default: "untagged run", help: "The name of the run." },
  physics: {
    type: choice(...PHYSICS),
    default: "carbokitten",
    help: "Whether to keep CarboKitten's numbers, or to remedy its known faults.",
  },
  box: { type: box, help: "The grid." },
  time: { type: time, help: "The steps." },
};

export const NAMING = { name: { type: text, default: null, help: "What figures and columns call it." } };

type Group = "parameters" | "facies";

type Intersection<Union> = (Union extends unknown ? (all: Union) => void : never) extends (all: infer All) => void
  ? All
  : never;

/** The models that lack a process. */
type Lacking<P> = { [Model in ModelName]: P extends (typeof MODELS)[Model][number] ? never : Model }[ModelName];

/** What only some models have is never required by the type. */
type Gathered<G extends Group, P extends BuiltIn = BuiltIn> = Intersection<
  P extends unknown ? ([Lacking<P>] extends [never] ? Given<P[G]> : Optional<Given<P[G]>>) : never
>;

export type FaciesInput = Merged<Given<typeof NAMING> & Gathered<"facies">>;

export type Input = Merged<
  Given<typeof FRAME> & { readonly facies: readonly FaciesInput[] } & Gathered<"parameters"> &
    Given<{ output: typeof OUTPUT }>
>;

function gather(group: Group): Parameters {
  const processesOf = (model: ModelName): readonly Process[] => MODELS[model];
  const fields = [...new Set(MODEL_NAMES.flatMap(processesOf))].flatMap((process) => {
    const models = MODEL_NAMES.filter((model) => processesOf(model).includes(process));
    const only = models.length < MODEL_NAMES.length && { models };
    return Object.entries(process[group]).map(([name, parameter]) => [name, { ...parameter, ...only }]);
  });
  return Object.fromEntries(fields);
}

const FACIES_FIELDS: Parameters = { ...NAMING, ...gather("facies") };

const INPUT_FIELDS: Parameters = {
  ...FRAME,
  facies: {
    type: asGiven({ is: "list", entry: { is: "record", fields: FACIES_FIELDS } }),
    help: "The kinds of sediment, which are numbered from 1.",
  },
  ...gather("parameters"),
  output: OUTPUT,
};

/** The whole input, as a schema needs it. `resolveSetup` reads it. */
export const modelInput = asGiven<Input>({ is: "record", fields: INPUT_FIELDS });

function checkOwned(given: object, fields: Parameters, model: ModelName, name: string): void {
  for (const [field, value] of Object.entries(given)) {
    if (!Object.hasOwn(fields, field)) {
      throw new InputError(`${name}.${field}`, `unknown name. ${suggestName(field, Object.keys(fields))}`);
    }
    const { models } = fields[field];
    if (value == null || !models || models.includes(model)) continue;
    const others = new Intl.ListFormat("en", { type: "disjunction" }).format(models.map((m) => `"${m}"`));
    throw new InputError(`${name}.${field}`, `the model "${model}" has no such field; leave it out, or use ${others}`);
  }
  for (const field in fields) {
    const { default: fallback, models } = fields[field];
    const isRequired = fallback === undefined && (models?.includes(model) ?? true);
    if (isRequired && (given as Record<string, unknown>)[field] == null) {
      throw new InputError(`${name}.${field}`, `is required by the model "${model}"`);
    }
  }
}

/** Refuses a field that the model would pass over in silence, and a required one that is missing. */
export function checkFields(model: ModelName, input: Input): void {
  checkOwned(input, INPUT_FIELDS, model, "input");
  if (input.facies.length === 0) throw new InputError("input.facies", "needs at least one facies");
  for (const [f, facies] of input.facies.entries()) checkOwned(facies, FACIES_FIELDS, model, `input.facies[${f + 1}]`);
}
