/** The state of a platform, which a run gives and a later one takes back. */
import { z } from "zod";
import { PHYSICS } from "../../platform/index.ts";
import { listOf, matrix, ndarray, seedValue, vector } from "../values/common.ts";
import { integerMatrix } from "./record-values.ts";

const restart = z
  .object({
    format_version: z.int(),
    model: z.string(),
    physics: z.enum(PHYSICS),
    time: z.number(),
    phys_scale: z.number(),
    seed: seedValue.optional(),
    subsidence: matrix,
    surplus: matrix.optional(),
    rock: ndarray,
    ledger: z.object({
      initial: z.number(),
      produced: z.number(),
      lost_at_edges: z.number(),
      lost_in_transfer: z.number(),
      denuded: z.number(),
    }),
    buffer: z
      .object({
        sediment_buffer_size: z.int(),
        depositional_resolution: z.number(),
        top: ndarray,
        held: matrix,
        beneath: vector,
      })
      .optional(),
  })
  .meta({ id: "PlatformRestart", description: "The rest of what a run needs to go on; only with `until`." });

export const platformState = z
  .object({
    step: z.int(),
    sediment_height: matrix,
    ca: integerMatrix.optional(),
    ca_priority: listOf(z.int()).optional(),
    active_layer: ndarray.optional(),
    restart: restart.optional(),
  })
  .meta({ id: "PlatformState", description: "A platform after some steps, as `platform.run_model` gives it." });
