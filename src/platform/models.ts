import { automaton } from "./processes/automaton/process.ts";
import { bed } from "./processes/bed/process.ts";
import { denudation } from "./processes/denudation/process.ts";
import { deposition } from "./processes/deposition/process.ts";
import { disintegration } from "./processes/disintegration/process.ts";
import { flooding } from "./processes/flooding/process.ts";
import { lithification } from "./processes/lithification/process.ts";
import { production } from "./processes/production/process.ts";
import { starvation } from "./processes/starvation/process.ts";
import { transport } from "./processes/transport/process.ts";

/** A model is its processes, in the order in which they act in a step. Its input has their parameters. */
export const MODELS = {
  bs92: [flooding, production, deposition],
  cap: [flooding, automaton, production, deposition],
  without_ca: [flooding, production, bed, disintegration, transport, lithification],
  alcap: [flooding, automaton, production, starvation, bed, disintegration, transport, lithification],
  with_denudation: [flooding, automaton, production, bed, disintegration, transport, lithification, denudation],
} as const;

export type ModelName = keyof typeof MODELS;

export const MODEL_NAMES = Object.keys(MODELS) as ModelName[];

export type BuiltIn = (typeof MODELS)[ModelName][number];

export type ProcessName = BuiltIn["name"];
