import { defaultMonitor, type NdArray } from "../../../base/index.ts";
import { type BoxInput, openBox, resolveBox } from "../../input/box.ts";
import { type FieldInput, field, thickness } from "../../input/field.ts";
import { toMatrix } from "../../input/matrix.ts";
import { plainEngine } from "../../kernels/kernels.ts";
import { createGrid, overCells, withGhosts } from "../../model/grid.ts";
import { type Given, readParameters } from "../../parameters/index.ts";
import { transport as process } from "./process.ts";
import { advance, createStencil, expandedWeights, STENCIL_PLANES, sampleWaves } from "./stencil.ts";

export const MOBILITY = process.facies;

export interface TransportOptions extends Given<typeof MOBILITY> {
  readonly box: BoxInput;
  /** The thickness of loose sediment, in m. */
  readonly concentration: FieldInput;
  /** In m. */
  readonly water_depth: FieldInput;
}

/** How fast slope and waves change the thickness of loose sediment, in m/Myr, in CarboKitten's physics. */
export function transport(options: TransportOptions): NdArray {
  const grid = createGrid(openBox(resolveBox(options.box, "box"), "box"));
  const scope = { box: grid, monitor: defaultMonitor };
  const { transport_coefficient, wave_velocity } = readParameters(MOBILITY, options, "", scope);
  const concentration = thickness.read(options.concentration, "concentration", scope);
  const stencil = createStencil(grid, plainEngine(8 * grid.padded * STENCIL_PLANES).arena);
  stencil.depth.set(withGhosts(grid, field.read(options.water_depth, "water_depth", scope)));
  sampleWaves(stencil, wave_velocity);
  expandedWeights(stencil, transport_coefficient, true);
  const rate = new Float64Array(grid.padded);
  advance(stencil, rate, 1, withGhosts(grid, concentration), rate);
  return toMatrix(
    overCells(grid, (k) => rate[k]),
    grid,
  );
}
