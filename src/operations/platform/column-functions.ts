import { z } from "zod";
import { InputError } from "../../base/index.ts";
import * as core from "../../coupling/index.ts";
import { readRun } from "../../formats/carbokitten/index.ts";
import { adm } from "../adm/values.ts";
import { operation } from "../runtime/operation.ts";
import { inputPath, listOf, vector } from "../values/common.ts";
import { HEADER, keptSet, locationFields, originField } from "./record-values.ts";

const run = z.object({ header: z.object(HEADER), data_sets: z.record(z.string(), keptSet).optional() });

const depth = z.object({ kind: z.literal("table"), x: vector, y: vector });

const stepFields = { kind: z.literal("discrete_gradient"), bounds: vector };
const facies = z.object({ ...stepFields, vals: z.array(z.string()), outval: z.string() });
const shares = z.record(z.string(), z.object({ ...stepFields, vals: vector, outval: z.number() }));

export const columnFunctions = operation({
  name: "platform.column_functions",
  summary: "The age-depth model, water depth and facies of cells of a run, as functions of time and of height.",
  description:
    "An entry for each label. Each function serves as it is as a gradient or a taphonomic condition. In height, only " +
    "the preserved sediment counts, with the depth at which it was laid down. In time, the facies is the one being laid " +
    'down, even if it is eroded later, and "none" while nothing is. Times are in Myr, and lengths in m.',
  cites: ["carbokitten"],
  params: z.strictObject({
    path: inputPath.nullish().describe("An HDF5 file written by `platform.run_model`, or by CarboKitten 0.3 or later."),
    run: run.nullish().describe("In place of `path`: the result of `platform.run_model`, with its output sets."),
    ...locationFields,
    facies_names: listOf(z.string())
      .nullish()
      .describe('A distinct name for each facies; by default its `name` in the run, or else "f1", "f2", ….'),
    ...originField,
  }),
  result: z.record(
    z.string(),
    z.object({
      adm,
      water_depth_in_time: depth,
      water_depth_in_height: depth,
      facies_in_time: facies,
      facies_in_height: facies,
      facies_shares_in_time: shares,
      facies_shares_in_height: shares,
    }),
  ),
  example: { path: "data/platform.h5", locations: [[3, 2]], labels: ["lagoon"] },
  run({ path, run, ...options }, context) {
    if (path && run) throw new InputError("run", "cannot be given together with `path`; give one of them");
    if (path)
      return readRun(context.files.input(path), (file) => core.columnFunctions(file, options, context), options);
    if (!run) throw new InputError("path", "is needed, or else `run`: the result of platform.run_model");
    const { header, data_sets } = run;
    if (!data_sets) throw new InputError("run", "has no output sets. If they went to a file, give that as `path`.");
    return core.columnFunctions({ header, data_sets }, options, context);
  },
  units: () => ({ t: "Myr", h: "m" }),
});
