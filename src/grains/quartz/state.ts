import { checkNotNegative, InputError, suggestName, type Vector } from "../../base/index.ts";
import { type Crystal, kineticParameters } from "./crystal.ts";
import { isQuartzModelName, QUARTZ_MODEL_NAMES, QUARTZ_MODELS, type QuartzModelName } from "./models.ts";

/** The concentrations n₁ … n_L, n_c, n_v in cm⁻³, or those of a model after its geological history: by default the crystal's own. */
export type InitialState = Vector | { readonly kind: "aged"; readonly model?: QuartzModelName | null };

function stateSize({ traps, centres }: Crystal): number {
  return traps.length + centres.length + 2;
}

function ownModel(crystal: Crystal): QuartzModelName {
  const numbers = (of: Crystal): string => Object.values(kineticParameters(of)).join();
  const own = numbers(crystal);
  const name = QUARTZ_MODEL_NAMES.find((model) => numbers(QUARTZ_MODELS[model]) === own);
  if (name) return name;
  throw new InputError(
    "initial_state.model",
    "is required, since the grains' kinetics are not those of a published model",
  );
}

function agedState(name: string, crystal: Crystal): Float64Array {
  if (!isQuartzModelName(name)) {
    throw new InputError("initial_state.model", `unknown model. ${suggestName(name, [...QUARTZ_MODEL_NAMES])}`);
  }
  const model = QUARTZ_MODELS[name];
  const layout = ({ traps, centres }: Crystal): string => `${traps.length} traps and ${centres.length} centres`;
  if (layout(model) !== layout(crystal)) {
    const fault = `${name} has ${layout(model)}, but the aliquot has ${layout(crystal)}. Name the aliquot's own model.`;
    throw new InputError("initial_state.model", fault);
  }
  return Float64Array.of(...[...model.traps, ...model.centres].map((level) => level.aged), ...model.aged_free);
}

/** A state of its own for the crystal to start from; without `given`, an empty one. */
export function startingState(crystal: Crystal, given: InitialState | null | undefined): Float64Array {
  const size = stateSize(crystal);
  if (given == null) return new Float64Array(size);
  if ("kind" in given) return agedState(given.model ?? ownModel(crystal), crystal);
  if (given.length !== size) {
    const wanted = `${size} numbers (the aliquot's ${size - 2} levels, then free electrons and free holes)`;
    throw new InputError("initial_state", `must have ${wanted}, but has ${given.length}`);
  }
  for (let i = 0; i < size; i++) checkNotNegative(`initial_state[${i + 1}]`, given[i]);
  return Float64Array.from(given);
}
