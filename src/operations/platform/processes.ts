/** The platform model's processes one at a time, in CarboKitten's physics. */

import { z } from "zod";
import { InputError } from "../../base/index.ts";
import type { Box } from "../../platform/index.ts";
import {
  activeFacies,
  type BoxInput,
  checkOutside,
  nonNegative,
  quantities,
  refuseConstantBoundary,
  resolveBoundary,
  resolveBox,
  resolveDenudation,
  resolveField,
  resolveOccupation,
  resolveProduction,
  resolveRock,
  resolveRules,
  resolveThickness,
  resolveWaves,
  single,
  toMatrix,
} from "../../platform/index.ts";
import { operation } from "../runtime/operation.ts";
import { listOf, matrix, vector } from "../values/common.ts";
import { production, quantity, quantityMatrix, quantityVector, waveVelocity } from "./forcing-values.ts";
import { boundary, box, denudation as denudationLaw, ROCK, RULES } from "./model-values.ts";
import { productionAtDepths, wavesAroundDepths } from "./needs.ts";
import { integerMatrix } from "./record-values.ts";

const gridBox = box.describe("The grid: boundary, grid_size and phys_scale.");
const waterDepth = quantityMatrix.describe("In m, with a row for each x.");
const occupation = matrix.describe("The facies in each cell, counted from 1; 0 is empty.");

const EXAMPLE = {
  box: { boundary: "coast", grid_size: [3, 1], phys_scale: "50 m" },
  water_depth: [[-4], [-1], [3]],
} as const;

function openBox(input: BoxInput): Box {
  const resolved = resolveBox(input, "box");
  refuseConstantBoundary(resolved, "box");
  return resolved;
}

export const productionProfile = operation({
  name: "platform.production_profile",
  summary: "The growth rate of a facies at given water depths, in m/Myr, before it is capped at sea level.",
  cites: ["carbokitten"],
  params: z.strictObject({
    production: production.describe("The production curve."),
    insolation: quantity("light intensity").describe("In W/m²."),
    water_depth: quantityVector.describe("In m."),
  }),
  result: vector,
  example: {
    production: { kind: "benthic_production", maximum_growth_rate: 500, extinction_coefficient: 0.8 },
    insolation: 400,
    water_depth: [1, 5, 10],
  },
  needs: { production: productionAtDepths },
  run({ production, insolation, water_depth }, context) {
    const light = nonNegative(insolation, "light intensity", "insolation");
    const lighting = { physics: "carbokitten", least_insolation: light, greatest_insolation: light } as const;
    const { rate } = resolveProduction(production, lighting, "production", context);
    return quantities(water_depth, "length", "water_depth").map((depth) => rate(light, depth));
  },
  units: () => ({ value: "m/Myr" }),
});

export const stepCa = operation({
  name: "platform.step_ca",
  summary: "Runs the cellular automaton of the facies for some generations (Burgess 2013).",
  cites: ["carbokitten"],
  params: z.strictObject({
    boundary: boundary.describe("What lies beyond the edges of the grid."),
    facies: listOf(z.strictObject(RULES)).describe("Each facies' viability_range, activation_range and active."),
    ca: occupation,
    ca_priority: listOf(z.int()).nullish().describe("The order in which the active facies claim an empty cell."),
    steps: z.int().min(0).default(1).describe("The number of generations."),
  }),
  result: z.object({ ca: integerMatrix, ca_priority: z.array(z.int()) }),
  example: {
    boundary: "periodic",
    facies: [{}, {}],
    ca: [
      [1, 0, 2],
      [0, 1, 0],
      [2, 0, 0],
    ],
  },
  run({ boundary, facies, ca, ca_priority, steps }, context) {
    if (facies.length === 0) throw new InputError("facies", "needs at least one facies");
    if (ca.data.length === 0) throw new InputError("ca", "needs at least one cell");
    const grid = { boundary: resolveBoundary(boundary, "boundary"), nx: ca.shape[0], ny: ca.shape[1] };
    const rules = facies.map((given, f) => resolveRules(given, `facies[${f + 1}]`));
    const active = activeFacies(rules);
    checkOutside(grid.boundary, active, "boundary");
    if (ca_priority && String(ca_priority.toSorted((a, b) => a - b)) !== String(active)) {
      throw new InputError("ca_priority", `must hold each active facies once: ${active.join(", ")}`);
    }
    const start = { ca: resolveOccupation(ca, grid, active, "ca"), priority: ca_priority ?? null };
    const end = single.stepAutomaton(grid, rules, start, steps, context);
    return { ca: toMatrix(end.ca, grid), ca_priority: end.ca_priority };
  },
});

