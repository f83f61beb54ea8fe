import { z } from "zod";
import * as core from "../../adm/index.ts";
import { operation } from "../runtime/operation.ts";
import { anyNumber } from "../values/common.ts";
import { SECTION } from "./examples.ts";
import { adm, ddc, multiadm, sac, sectionPair } from "./values.ts";

const label = z.string().nullable();

const modelSummary = z.object({
  total_duration: z.number(),
  total_thickness: z.number(),
  completeness: anyNumber.optional(),
  hiat_no: z.number().optional(),
  t_unit: label,
  l_unit: label,
});

const ddcSummary = z.object({
  section_names: sectionPair(z.string()),
  total_thicknesses: sectionPair(anyNumber),
  l_units: sectionPair(label),
});

export const summary = operation({
  name: "adm.summary",
  summary: "Duration, thickness, completeness and number of hiatuses.",
  description:
    "For an ensemble each is the median over its members. An accumulation curve has no completeness or hiatuses, " +
    "and a depth-depth curve gives its sections' names, thicknesses and units.",
  cites: ["admtools"],
  params: z.strictObject({
    object: z
      .discriminatedUnion("kind", [adm, sac, multiadm, ddc])
      .describe("Age-depth model, accumulation curve, ensemble or depth-depth curve."),
  }),
  result: z.union([modelSummary, ddcSummary]),
  example: { object: SECTION },
  run: ({ object }) => core.summary(object),
  units: ({ object }) =>
    object.kind === "ddc" ? {} : { total_duration: object.t_unit, total_thickness: object.l_unit },
});
