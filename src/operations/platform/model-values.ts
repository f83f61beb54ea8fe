/** Schemas of the platform model's input. The core fills in the defaults, and knows which model has which field. */
import { z } from "zod";
import { BOUNDARY_NAMES, PHYSICS, SOLVERS } from "../../platform/index.ts";
import { listOf, matrix } from "../values/common.ts";
import { field, kind, pairOf, production, quantity, series, waveVelocity } from "./forcing-values.ts";
import { slice } from "./record-values.ts";

const length = quantity("length");
const time = quantity("time");
const rate = quantity("rate");
const count = z.int().min(1);

export const physics = z.enum(PHYSICS);

export const boundary = z
  .union([z.enum(BOUNDARY_NAMES), kind("constant", { value: z.int().nullish() })])
  .meta({ id: "Boundary" });

export const box = z.strictObject({ boundary, grid_size: pairOf(count), phys_scale: length }).meta({ id: "Box" });

export const denudation = z
  .discriminatedUnion("kind", [
    kind("no_denudation", {}),
    kind("empirical_denudation", { precip: rate }),
    kind("physical_erosion", {}),
    kind("dissolution", {
      temp: quantity("temperature"),
      precip: rate,
      pco2: quantity("pressure"),
      reactionrate: rate,
    }),
  ])
  .meta({ id: "Denudation" });

export const RULES = {
  viability_range: pairOf(z.int()).nullish().describe("Neighbours with which it survives; by default [4, 10]."),
  activation_range: pairOf(z.int()).nullish().describe("Neighbours with which it settles; by default [6, 10]."),
  active: z.boolean().nullish().describe("If false, it takes no part in the automaton and produces everywhere."),
};

export const ROCK = {
  reactive_surface: quantity("inverse length").nullish().describe("m²/m³."),
  mass_density: quantity("density").nullish().describe("kg/m³."),
  infiltration_coefficient: z.number().nullish().describe("From 0 to 1."),
  erodibility: rate.nullish().describe("m/Myr."),
};

const facies = z.strictObject({
  name: z.string().nullish(),
  production: production.nullish().describe("By default none."),
  ...RULES,
  minimum_production: rate.nullish().describe("Where it grows more slowly, in m/Myr, it dies."),
  transport_coefficient: rate.nullish().describe("Speed down a slope of 1, in m/Myr; by default 0."),
  wave_velocity: waveVelocity.nullish().describe("m/Myr; by default [0, 0]."),
  initial_sediment: field.nullish().describe("m; by default 0."),
  ...ROCK,
});

export const modelInput = z.strictObject({
  tag: z.string().nullish().describe("The name of the run."),
  physics: physics.nullish(),
  box,
  time: z.strictObject({ t0: time.nullish(), dt: time, steps: z.int().min(0) }),
  facies: listOf(facies),
  insolation: series("light intensity").describe("W/m², never negative."),
  sea_level: series("length").nullish().describe("m; by default 0."),
  initial_topography: field.nullish().describe("m, positive upwards; by default 0."),
  subsidence_rate: rate.nullish().describe("m/Myr; by default 0."),
  output: z
    .record(z.string(), z.strictObject({ slice: slice.nullish(), write_interval: count.nullish() }))
    .nullish()
    .describe('Output sets by name; by default "full", every cell at every step.'),
  ca_interval: count.nullish().describe("Steps to a generation of the automaton; by default 1."),
  initial_ca: matrix.nullish().describe("Facies numbers, and 0 for an empty cell; by default drawn from the seed."),
  sediment_buffer_size: count.nullish().describe("Layers; by default 50."),
  depositional_resolution: length.nullish().describe("The thickness of a layer; by default 0.5 m."),
  disintegration_rate: rate.nullish().describe("By default 50 m/Myr."),
  disintegration_transfer: matrix.nullish().describe("Row g, column f: the share of facies f that is reworked as g."),
  lithification_time: time.nullish().describe("The half-life of loose sediment; by default all settles at once."),
  intertidal_zone: length.nullish().describe("Ground this far above sea level is reworked too; by default 0."),
  transport_solver: z.enum(SOLVERS).nullish(),
  transport_substeps: z.union([z.literal("adaptive"), count]).nullish(),
  save_active_layer: z.boolean().nullish(),
  denudation: denudation.nullish(),
});