export const transport = operation({
  name: "platform.transport",
  summary: "How fast slope and waves change the thickness of loose sediment, in m/Myr (Paola et al. 1992).",
  cites: ["carbokitten"],
  params: z.strictObject({
    box: gridBox,
    concentration: quantityMatrix.describe("The thickness of loose sediment in m, with a row for each x."),
    water_depth: waterDepth,
    transport_coefficient: quantity("rate").prefault(0).describe("The speed down a slope of 1, in m/Myr."),
    wave_velocity: waveVelocity.prefault([0, 0]).describe("In m/Myr: a pair for x and y, or a curve over depth."),
  }),
  result: matrix,
  example: { ...EXAMPLE, concentration: [[0], [1], [0]], transport_coefficient: "10 m/yr" },
  needs: { wave_velocity: wavesAroundDepths },
  run(params) {
    const grid = openBox(params.box);
    const facies = {
      transport_coefficient: nonNegative(params.transport_coefficient, "rate", "transport_coefficient"),
      wave_velocity: resolveWaves(params.wave_velocity, "wave_velocity"),
    };
    const concentration = resolveThickness(params.concentration, grid, "concentration");
    const depth = resolveField(params.water_depth, grid, "water_depth");
    return toMatrix(single.transportRate(grid, facies, concentration, depth), grid);
  },
  units: () => ({ value: "m/Myr" }),
});

export const denudation = operation({
  name: "platform.denudation",
  summary: "The slope of the ground in degrees, and how fast exposed rock is worn down, in m/Myr.",
  cites: ["carbokitten"],
  params: z.strictObject({
    box: gridBox,
    denudation: denudationLaw.describe("The law of denudation, with its climate."),
    facies: listOf(z.strictObject(ROCK)).describe(
      "Each facies' reactive_surface, mass_density, infiltration_coefficient and erodibility.",
    ),
    ca: occupation,
    water_depth: waterDepth,
  }),
  result: z.object({ slope: matrix, rate: matrix }),
  example: {
    ...EXAMPLE,
    denudation: { kind: "physical_erosion" },
    facies: [{ reactive_surface: 10, mass_density: 2730, infiltration_coefficient: 0.5, erodibility: "1 mm/yr" }],
    ca: [[1], [1], [0]],
  },
  run(params, context) {
    const grid = openBox(params.box);
    const law = resolveDenudation(params.denudation, "denudation", context);
    const rocks = params.facies.map((given, f) => resolveRock(given, `facies[${f + 1}]`));
    const numbers = rocks.map((_, f) => f + 1);
    const ca = resolveOccupation(params.ca, grid, numbers, "ca");
    const depth = resolveField(params.water_depth, grid, "water_depth");
    const { slope, rate } = single.denudationRate(grid, law, rocks, ca, depth);
    return { slope: toMatrix(slope, grid), rate: toMatrix(rate, grid) };
  },
  units: () => ({ slope: "degree", rate: "m/Myr" }),
});

export const redistribution = operation({
  name: "platform.redistribution",
  summary: "What each cell receives, in m, when eroded sediment is shared among the lower neighbours.",
  cites: ["carbokitten"],
  params: z.strictObject({
    box: gridBox,
    denudation_mass: quantityMatrix.describe("The thickness eroded from each cell in m, with a row for each x."),
    water_depth: waterDepth,
  }),
  result: matrix,
  example: { ...EXAMPLE, denudation_mass: [[0.2], [0.1], [0]] },
  run(params) {
    const grid = openBox(params.box);
    const eroded = resolveThickness(params.denudation_mass, grid, "denudation_mass");
    return toMatrix(single.redistribution(grid, eroded, resolveField(params.water_depth, grid, "water_depth")), grid);
  },
  units: () => ({ value: "m" }),
});
