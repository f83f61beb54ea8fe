/** Where these operations need the values of a function that lives in a client. */
import { z } from "zod";
import { InputError, inBaseUnit } from "../../base/index.ts";
import type { Box, Subsidence, Time } from "../../platform/index.ts";
import {
  box,
  FUNCTION_ADVICE,
  field,
  fieldOf,
  quantities,
  resolveBox,
  resolveField,
  resolveTime,
  series,
  subsidenceRate,
  time,
  timeAxis,
} from "../../platform/index.ts";
import { between, extent, type Need, type Needs, type Rule, type Site } from "../runtime/need.ts";
import { matrix } from "../values/common.ts";
import { quantity, quantityMatrix, quantityVector } from "./forcing-values.ts";
import { schemaOf } from "./schema-of.ts";

const MOST_CELLS = 2 ** 24;

const boxOf = (site: Site, path = "input.box"): Box => resolveBox(site.read(path, schemaOf(box)), path);
const timeOf = (site: Site): Time => resolveTime(site.read("input.time", schemaOf(time)));

export const atSteps: Rule = (site) => ({ form: "exact", kind: "table", x: timeAxis(timeOf(site)) });

export const atCells: Rule = (site) => {
  const { nx, ny, dx } = boxOf(site);
  if (nx * ny > MOST_CELLS) throw new InputError("input.box.grid_size", `has more than ${MOST_CELLS} cells`);
  const [x, y] = [nx, ny].map((length) => Float64Array.from({ length }, (_, i) => i * dx));
  return { form: "grid", x, y };
};

/** The run itself warns of what is odd in its input. */
const silent = (site: Site): Site => ({ ...site, warn() {} });

function forcingExtent(site: Site, name: string, unit: "m" | "W/m^2"): [number, number] {
  const forcing = series(unit, () => 1);
  const input = site.read(name, schemaOf(forcing).prefault(0));
  return extent(forcing.read(input, name, { time: timeOf(site), monitor: silent(site) }));
}

const earlierRun = z
  .union([z.string(), z.object({ restart: z.object({ time: z.number(), subsidence: matrix }).optional() })])
  .optional();

/**
 * The least and the most that a state's ground has sunk beyond what the input's rates explain. In whole metres, so that
 * a run which goes on with the same rates gets the same table as one that never stopped.
 */
function surplusExtent(site: Site, { movements }: Subsidence): number[] {
  const state = site.read("state", earlierRun);
  if (typeof state === "string") {
    site.warn(
      `${site.name} is tabulated over the depths that this input alone allows. If the run in "${state}" subsided ` +
        "further than this input would have, give its state as data, or the function as a table.",
    );
  }
  if (typeof state !== "object" || !state.restart) return [0, 0];
  const [{ t0, dt }, grid] = [timeOf(site), boxOf(site)];
  const step = Math.round((state.restart.time - t0) / dt);
  const { data } = state.restart.subsidence;
  const surplus = fieldOf(grid, (i, j) =>
    movements.reduce(
      (left, { weights, amounts }) => left - (weights?.[j * grid.nx + i] ?? 1) * amounts[step],
      data[i * grid.ny + j],
    ),
  );
  return extent(surplus).map((depth) => Math.trunc(depth) || 0);
}

/** Bounds on how far any cell has sunk at any step. */
function subsidenceExtent(site: Site): number[] {
  const name = "input.subsidence_rate";
  const scope = { box: boxOf(site), time: timeOf(site), monitor: silent(site) };
  const subsidence = subsidenceRate.read(site.read(name, schemaOf(subsidenceRate).prefault(0)), name, scope);
  const { steady, movements } = subsidence;
  const surplus = surplusExtent(site, subsidence);
  if (steady !== null) {
    const sunk = steady * scope.time.dt * scope.time.steps;
    return [Math.min(0, sunk) + surplus[0], Math.max(0, sunk) + surplus[1]];
  }
  const ranges = movements.map(({ weights, amounts }) =>
    extent(extent(weights ?? [1]).flatMap((weight) => extent(amounts).map((amount) => weight * amount))),
  );
  return surplus.map((start, end) => ranges.reduce((sum, range) => sum + range[end], start));
}

/** A rate is integrated, so its values at the steps are not enough. */
const throughRun: Rule = (site) => {
  const times = timeAxis(timeOf(site));
  return between([times[0], times[times.length - 1]]);
};

const overTimeOrCells: Rule = (site) => {
  if (site.arity !== 1 && site.arity !== 2) throw new InputError(site.name, FUNCTION_ADVICE);
  return site.arity === 1 ? throughRun(site) : atCells(site);
};

export const SUBSIDENCE_NEEDS: Needs = Object.fromEntries(
  ["input.subsidence_rate", "input.subsidence_rate.terms.*"].flatMap((term) => [
    [term, overTimeOrCells],
    [`${term}.rate`, atCells],
    [`${term}.factor`, throughRun],
  ]),
);

/** Every depth that sea level, topography and subsidence allow, and a margin for sediment that is moved about. */
export function overDepths(site: Site): Need & { form: "adaptive" } {
  const [low, high] = forcingExtent(site, "input.sea_level", "m");
  const name = "input.initial_topography";
  const [floor, peak] = extent(
    resolveField(site.read(name, schemaOf(field).prefault(0)), boxOf(site), name, silent(site)),
  );
  const [risen, sunk] = subsidenceExtent(site);
  const shallowest = low - Math.max(peak, high) + Math.min(0, risen);
  const deepest = Math.max(0, high - floor) + Math.max(0, sunk);
  const margin = 10 + (deepest - shallowest) / 10;
  return between([shallowest - margin, deepest + margin], [0]);
}

export const productionOverDepths: Rule = (site) => {
  if (site.arity < 2) return overDepths(site);
  const [least, greatest] = forcingExtent(site, "input.insolation", "W/m^2");
  if (least === greatest) return { ...overDepths(site), first: least };
  throw new InputError(
    site.name,
    'can be a function of insolation only while that is constant. Use depth alone, or the kind "benthic_production".',
  );
};

export const productionAtDepths: Rule = (site) => {
  const x = quantities(site.read("water_depth", quantityVector), "length", "water_depth").toSorted();
  const light = inBaseUnit(site.read("insolation", quantity("light intensity")), "light intensity", "insolation");
  return { form: "exact", kind: "table", x: new Float64Array(new Set(x)), ...(site.arity > 1 && { first: light }) };
};

/** The shear is the curve's slope, so the depths themselves are not enough. */
export const wavesAroundDepths: Rule = (site) => {
  const depths = resolveField(site.read("water_depth", quantityMatrix), boxOf(site, "box"), "water_depth");
  const [least, greatest] = extent(depths);
  return between([least - 1, greatest + 1], depths);
};
