import { z } from "zod";
import { checkNoneNegative, InputError } from "../../base/index.ts";
import { positionsByTaxon } from "../../paleo/index.ts";
import { fossils } from "../adm/fossilsim-values.ts";
import { bySpecies } from "../assemblage/values.ts";
import { operation } from "../runtime/operation.ts";
import { listOf, vector } from "../values/common.ts";
import { drawFigure, figureParams, figureResult, plotParams } from "../values/figure.ts";
import { checkPaired } from "../values/figure-data.ts";

import { fossilRecord } from "./occurrences.ts";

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

const MOST_SECTIONS = 6;

export const plotOccurrences = operation({
  name: "paleo.plot_occurrences",
  summary: "Draw a range chart for each section, with confidence intervals and the true levels of extinction.",
  description: "The taxa that a section holds stand in the order of their last occurrences.",
  cites: ["strauss1989"],
  params: z.strictObject({
    x: fossilRecord.describe("The result of paleo.simulate_occurrences."),
    sections: listOf(z.string())
      .nullish()
      .describe(`The names of the sections; by default the first ${MOST_SECTIONS}.`),
    ...plotParams,
  }),
  result: figureResult,
  example: {
    x: {
      kind: "fossil_record",
      taxa: ["Bolivina"],
      sections: ["quarry"],
      occurrences: { taxon: [1, 1, 1], section: [1, 1, 1], t: [1, 2, 4], h: [1, 2, 4] },
      ranges: {
        ...{ taxon: [1], section: [1], n: [3], first_h: [1], last_h: [4], first_t: [1], last_t: [4] },
        ...{ h_orig: [0], h_ext: [5], ci_low: [-2], ci_high: [7] },
        ...{ first_offset_h: [1], last_offset_h: [1], first_offset_t: [1], last_offset_t: [1] },
      },
      confidence: 0.75,
    },
  },
  draws: (x) => (x.kind === "fossil_record" ? { x } : undefined),
  async run({ x, sections, ...look }, context) {
    for (const name of ["occurrences", "ranges"] as const) {
      checkPaired(Object.fromEntries(Object.entries(x[name]).map(([key, values]) => [`x.${name}.${key}`, values])));
    }
    const chosen = sections?.map((name) => {
      if (x.sections.includes(name)) return x.sections.indexOf(name);
      throw new InputError("sections", `"${name}" is none of the sections: ${x.sections.join(", ")}.`);
    });
    const shown = chosen ?? [...x.sections.keys()].slice(0, MOST_SECTIONS);
    if (shown.length === 0) throw new InputError("sections", "needs at least one section.");
    const { occurrencesFigure } = await import("../../plots/index.ts");
    return drawFigure(occurrencesFigure(x, shown), look, context);
  },
});
