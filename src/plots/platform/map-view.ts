import { InputError, type Monitor } from "../../base/index.ts";
import {
  atRecords,
  computeFields,
  type Field,
  type Run,
  type SliceChoice,
  selectRecords,
  sumOverFacies,
} from "../../platform/index.ts";
import type { ColourKey } from "../legend.ts";
import { type Corners, segments } from "../marks.ts";
import { colourScale, RAMPS, type Rgb } from "../palettes.ts";
import type { Panel } from "../panel.ts";
import { raster } from "../raster.ts";
import { numberLabel, type Range } from "../scale.ts";
import { faciesLook } from "./facies.ts";
import { choosePlace, edgesOf } from "./place.ts";

/** Along the side of a cell. With only one, renderers that smooth images blur the facies together. */
const DOTS = 32;

export interface MapChoice extends SliceChoice {
  readonly timestep?: number | null;
  readonly facies: "preserved" | "dominant";
  readonly share_of?: number | null;
  readonly shoreline: boolean;
}

/** The edges between exposed and flooded cells of `depth`, which is [x, y]. */
export function shoreline(depth: Float64Array, ny: number, x: Range, y: Range): Corners {
  const nx = depth.length / ny;
  const [x1, y1, x2, y2]: number[][] = [[], [], [], []];
  const add = (i: number, j: number, toI: number, toJ: number): void => {
    x1.push(x[0] + (i / nx) * (x[1] - x[0]));
    y1.push(y[0] + (j / ny) * (y[1] - y[0]));
    x2.push(x[0] + (toI / nx) * (x[1] - x[0]));
    y2.push(y[0] + (toJ / ny) * (y[1] - y[0]));
  };
  for (const [cell, w] of depth.entries()) {
    const [i, j] = [Math.floor(cell / ny), cell % ny];
    if (i > 0 && w < 0 !== depth[cell - ny] < 0) add(i, j, i, j + 1);
    if (j > 0 && w < 0 !== depth[cell - 1] < 0) add(i, j, i + 1, j);
  }
  return { x1, y1, x2, y2 };
}

export function mapPanel(run: Run, choice: MapChoice, monitor: Monitor): Panel {
  const { header } = run;
  const { facies, share_of, timestep } = choice;
  if (share_of && share_of > header.n_facies) {
    throw new InputError("share_of", `is ${share_of}, but the run's facies are 1 to ${header.n_facies}`);
  }
  const { group, cells, x, y } = choosePlace(header, "volume", choice);
  const set = header.data_sets[group];
  const records = selectRecords(set, [timestep ?? (set.n_records - 1) * set.write_interval]);
  const amounts = facies === "preserved" ? "stratigraphic_column" : "deposition";
  const fields: Field[] = [`${facies}_facies`, amounts, "water_depth"];
  const values = computeFields(run, { group, cells, records, fields, advice: "give a smaller `slice`" }, monitor);
  const [leader, beds, depth] = fields.map((field) => values[field]);

  const look = faciesLook(header);
  const total = sumOverFacies(beds, header.n_facies);
  const shade = colourScale(RAMPS.viridis, [0, 1]);
  const colour = (cell: number): Rgb | undefined =>
    share_of && leader[cell] ? shade(beds[(share_of - 1) * cells.length + cell] / total[cell]) : look.rgb(leader[cell]);
  const key: ColourKey | undefined = share_of
    ? { title: `Share of ${look.names[share_of - 1]}`, ramp: RAMPS.viridis, domain: [0, 1] }
    : undefined;
  const edges = { x: edgesOf(x), y: edgesOf(y) };
  const shore = shoreline(depth, y.length, edges.x, edges.y);
  const [time] = atRecords(header.axes.t, header, set, records);
  return {
    title: `${facies === "preserved" ? "Preserved" : "Dominant"} facies at ${numberLabel(time)} Myr`,
    x: { title: "x", unit: "km", tight: true },
    y: { title: "y", unit: "km", tight: true },
    equalScales: true,
    key,
    marks: [
      raster({
        columns: DOTS * x.length,
        rows: DOTS * y.length,
        ...edges,
        colour: (i, j) => colour(Math.floor(i / DOTS) * y.length + Math.floor(j / DOTS)),
      }),
      ...(key ? [] : look.legend),
      ...(choice.shoreline && shore.x1.length > 0 ? [segments(shore, { colour: "black", label: "Shoreline" })] : []),
    ],
  };
}
