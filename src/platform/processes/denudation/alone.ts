/** Denudation on arrays that a user gives, in CarboKitten's physics. Matrices have a row for each x. */
import { defaultMonitor, type Monitor, type NdArray } from "../../../base/index.ts";
import { type BoxInput, openBox, resolveBox } from "../../input/box.ts";
import { type FieldInput, field, thickness } from "../../input/field.ts";
import { type MatrixInput, toMatrix } from "../../input/matrix.ts";
import { createGrid, overCells, withGhosts } from "../../model/grid.ts";
import { type Given, list, record } from "../../parameters/index.ts";
import { resolveOccupation } from "../automaton/occupation.ts";
import { type DenudationInput, denudationLaw, ROCK } from "./laws.ts";
import { ratesByOccupant } from "./rates.ts";
import { redistribute } from "./redistribution.ts";
import { gradientAt, inDegrees } from "./slope.ts";

export const rocks = list(record(ROCK));

export interface DenudationOptions {
  readonly box: BoxInput;
  readonly denudation: DenudationInput;
  readonly facies: readonly Given<typeof ROCK>[];
  /** The facies in each cell, counted from 1; 0 is empty. */
  readonly ca: MatrixInput;
  /** In m. */
  readonly water_depth: FieldInput;
}

/** The slope of the ground in degrees, and how fast exposed rock is worn down, in m/Myr. */
export function denudation(
  options: DenudationOptions,
  monitor: Monitor = defaultMonitor,
): { slope: NdArray; rate: NdArray } {
  const grid = createGrid(openBox(resolveBox(options.box, "box"), "box"));
  const scope = { box: grid, monitor };
  const { lawOf } = denudationLaw.read(options.denudation, "denudation", scope);
  const laws = rocks.read(options.facies, "facies", scope).map((rock) => lawOf(rock, "carbokitten"));
  const numbers = laws.map((_, f) => f + 1);
  const ca = resolveOccupation(options.ca, grid, numbers, "ca");
  const depth = withGhosts(grid, field.read(options.water_depth, "water_depth", scope));
  const rate = new Float64Array(grid.cells);
  ratesByOccupant(grid, laws, ca, depth, rate);
  const slope = overCells(grid, (k) => inDegrees(gradientAt(grid, depth, k, false)));
  return { slope: toMatrix(slope, grid), rate: toMatrix(rate, grid) };
}

export interface RedistributionOptions {
  readonly box: BoxInput;
  /** The thickness eroded from each cell, in m. */
  readonly denudation_mass: FieldInput;
  /** In m. */
  readonly water_depth: FieldInput;
}

/** What each cell receives, in m, when eroded sediment is shared among the lower neighbours. */
export function redistribution(options: RedistributionOptions): NdArray {
  const grid = createGrid(openBox(resolveBox(options.box, "box"), "box"));
  const scope = { box: grid, monitor: defaultMonitor };
  const eroded = thickness.read(options.denudation_mass, "denudation_mass", scope);
  const depth = withGhosts(grid, field.read(options.water_depth, "water_depth", scope));
  const received = new Float64Array(grid.cells);
  redistribute(grid, depth, eroded, received, "carbokitten");
  return toMatrix(received, grid);
}
