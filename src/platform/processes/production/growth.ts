/** The thickness that a facies grows in one step, P = min(max(0, w), max(0, g(I, w))·Δt), in m. */
import type { Production } from "./curves.ts";
import type { PelagicTable } from "./pelagic.ts";

export interface Habitat {
  readonly cells: number;
  /** The step, times the `production_factor` of the facies that grows. */
  dt: number;
  /** W/m² */
  insolation: number;
  readonly depth: Float64Array;
  /** The automaton's cells. */
  readonly occupants: Uint8Array;
  /** How far above sea level a facies on its own may build: 0, or infinite if `capTogether` follows. */
  readonly headroom: number;
}

/** Stands for a facies' number if it grows whoever occupies the cell. */
export const EVERYWHERE = 0;

export function grow(habitat: Habitat, production: Production, facies: number, produced: Float64Array): void {
  const { cells, dt, insolation, depth, occupants, headroom } = habitat;
  for (let cell = 0; cell < cells; cell++) {
    const w = depth[cell];
    const grows = w > 0 && (facies === EVERYWHERE || occupants[cell] === facies);
    produced[cell] = grows ? Math.min(w + headroom, Math.max(0, production.rate(insolation, w)) * dt) : 0;
  }
}

/** `grow` for a pelagic facies whose rates at the nodes of its table, under the present light, are in `row`. */
export function growFromRow(
  habitat: Habitat,
  { depths, depth_step }: PelagicTable,
  row: Float64Array,
  facies: number,
  produced: Float64Array,
): void {
  const { cells, dt, depth, occupants, headroom } = habitat;
  produced.fill(0);
  for (let cell = 0; cell < cells; cell++) {
    const w = depth[cell];
    if (w <= 0 || (facies !== EVERYWHERE && occupants[cell] !== facies)) continue;
    const position = w / depth_step;
    const node = position < depths - 2 ? position | 0 : depths - 2;
    const thickness = (row[node] + (position - node) * (row[node + 1] - row[node])) * dt;
    if (thickness > 0) produced[cell] = Math.min(thickness, w + headroom);
  }
}

/** Where the facies together would build above sea level, they share the water depth in proportion to their growth. */
export function capTogether({ cells, depth }: Habitat, produced: Float64Array): void {
  const plane = depth.length;
  for (let cell = 0; cell < cells; cell++) {
    let total = 0;
    for (let k = cell; k < produced.length; k += plane) total += produced[k];
    if (total <= depth[cell] || total === 0) continue;
    for (let k = cell; k < produced.length; k += plane) produced[k] *= depth[cell] / total;
  }
}
