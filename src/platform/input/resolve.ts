import { defaultMonitor, InputError, type Monitor } from "../../base/index.ts";
import type { Seed } from "../../numerics/index.ts";
import { MODEL_NAMES, MODELS, type ModelName } from "../models.ts";
import { choice, type Optional, readParameter, readParameters } from "../parameters/index.ts";
import { bed } from "../processes/bed/process.ts";
import type { Process, Scope, Setup } from "../processes/process.ts";
import { withStages } from "../stages/insert.ts";
import type { Stage } from "../stages/stage.ts";
import { checkFields, FRAME, type Input, NAMING } from "./input.ts";
import { type Frame, MOST_FACIES, type Physics } from "./setup.ts";

export interface ModelOptions extends Optional<{ seed: Seed; physics: Physics }> {
  readonly model: ModelName;
  readonly input: Input;
  /** Stages of your own, which act in every step. */
  readonly stages?: readonly Stage[] | null;
}

/** In Myr. */
const AGE_OF_EARTH = 4600;
/** The state has to fit in WebAssembly's memory. */
const MOST_STATE_BYTES = 2e9;
/** Roughly how many fields the model keeps for each facies, and once more for itself, beside the buffer. */
const WORKING_FIELDS = 12;

const modelName = choice(...MODEL_NAMES);

function resolveFrame({ model, physics: beside, input }: ModelOptions, monitor: Monitor): Frame {
  if (beside != null && input.physics != null && beside !== input.physics) {
    throw new InputError("physics", `is "${beside}", but input.physics is "${input.physics}"; give it once`);
  }
  const scope = { monitor };
  const physics = readParameter(FRAME.physics, beside ?? input.physics, "physics", scope);
  const frame = readParameters(FRAME, { ...input, physics }, "input", scope);
  const { dt, steps } = frame.time;
  if (steps * dt > AGE_OF_EARTH) {
    monitor.warn(
      `input.time.dt is ${dt} Myr, so the run lasts longer than the Earth has. ` +
        'A plain number is in Myr; text such as "200 yr" carries its unit.',
    );
  }
  const facies = input.facies.map((given, f) => readParameters(NAMING, given, `input.facies[${f + 1}]`, scope));
  return { model, ...frame, facies };
}

/** Before any field over the grid is made. */
function checkStateSize(processes: readonly Process[], input: Input, scope: Scope): void {
  const { nx, ny } = scope.box;
  const facies = scope.facies.length;
  if (facies > MOST_FACIES) throw new InputError("input.facies", `has ${facies} entries; the most is ${MOST_FACIES}`);
  const layers = processes.includes(bed)
    ? readParameters(bed.parameters, input, "input", scope).sediment_buffer_size
    : 0;
  const bytes = 8 * nx * ny * (facies * layers + (facies + 1) * WORKING_FIELDS);
  if (bytes <= MOST_STATE_BYTES) return;
  throw new InputError(
    "input.box.grid_size",
    `${nx} × ${ny} cells of ${facies} facies need ${Number((bytes / 1e9).toPrecision(2))} GB, and the most is ` +
      `${MOST_STATE_BYTES / 1e9} GB; use fewer cells${layers > 0 ? " or a smaller sediment_buffer_size" : ""}`,
  );
}

function resolveSettings(process: Process, input: Input, scope: Scope): unknown {
  // Which fields these are is known only at run time; each type checks its own.
  const values = {
    ...readParameters(process.parameters, input as never, "input", scope),
    facies: input.facies.map((given, f) =>
      readParameters(process.facies, given as never, `input.facies[${f + 1}]`, scope),
    ),
  };
  return process.resolve ? process.resolve(values as never, scope) : values;
}

/** Checks a run's input, fills in its defaults, and evaluates its forcing. */
export function resolveSetup(options: ModelOptions, monitor: Monitor = defaultMonitor): Setup {
  const { input, seed } = options;
  const model = modelName.read(options.model, "model", { monitor });
  checkFields(model, input);
  const frame = resolveFrame(options, monitor);
  const scope = { ...frame, seed, monitor };
  const processes = withStages(MODELS[model], options.stages ?? []);
  checkStateSize(processes, input, scope);
  return { ...frame, processes: new Map(processes.map((one) => [one, resolveSettings(one, input, scope)])) };
}
