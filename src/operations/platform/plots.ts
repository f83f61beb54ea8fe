import { z } from "zod";
import type { Monitor } from "../../base/index.ts";
import { readMeanInsolation, readRun } from "../../formats/carbokitten/index.ts";
import type { Run } from "../../platform/index.ts";
import type { Figure } from "../../plots/index.ts";
import type * as Plots from "../../plots/platform/index.ts";
import { type Context, operation } from "../runtime/operation.ts";
import { listOf } from "../values/common.ts";
import { drawFigure, figureResult, plotParams } from "../values/figure.ts";
import { originField, runPath, slice } from "./record-values.ts";

const group = z.string().nullish().describe("The data set. By default the most often written one that suits the plot.");

const cells = (what: string) => ({ path: runPath, group, slice: slice.nullish().describe(what) });
const SECTION = cells('The section, such as [":", 25]. By default a stored slice, or the middle row of a volume.');
const AREA = cells('The area, such as ["1:50", ":"]. By default all of a stored volume.');

const example = { path: "data/platform.h5" };

async function drawRun(
  params: z.output<z.ZodObject<typeof plotParams>> & { path: string } & Pick<Run, "subsidence_from">,
  context: Context,
  compose: (plots: typeof Plots, run: Run, monitor: Monitor) => Figure,
): Promise<z.output<typeof figureResult>> {
  const plots = await import("../../plots/platform/index.ts");
  // The panels of one figure read the same file, and would repeat each other's warnings.
  const warnings = new Set<string>();
  const monitor: Monitor = { warn: (message) => void warnings.add(message), progress: context.progress };
  const figure = await readRun(context.files.input(params.path), (run) => compose(plots, run, monitor), params);
  for (const message of warnings) context.warn(message);
  return drawFigure(figure, { ...params, path: undefined }, context);
}

export const plotSummary = operation({
  name: "platform.plot_summary",
  summary: "A run at a glance: sediment profile, topography, production, Wheeler diagram and sea level.",
  cites: ["carbokitten"],
  params: z.strictObject({ ...SECTION, ...plotParams, ...originField }),
  result: figureResult,
  example,
  draws: (run) => ("header" in run && typeof run.path === "string" ? { path: run.path } : undefined),
  async run(params, context) {
    const insolation = await readMeanInsolation(context.files.input(params.path));
    return drawRun(params, context, (plots, run, monitor) => plots.summaryFigure(run, params, insolation, monitor));
  },
});

export const plotSedimentProfile = operation({
  name: "platform.plot_sediment_profile",
  summary: "The cross-section at the end of a run, with its facies, time lines and unconformities.",
  cites: ["carbokitten"],
  params: z.strictObject({ ...SECTION, ...plotParams, ...originField }),
  result: figureResult,
  example,
  run: (params, context) =>
    drawRun(params, context, (plots, run, monitor) => ({
      panels: [plots.profilePanel(plots.readSection(run, params, plots.PROFILE_FIELDS, monitor))],
      width: 900,
      height: 480,
    })),
});

const oddCount = z
  .int()
  .min(1)
  .max(1001)
  .refine((count) => count % 2 === 1, "must be odd");

export const plotWheelerDiagram = operation({
  name: "platform.plot_wheeler_diagram",
  summary: "The net rate of deposition and the facies along a section, against time.",
  cites: ["carbokitten"],
  params: z.strictObject({
    ...SECTION,
    facies: z
      .enum(["both", "preserved", "dominant"])
      .default("both")
      .describe("The facies that is preserved, the one most deposited, or the first over a pale second."),
    smooth_size: listOf(oddCount)
      .refine((size) => size.length === 2, "must be two odd numbers, for cells and for records")
      .default([3, 11])
      .describe("The cells and the records over which the net rate is averaged; [1, 1] for none."),
    rate_limit: z.number().positive().default(100).describe("The net rate at each end of the colour scale, in m/Myr."),
    ...plotParams,
    ...originField,
  }),
  result: figureResult,
  example,
  run: (params, context) =>
    drawRun(params, context, (plots, run, monitor) => {
      const section = plots.readSection(run, params, plots.WHEELER_FIELDS, monitor);
      const rate = { ...plots.ratePanel(section, params), title: "Net rate" };
      return { panels: [rate, plots.faciesPanel(section, params.facies)], columns: 2, width: 1100, height: 460 };
    }),
});

