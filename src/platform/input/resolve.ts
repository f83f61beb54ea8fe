import { defaultMonitor, InputError, inBaseUnit, type Monitor } from "../../base/index.ts";
import { resolveActiveLayer } from "./active-layer.ts";
import { resolveAutomaton, resolveRules } from "./automaton.ts";
import { nonNegative, oneOf, positive, wholeNumber } from "./checks.ts";
import { resolveDenudation, resolveRock } from "./denudation.ts";
import { resolveField, resolveThickness } from "./field.ts";
import { refuseConstantBoundary, resolveBox } from "./grid.ts";
import {
  checkFields,
  type FaciesInput,
  type Input,
  type ModelOptions,
  WITH_ACTIVE_LAYER,
  WITH_AUTOMATON,
} from "./input.ts";
import { type Lighting, resolveProduction } from "./production.ts";
import { isListed, resolveInsolation, resolveSeries } from "./series.ts";
import {
  type Box,
  type Facies,
  MODEL_NAMES,
  MOST_FACIES,
  PHYSICS,
  type Physics,
  type Rock,
  type Setup,
  type Time,
} from "./setup.ts";
import { resolveWaves } from "./waves.ts";

const MOST_STEPS = 20_000_000;

/** In Myr. */
const AGE_OF_EARTH = 4600;
/** The state has to fit in WebAssembly's memory. */
const MOST_STATE_BYTES = 2e9;
/** Roughly how many fields the model keeps for each facies, and once more for itself, beside the buffer. */
const WORKING_FIELDS = 12;

const NO_ROCK: Rock = { reactive_surface: 0, mass_density: 0, infiltration_coefficient: 0, erodibility: 0 };

function physicsOf({ physics, input }: ModelOptions): Physics {
  if (physics != null && input.physics != null && physics !== input.physics) {
    throw new InputError("physics", `is "${physics}", but input.physics is "${input.physics}"; give it once`);
  }
  return oneOf(physics ?? input.physics ?? "carbokitten", PHYSICS, "physics");
}

export function resolveTime({ t0, dt, steps }: Input["time"]): Time {
  const time = {
    t0: inBaseUnit(t0 ?? 0, "time", "input.time.t0"),
    dt: positive(dt, "time", "input.time.dt"),
    steps: wholeNumber(steps, "input.time.steps", 0, MOST_STEPS),
  };
  if (Number.isFinite(time.t0 + time.steps * time.dt)) return time;
  throw new InputError("input.time.dt", `is too large: ${steps} steps of ${dt} never end`);
}

function checkStateSize({ nx, ny }: Box, facies: number, layers: number): void {
  if (facies > MOST_FACIES) throw new InputError("input.facies", `has ${facies} entries; the most is ${MOST_FACIES}`);
  const bytes = 8 * nx * ny * (facies * layers + (facies + 1) * WORKING_FIELDS);
  if (bytes <= MOST_STATE_BYTES) return;
  throw new InputError(
    "input.box.grid_size",
    `${nx} × ${ny} cells of ${facies} facies need ${Number((bytes / 1e9).toPrecision(2))} GB, and the most is ` +
      `${MOST_STATE_BYTES / 1e9} GB; use fewer cells${layers > 0 ? " or a smaller sediment_buffer_size" : ""}`,
  );
}

function resolveFacies(
  input: FaciesInput,
  box: Box,
  lighting: Lighting,
  hasRock: boolean,
  name: string,
  monitor: Monitor,
): Facies {
  const { minimum_production: minimum } = input;
  return {
    name: input.name ?? null,
    production: resolveProduction(
      input.production ?? { kind: "no_production" },
      lighting,
      `${name}.production`,
      monitor,
    ),
    ...resolveRules(input, name),
    minimum_production: minimum == null ? null : nonNegative(minimum, "rate", `${name}.minimum_production`),
    transport_coefficient: nonNegative(input.transport_coefficient ?? 0, "rate", `${name}.transport_coefficient`),
    wave_velocity: resolveWaves(input.wave_velocity ?? [0, 0], `${name}.wave_velocity`),
    initial_sediment: resolveThickness(input.initial_sediment ?? 0, box, `${name}.initial_sediment`, monitor),
    ...(hasRock ? resolveRock(input, name) : NO_ROCK),
  };
}

/** Checks a run's input, fills in its defaults, and evaluates its forcing. */
export function resolveSetup(options: ModelOptions, monitor: Monitor = defaultMonitor): Setup {
  const { input } = options;
  const model = oneOf(options.model, MODEL_NAMES, "model");
  checkFields(options);
  const physics = physicsOf(options);
  const box = resolveBox(input.box, "input.box");
  const time = resolveTime(input.time);
  if (time.steps * time.dt > AGE_OF_EARTH) {
    monitor.warn(
      `input.time.dt is ${time.dt} Myr, so the run lasts longer than the Earth has. ` +
        'A plain number is in Myr; text such as "200 yr" carries its unit.',
    );
  }
  const active_layer = WITH_ACTIVE_LAYER.includes(model)
    ? resolveActiveLayer(input, input.facies.length, monitor)
    : null;
  if (active_layer) refuseConstantBoundary(box, "input.box");
  checkStateSize(box, input.facies.length, active_layer?.sediment_buffer_size ?? 0);

  const seaUse = { name: "input.sea_level", dimension: "length", entries: time.steps + 1 } as const;
  const insolation = resolveInsolation(input.insolation, time, monitor);
  const lighting = {
    physics,
    least_insolation: insolation.reduce((a, b) => Math.min(a, b)),
    greatest_insolation: insolation.reduce((a, b) => Math.max(a, b)),
  };
  const denudation = input.denudation ? resolveDenudation(input.denudation, "input.denudation", monitor) : null;
  const facies = input.facies.map((given, f) =>
    resolveFacies(given, box, lighting, denudation !== null, `input.facies[${f + 1}]`, monitor),
  );
  return {
    model,
    physics,
    tag: input.tag ?? "untagged run",
    box,
    time,
    sea_level: resolveSeries(input.sea_level ?? 0, seaUse, time, monitor).slice(0, time.steps + 1),
    insolation: isListed(input.insolation) ? insolation : insolation.slice(0, time.steps),
    initial_topography: resolveField(input.initial_topography ?? 0, box, "input.initial_topography", monitor),
    subsidence_rate: inBaseUnit(input.subsidence_rate ?? 0, "rate", "input.subsidence_rate"),
    facies,
    automaton: WITH_AUTOMATON.includes(model) ? resolveAutomaton(input, box, facies, options.seed) : null,
    active_layer,
    denudation,
  };
}
