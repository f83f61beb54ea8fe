/** The rock at the end of a run: a cross-section, and a single column. */

import type { Monitor } from "../../base/index.ts";
import { finiteRange } from "../../numerics/index.ts";
import type { Run } from "../../platform/index.ts";
import {
  computeFields,
  keepSurviving,
  leadingFacies,
  type SliceChoice,
  selectRecords,
  skeleton,
} from "../../platform/index.ts";
import { line, type Mark, polygon, rule, type Style } from "../marks.ts";
import type { Panel } from "../panel.ts";
import { raster } from "../raster.ts";
import { numberLabel, widened } from "../scale.ts";
import { element } from "../svg.ts";
import { type Beds, faciesAt } from "./beds.ts";
import { faciesLook } from "./facies.ts";
import { choosePlace, edgesOf } from "./place.ts";
import { eighth, type Section } from "./section.ts";

export const BASEMENT_GREY = "#b4b4b4";
export const BED_FIELDS = ["surface_heights", "deposition"] as const;
export const PROFILE_FIELDS = [...BED_FIELDS, "water_depth"] as const;

type Profile = Section<(typeof PROFILE_FIELDS)[number]>;

/** Finer than any panel, which samples it down. */
const DOTS = 6000;
const LEAST_EXPOSED_RECORDS = 10;

export function bedsOf({ cells, fields, header }: Section<(typeof BED_FIELDS)[number]>): Beds {
  const facies = leadingFacies(fields.deposition, header.n_facies);
  return { cells: cells.length, heights: fields.surface_heights, facies };
}

/** Where the exposed stretches of neighbouring cells overlap in time, as lines broken by NaN. */
function unconformities(section: Profile): { x: number[]; y: number[] } {
  const { cells, records, stride, fields } = section;
  const exposed = { shape: [cells.length, records.length], data: fields.water_depth.map((w) => Number(w < 0)) };
  const { vertices, edges } = skeleton(exposed, { minwidth: Math.ceil(LEAST_EXPOSED_RECORDS / stride) });
  // Edges are chained, so that the dashes run on from cell to cell.
  const chains: number[][] = [];
  const endingAt = new Map<number, number[]>();
  for (const [from, to] of edges) {
    const chain = endingAt.get(from) ?? chains[chains.push([from]) - 1];
    endingAt.delete(from);
    endingAt.set(to, chain);
    chain.push(to);
  }
  const trace = (value: (cell: number, surface: number) => number): number[] =>
    chains.flatMap((chain) => [...chain.map((v) => value(vertices[v - 1][0] - 1, vertices[v - 1][1])), Number.NaN]);
  return {
    x: trace((cell) => section[section.along][cell]),
    y: trace((cell, surface) => fields.surface_heights[cell * (records.length + 1) + surface]),
  };
}

/** A white line needs a ground in the legend. */
function onGrey(mark: Mark): Mark {
  const ground = element("rect", { x: -11, y: -5, width: 22, height: 10, fill: "#777777" });
  return { ...mark, legend: mark.legend && { ...mark.legend, sample: ground + mark.legend.sample } };
}

export function profilePanel(section: Profile): Panel {
  const { header, records } = section;
  const look = faciesLook(header);
  const beds = bedsOf(section);
  const centres = section[section.along];
  const [left, right] = edgesOf(centres);
  const x = [left, ...centres, right];
  const surface = (index: number): number[] =>
    x.map((_, i) => beds.heights[Math.min(Math.max(i - 1, 0), beds.cells - 1) * (records.length + 1) + index]);
  const sea = header.sea_level[header.sea_level.length - 1];
  const [low, high] = widened(finiteRange([beds.heights, [sea]]));
  const [bottom, top] = [low - 0.04 * (high - low), high + 0.04 * (high - low)];

  const timeLine = (k: number): Mark => {
    const style: Style =
      k % 2 ? { dash: "dotted", width: 0.8 } : { width: 0.8, label: k === 2 ? "Time line" : undefined };
    const index = records.indexOf(eighth(records[records.length - 1], k)) + 1;
    return line(x, surface(index), { ...style, colour: "black" });
  };
  const gaps = unconformities(section);
  const marks = [
    ...look.legend,
    raster({
      columns: DOTS,
      rows: DOTS,
      x: [left, right],
      y: [bottom, top],
      colour: (i, j) =>
        look.rgb(faciesAt(beds, ((i + 0.5) / DOTS) * beds.cells - 0.5, bottom + ((j + 0.5) / DOTS) * (top - bottom))),
    }),
    polygon([...x, right, left], [...surface(0), bottom, bottom], { colour: BASEMENT_GREY, label: "Basement" }),
    line(x, surface(0), { colour: "black", width: 1.2 }),
    rule("y", sea, { colour: "#7cc7f0", label: "Sea level" }),
    ...[1, 2, 3, 4, 5, 6, 7, 8].map(timeLine),
    ...(gaps.x.length > 0
      ? [onGrey(line(gaps.x, gaps.y, { colour: "white", width: 1.2, dash: "dashed", label: "Unconformity" }))]
      : []),
  ];
  return { x: section.axis, y: { title: "Elevation", unit: "m", domain: [bottom, top] }, marks, legend: "above" };
}

export function columnPanel(run: Run, choice: SliceChoice, monitor: Monitor): Panel {
  const { group, cells, x, y } = choosePlace(run.header, "column", choice);
  const records = selectRecords(run.header.data_sets[group]);
  const fields = ["sediment_thickness", "preserved_facies"] as const;
  const values = computeFields(run, { group, cells, records, fields, advice: "name a coarser `group`" }, monitor);
  const [thickness, facies] = fields.map((field) => values[field]);
  const heights = new Float64Array(records.length + 1);
  heights.set(keepSurviving(thickness, records.length), 1);
  const top = heights[records.length] || 1;
  const look = faciesLook(run.header);
  const colour = (_: number, j: number) =>
    look.rgb(faciesAt({ cells: 1, heights, facies }, 0, ((j + 0.5) / DOTS) * top));
  return {
    x: { title: `x = ${numberLabel(x[0])} km, y = ${numberLabel(y[0])} km`, ticks: [], domain: [0, 1] },
    y: { title: "Height", unit: "m", domain: [0, top] },
    marks: [raster({ columns: 1, rows: DOTS, x: [0, 1], y: [0, top], colour }), ...look.legend],
    legend: "right",
  };
}