export const plotProductionCurve = operation({
  name: "platform.plot_production_curve",
  summary: "The production of each facies of a run against water depth.",
  cites: ["carbokitten"],
  params: z.strictObject({
    path: runPath,
    max_depth: z.number().gt(0.1).max(11_000).default(50).describe("The greatest water depth, in m."),
    insolation: z.number().positive().nullish().describe("In W/m². By default the mean over the run."),
    ...plotParams,
  }),
  result: figureResult,
  example,
  async run(params, context) {
    const insolation = params.insolation ?? (await readMeanInsolation(context.files.input(params.path)));
    return drawRun(params, context, (plots, { header }, monitor) => ({
      panels: [plots.productionPanel(header, { insolation, max_depth: params.max_depth }, monitor)],
      width: 460,
    }));
  },
});

export const plotTopography = operation({
  name: "platform.plot_topography",
  summary: "An oblique view of the surface at the start of a run, after each third of it, and at its end.",
  cites: ["carbokitten"],
  params: z.strictObject({ ...AREA, ...plotParams, ...originField }),
  result: figureResult,
  example,
  run: (params, context) =>
    drawRun(params, context, (plots, run, monitor) => ({
      panels: [plots.topographyPanel(run, params, monitor)],
      width: 800,
      height: 560,
    })),
});

export const plotStratigraphicColumn = operation({
  name: "platform.plot_stratigraphic_column",
  summary: "The beds that are preserved in one cell of a run, by facies.",
  cites: ["carbokitten"],
  params: z.strictObject({
    ...cells("The cell, such as [30, 25]. By default a stored column, or the middle of a slice or volume."),
    ...plotParams,
  }),
  result: figureResult,
  example,
  run: (params, context) =>
    drawRun(params, context, (plots, run, monitor) => ({
      panels: [plots.columnPanel(run, params, monitor)],
      width: 340,
      height: 560,
    })),
});

export const plotMapView = operation({
  name: "platform.plot_map_view",
  summary: "A map of the facies of one record of a run.",
  cites: ["carbokitten"],
  params: z.strictObject({
    ...AREA,
    timestep: z.int().min(0).nullish().describe("The step whose record is shown; by default the last."),
    facies: z
      .enum(["preserved", "dominant"])
      .default("preserved")
      .describe("Show what is left of the record at the end of the run, or what was deposited."),
    share_of: z
      .int()
      .min(1)
      .nullish()
      .describe("Show the share of this facies, counted from 1, in place of the leading one."),
    shoreline: z.boolean().default(false).describe("Draw the line between exposed and flooded cells."),
    ...plotParams,
    ...originField,
  }),
  result: figureResult,
  example,
  run: (params, context) =>
    drawRun(params, context, (plots, run, monitor) => ({ panels: [plots.mapPanel(run, params, monitor)], width: 720 })),
});

export const plotFenceDiagram = operation({
  name: "platform.plot_fence_diagram",
  summary: "Several sediment profiles of a run, standing at their places over the basement.",
  cites: ["carbokitten"],
  params: z.strictObject({
    path: runPath,
    group,
    slices: z
      .array(slice)
      .min(1)
      .max(50)
      .nullish()
      .describe(
        'The sections, such as [":,25", "30,:"]. By default the stored slices; with fewer than two, a lattice.',
      ),
    ...plotParams,
    ...originField,
  }),
  result: figureResult,
  example,
  run: (params, context) =>
    drawRun(params, context, (plots, run, monitor) => ({
      panels: [plots.fencePanel(run, params, monitor)],
      width: 800,
      height: 560,
    })),
});
