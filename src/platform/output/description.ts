/** What a file records of a run's input, beside its header. */
import type { Seed } from "../../numerics/index.ts";
import { automaton } from "../processes/automaton/process.ts";
import { bed } from "../processes/bed/process.ts";
import { disintegration } from "../processes/disintegration/process.ts";
import { lithification } from "../processes/lithification/process.ts";
import { has, type Setup, settingsOf } from "../processes/process.ts";
import { production } from "../processes/production/process.ts";
import { transport } from "../processes/transport/process.ts";
import type { Attributes } from "../record/run.ts";

/** The seed that the automaton's start was drawn from, if it was. */
export function seedOf(setup: Setup): Seed | undefined {
  return has(setup, automaton) ? (settingsOf(setup, automaton).seed ?? undefined) : undefined;
}

export function savesActiveLayer(setup: Setup): boolean {
  return has(setup, transport) && settingsOf(setup, transport).save_active_layer;
}

export function inputAttributes(setup: Setup): Attributes {
  const { model, physics, time, box } = setup;
  const wear = has(setup, disintegration) ? settingsOf(setup, disintegration) : null;
  const lithification_time = has(setup, lithification) ? settingsOf(setup, lithification).lithification_time : null;
  const seed = seedOf(setup);
  return {
    t0: time.t0,
    grid_size_x: box.nx,
    grid_size_y: box.ny,
    phys_scale: box.dx,
    ...(wear && { intertidal_zone: wear.intertidal_zone, disintegration_rate: wear.disintegration_rate }),
    ...(lithification_time !== null && { lithification_time }),
    model,
    physics,
    ...(seed !== undefined && { seed }),
  };
}

/** The initial sediment is a field for each facies. */
export function inputArrays(setup: Setup): { insolation: Float64Array; initial_sediment?: Float64Array[] } {
  return {
    insolation: settingsOf(setup, production).insolation,
    initial_sediment: has(setup, bed) ? settingsOf(setup, bed).facies.map((one) => one.initial_sediment) : undefined,
  };
}
