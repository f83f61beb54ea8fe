/** A run as users describe it, and which of the five models has which field. */
import { InputError, type Quantity, suggestName } from "../../base/index.ts";
import type { Seed } from "../../numerics/index.ts";
import type { Slice } from "../record/slice.ts";
import type { ActiveLayerInput } from "./active-layer.ts";
import type { AutomatonInput, RulesInput } from "./automaton.ts";
import type { Optional } from "./checks.ts";
import type { DenudationInput, RockInput } from "./denudation.ts";
import type { FieldInput } from "./field.ts";
import type { BoxInput } from "./grid.ts";
import type { ProductionInput } from "./production.ts";
import type { SeriesInput } from "./series.ts";
import { MODEL_NAMES, type ModelName, type Physics } from "./setup.ts";
import type { WaveInput } from "./waves.ts";

export type FaciesInput = RulesInput &
  RockInput &
  Optional<{
    name: string;
    production: ProductionInput;
    minimum_production: Quantity;
    transport_coefficient: Quantity;
    wave_velocity: WaveInput;
    initial_sediment: FieldInput;
  }>;

export type OutputInput = Readonly<Record<string, Optional<{ slice: Slice; write_interval: number }>>>;

export type Input = {
  readonly box: BoxInput;
  readonly time: { readonly t0?: Quantity | null; readonly dt: Quantity; readonly steps: number };
  readonly facies: readonly FaciesInput[];
  readonly insolation: SeriesInput;
} & AutomatonInput &
  ActiveLayerInput &
  Optional<{
    tag: string;
    physics: Physics;
    sea_level: SeriesInput;
    initial_topography: FieldInput;
    subsidence_rate: Quantity;
    output: OutputInput;
    denudation: DenudationInput;
  }>;

export interface ModelOptions extends Optional<{ seed: Seed; physics: Physics }> {
  readonly model: ModelName;
  readonly input: Input;
}

const ALL = MODEL_NAMES;
export const WITH_AUTOMATON: readonly ModelName[] = ["cap", "alcap", "with_denudation"];
export const WITH_ACTIVE_LAYER: readonly ModelName[] = ["without_ca", "alcap", "with_denudation"];
const WITH_DENUDATION: readonly ModelName[] = ["with_denudation"];

type Owners<Fields> = Readonly<Record<keyof Fields & string, readonly ModelName[]>>;

const INPUT_FIELDS: Owners<Input> = {
  tag: ALL,
  physics: ALL,
  box: ALL,
  time: ALL,
  facies: ALL,
  insolation: ALL,
  sea_level: ALL,
  initial_topography: ALL,
  subsidence_rate: ALL,
  output: ALL,
  ca_interval: WITH_AUTOMATON,
  initial_ca: WITH_AUTOMATON,
  sediment_buffer_size: WITH_ACTIVE_LAYER,
  depositional_resolution: WITH_ACTIVE_LAYER,
  disintegration_rate: WITH_ACTIVE_LAYER,
  disintegration_transfer: WITH_ACTIVE_LAYER,
  lithification_time: WITH_ACTIVE_LAYER,
  intertidal_zone: WITH_ACTIVE_LAYER,
  transport_solver: WITH_ACTIVE_LAYER,
  transport_substeps: WITH_ACTIVE_LAYER,
  save_active_layer: WITH_ACTIVE_LAYER,
  denudation: WITH_DENUDATION,
};

const FACIES_FIELDS: Owners<FaciesInput> = {
  name: ALL,
  production: ALL,
  viability_range: WITH_AUTOMATON,
  activation_range: WITH_AUTOMATON,
  active: WITH_AUTOMATON,
  minimum_production: ["alcap"],
  transport_coefficient: WITH_ACTIVE_LAYER,
  wave_velocity: WITH_ACTIVE_LAYER,
  initial_sediment: WITH_ACTIVE_LAYER,
  reactive_surface: WITH_DENUDATION,
  mass_density: WITH_DENUDATION,
  infiltration_coefficient: WITH_DENUDATION,
  erodibility: WITH_DENUDATION,
};

function checkOwned(given: object, owners: Owners<Record<string, unknown>>, model: ModelName, name: string): void {
  for (const [field, value] of Object.entries(given)) {
    if (!Object.hasOwn(owners, field)) {
      throw new InputError(`${name}.${field}`, `unknown name. ${suggestName(field, Object.keys(owners))}`);
    }
    if (value == null || owners[field].includes(model)) continue;
    const others = new Intl.ListFormat("en", { type: "disjunction" }).format(owners[field].map((m) => `"${m}"`));
    throw new InputError(`${name}.${field}`, `the model "${model}" has no such field; leave it out, or use ${others}`);
  }
}

/** Refuses a field that the model would pass over in silence, and a required one that is missing. */
export function checkFields({ model, input }: ModelOptions): void {
  checkOwned(input, INPUT_FIELDS, model, "input");
  const required = ["box", "time", "facies", "insolation", "denudation"] as const;
  const missing = required.find((field) => input[field] == null && INPUT_FIELDS[field].includes(model));
  if (missing) throw new InputError(`input.${missing}`, `is required by the model "${model}"`);
  if (input.facies.length === 0) throw new InputError("input.facies", "needs at least one facies");
  for (const [f, facies] of input.facies.entries()) checkOwned(facies, FACIES_FIELDS, model, `input.facies[${f + 1}]`);
}
