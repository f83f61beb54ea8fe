import { z } from "zod";
import * as core from "../../coupling/index.ts";
import { adm } from "../adm/values.ts";
import { operation } from "../runtime/operation.ts";
import { vector } from "../values/common.ts";
import { cellParams, withRun } from "./cell-values.ts";

const depth = z.object({ kind: z.literal("table"), x: vector, y: vector });

const stepFields = { kind: z.literal("discrete_gradient"), bounds: vector };
const facies = z.object({ ...stepFields, vals: z.array(z.string()), outval: z.string() });
const shares = z.record(z.string(), z.object({ ...stepFields, vals: vector, outval: z.number() }));

export const columnFunctions = operation({
  name: "platform.column_functions",
  summary: "The age-depth model, water depth and facies of cells of a run, as functions of time and of height.",
  description:
    "An entry for each label. Each function serves as it is as a gradient or a taphonomic condition. In height, only " +
    "the preserved sediment counts, with the depth at which the model made it. In time, the facies is the one being laid " +
    'down, even if it is eroded later, and "none" while nothing is. Times are in Myr, and lengths in m.',
  cites: ["carbokitten"],
  params: cellParams(core.NO_TOLERANCES),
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
  run: (params, context) => withRun(params, context, (run) => core.columnFunctions(run, params, context)),
  units: () => ({ t: "Myr", h: "m" }),
});
