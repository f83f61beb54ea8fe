import { z } from "zod";
import type { Units } from "../../base/index.ts";
import { describeRun, writeRun } from "../../formats/carbokitten/index.ts";
import { toJsonValue } from "../../formats/wire/index.ts";
import type { ModelOptions } from "../../platform/index.ts";
import {
  MODEL_NAMES,
  modelInput,
  PHYSICS,
  type RunSummary,
  recordFields,
  resolveSets,
  resolveSetup,
  runModel as runInMemory,
  seedOf,
  simulation,
} from "../../platform/index.ts";
import { type Context, operation } from "../runtime/operation.ts";
import { matrix, ndarray, outputPath, seedValue } from "../values/common.ts";
import { atCells, atSteps, overDepths, productionOverDepths } from "./needs.ts";
import { HEADER, HEADER_UNITS, integerMatrix, keptSet } from "./record-values.ts";
import { schemaOf } from "./schema-of.ts";

async function runToFile(
  options: ModelOptions,
  path: string,
  compression: number,
  context: Context,
): Promise<RunSummary> {
  const setup = resolveSetup(options, context);
  const sets = resolveSets(options.input.output, setup);
  const repeat = { ...options, physics: setup.physics, seed: seedOf(setup), compression };
  const description = { ...describeRun(setup, sets), parameters: JSON.stringify(toJsonValue(repeat)) };
  return writeRun({ file: context.files.output(path), description, compression }, async (sink) => {
    const run = simulation(setup, sets, sink, context);
    while (!run.done) {
      run.step();
      if (sink.isBehind) await sink.catchUp();
    }
    return run.summary();
  });
}

const budget = z.object({
  initial: z.number(),
  produced: z.number(),
  deposited: z.number(),
  in_transit: z.number(),
  lost_at_edges: z.number(),
  lost_in_transfer: z.number(),
  denuded: z.number(),
  unexplained: z.number(),
});

const UNITS: Units = {
  ...HEADER_UNITS,
  ...Object.fromEntries([...recordFields(true), "sediment_height"].map((field) => [field, "m"])),
  ...Object.fromEntries(Object.keys(budget.shape).map((field) => [field, "m^3"])),
};

export const runModel = operation({
  name: "platform.run_model",
  summary: "Grows a carbonate platform with one of CarboKitten's five models.",
  description:
    'Plain numbers are in m and Myr; text such as "200 yr" or "50 m/yr" carries its own unit. ' +
    "A matrix over the grid has a row for each x. The budget is in m³.",
  cites: ["carbokitten"],
  params: z.strictObject({
    model: z.enum(MODEL_NAMES).describe("Which processes act."),
    input: schemaOf(modelInput).describe("The grid (box), time, facies, forcing and output sets."),
    seed: seedValue.optional().describe("Fixes the automaton's start. Without it a seed is drawn."),
    path: outputPath.nullish().describe("An HDF5 file for the output sets, which then are not in the result."),
    physics: z
      .enum(PHYSICS)
      .nullish()
      .describe('By default "carbokitten", which keeps its numbers; "corrected" remedies its known faults.'),
    compression: z.int().min(0).max(9).default(3).describe("Of the file: from 0, none and fastest, to 9."),
  }),
  result: z.object({
    header: z.object(HEADER),
    data_sets: z.record(z.string(), keptSet).optional(),
    path: z.string().optional(),
    state: z.object({
      step: z.int(),
      sediment_height: matrix,
      ca: integerMatrix.optional(),
      ca_priority: z.array(z.int()).optional(),
      active_layer: ndarray.optional(),
    }),
    budget,
    seed: seedValue.optional(),
  }),
  example: {
    model: "cap",
    input: {
      box: { boundary: "coast", grid_size: [20, 10], phys_scale: "150 m" },
      time: { dt: "200 yr", steps: 100 },
      initial_topography: { kind: "ramp", slope_x: -0.01 },
      insolation: "400 W/m^2",
      facies: [
        {
          production: {
            kind: "benthic_production",
            maximum_growth_rate: "400 m/Myr",
            extinction_coefficient: "0.1 m^-1",
            saturation_intensity: "60 W/m^2",
          },
        },
      ],
      output: { well: { slice: [5, 5], write_interval: 10 } },
    },
    seed: 1,
  },
  needs: {
    "input.sea_level": atSteps,
    "input.insolation": atSteps,
    "input.initial_topography": atCells,
    "input.facies.*.initial_sediment": atCells,
    "input.facies.*.production": productionOverDepths,
    "input.facies.*.wave_velocity": overDepths,
  },
  check(options) {
    // The run itself gives the warnings.
    resolveSets(options.input.output, resolveSetup(options, { progress: () => {}, warn: () => {} }));
  },
  async run({ path, compression, ...options }, context) {
    return path == null
      ? runInMemory(options, context)
      : { path, ...(await runToFile(options, path, compression, context)) };
  },
  units: () => UNITS,
});
