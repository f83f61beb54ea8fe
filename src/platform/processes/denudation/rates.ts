/** Which rock's law holds in a cell. Rates are in m/Myr, and `depth` is a padded plane of water depths, in m. */
import type { Grid } from "../../model/grid.ts";
import type { SedimentBuffer } from "../bed/buffer.ts";
import type { DenudationLaw } from "./laws.ts";
import { gradientAt } from "./slope.ts";

/** CarboKitten's rates: those of the facies that the automaton has in each cell on land, and 0 in empty cells. */
export function ratesByOccupant(
  grid: Grid,
  laws: readonly DenudationLaw[],
  occupants: ArrayLike<number>,
  depth: Float64Array,
  rates: Float64Array,
): void {
  rates.fill(0);
  for (let j = 0, cell = 0; j < grid.ny; j++) {
    for (let i = 0, k = (j + 1) * grid.pitch + 1; i < grid.nx; i++, k++, cell++) {
      if (depth[k] > 0 || occupants[cell] === 0) continue;
      rates[cell] = laws[occupants[cell] - 1](gradientAt(grid, depth, k, false), depth[k]);
    }
  }
}

/** The corrected rates: on all land, the mean over the facies that make up the uppermost layer of rock. */
export function ratesByExposure(
  grid: Grid,
  laws: readonly DenudationLaw[],
  buffer: SedimentBuffer,
  depth: Float64Array,
  rates: Float64Array,
): void {
  rates.fill(0);
  for (let j = 0, cell = 0; j < grid.ny; j++) {
    for (let i = 0, k = (j + 1) * grid.pitch + 1; i < grid.nx; i++, k++, cell++) {
      if (depth[k] > 0) continue;
      const gradient = gradientAt(grid, depth, k, true);
      let exposed = 0;
      for (let layer = 0; layer < 2 && exposed === 0; layer++) {
        for (let f = 0; f < laws.length; f++) {
          const amount = buffer.amount(cell, layer, f);
          if (amount === 0) continue;
          exposed += amount;
          rates[cell] += amount * laws[f](gradient, depth[k]);
        }
      }
      if (exposed > 0) rates[cell] /= exposed;
    }
  }
}
