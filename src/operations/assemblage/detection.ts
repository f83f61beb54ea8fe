import { z } from "zod";
import * as assemblage from "../../assemblage/index.ts";
import { operation } from "../runtime/operation.ts";
import { anyNumber, matrix, tableOf, vector } from "../values/common.ts";

/** A quantile comes as a list of one. */
const envelope = vector
  .refine((values) => values.length === 1 && !Number.isNaN(values[0]), "must be one number")
  .transform(([value]) => value)
  .nullish();

export const scoreDetection = operation({
  name: "assemblage.score_detection",
  summary: "Whether a simulated record shows its event: a sample that overlaps it scores outside the background.",
  cites: ["belanger2023"],
  params: z.strictObject({
    sim_record: z
      .object({
        sample_properties: tableOf({ event_id: vector.optional(), score_dca1_recovered: vector }),
        sim_gradient_change_out: z.object({ event_start_end_times: matrix }).optional(),
      })
      .describe("A result of simulate_fossil_assemblage_series."),
    bg_upper_envelope: envelope.describe(
      "The score above which a sample has left the background, as from simulate_gradient_quantile.",
    ),
    bg_lower_envelope: envelope.describe("The score below which it has, for an excursion down the gradient."),
  }),
  result: z.object({
    detected: z.number().describe("The share of the record's events that were detected: 0 or 1 for a single one."),
    event_samples: z.int().describe("How many samples overlap an event."),
    max_score: anyNumber.describe("The highest score among them."),
    min_score: anyNumber.describe("The lowest."),
  }),
  example: {
    sim_record: {
      sample_properties: { event_id: [null, 1, 1, null], score_dca1_recovered: [-1, -0.4, 0.3, -0.9] },
      sim_gradient_change_out: { event_start_end_times: [[90, 30]] },
    },
    bg_upper_envelope: -0.8,
  },
  run: (params) => assemblage.scoreDetection(params),
});
