/** Which rock's law holds in a cell. Rates are in m/Myr. */
import type { SedimentBuffer } from "../bed/buffer.ts";
import type { DenudationLaw } from "./laws.ts";

export interface Terrain {
  readonly cells: number;
  /** The water depth, in m. */
  readonly depth: Float64Array;
  readonly gradients: Float64Array;
}

/** CarboKitten's rates: those of the facies that the automaton has in each cell on land, and 0 in empty cells. */
export function ratesByOccupant(
  { cells, depth, gradients }: Terrain,
  laws: readonly DenudationLaw[],
  occupants: ArrayLike<number>,
  rates: Float64Array,
): void {
  rates.fill(0);
  for (let cell = 0; cell < cells; cell++) {
    if (depth[cell] > 0 || occupants[cell] === 0) continue;
    rates[cell] = laws[occupants[cell] - 1](gradients[cell], depth[cell]);
  }
}

/** The corrected rates: on all land, the mean over the facies that make up the uppermost layer of rock. */
export function ratesByExposure(
  { cells, depth, gradients }: Terrain,
  laws: readonly DenudationLaw[],
  buffer: SedimentBuffer,
  rates: Float64Array,
): void {
  rates.fill(0);
  for (let cell = 0; cell < cells; cell++) {
    if (depth[cell] > 0) continue;
    let exposed = 0;
    for (let layer = 0; layer < 2 && exposed === 0; layer++) {
      for (let f = 0; f < laws.length; f++) {
        const amount = buffer.amount(cell, layer, f);
        if (amount === 0) continue;
        exposed += amount;
        rates[cell] += amount * laws[f](gradients[cell], depth[cell]);
      }
    }
    if (exposed > 0) rates[cell] /= exposed;
  }
}
