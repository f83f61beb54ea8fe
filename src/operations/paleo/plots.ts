import { z } from "zod";
import { checkNoneNegative } from "../../base/index.ts";
import { positionsByTaxon } from "../../paleo/index.ts";
import { fossils } from "../adm/fossilsim-values.ts";
import { bySpecies } from "../assemblage/values.ts";
import { operation } from "../runtime/operation.ts";
import { vector } from "../values/common.ts";
import { drawFigure, figureParams, figureResult } from "../values/figure.ts";
import { checkPaired } from "../values/figure-data.ts";

const xlab = z.string().default("Time or height").describe("The title of the axis of positions, with its unit.");

export const plotPaleoTs = operation({
  name: "paleo.plot_paleo_ts",
  summary: "Draw the mean trait value of each sample, with its standard error.",
  cites: ["stratpal"],
  params: z.strictObject({
    x: z
      .looseObject({
        kind: z
          .string()
          .refine(
            (kind) => kind === "paleo_ts",
            'must be "paleo_ts"; summarise specimens with paleo.reduce_to_paleo_ts',
          ),
        mm: vector,
        vv: vector,
        nn: vector,
        tt: vector,
        start_age: z.number().nullish(),
        time_dir: z.enum(["increasing", "decreasing"]).optional(),
      })
      .describe("Summaries of samples, from paleo.reduce_to_paleo_ts."),
    xlab,
    ylab: z.string().default("Trait value").describe("The title of the axis of trait values."),
    ...figureParams,
  }),
  result: figureResult,
  example: { x: { kind: "paleo_ts", mm: [1, 1.4, 1.2], vv: [0.2, 0.3, 0.2], nn: [10, 12, 9], tt: [0, 1, 3] } },
  draws: (x) => (x.kind === "paleo_ts" ? { x } : undefined),
  async run({ x, xlab, ylab, ...look }, context) {
    checkPaired({ "x.tt": x.tt, "x.mm": x.mm, "x.vv": x.vv, "x.nn": x.nn });
    checkNoneNegative("x.vv", x.vv);
    checkNoneNegative("x.nn", x.nn);
    const { meansPanel } = await import("../../plots/index.ts");
    return drawFigure({ panels: [meansPanel(x, { title: xlab }, { title: ylab })] }, look, context);
  },
});

const isFossils = (x: { kind?: unknown }): x is z.output<typeof fossils> => x.kind === "fossils";

export const plotRanges = operation({
  name: "paleo.plot_ranges",
  summary: "Draw a range chart: each taxon's occurrences, from its first to its last.",
  cites: ["stratpal"],
  params: z.strictObject({
    x: z
      .union([fossils, bySpecies(vector)])
      .describe("Fossils, or the times or heights of each taxon's occurrences by its name."),
    xlab,
    ...figureParams,
  }),
  result: figureResult,
  example: { x: { Bolivina: [0.5, 2, 3.5], Elphidium: [1, 1.5, 6, 7] }, xlab: "Height [m]" },
  draws: (x) => (isFossils(x) ? { x } : undefined),
  async run({ x, xlab, ...look }, context) {
    const { rangePanel } = await import("../../plots/index.ts");
    const taxa = isFossils(x) ? [...positionsByTaxon(x)] : Object.entries(x);
    const height = Math.min(1600, Math.max(240, 110 + 18 * taxa.length));
    return drawFigure({ panels: [rangePanel(taxa, { title: xlab })], height }, look, context);
  },
});
