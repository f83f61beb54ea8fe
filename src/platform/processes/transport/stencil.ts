/**
 * Loose sediment C drifts at a = ν∇W + v, down the slope and with the waves: ∂C/∂t = −∇·(a C).
 * The water depth W is fixed while it moves, so the rate in a cell is a weighted sum of C there and in its four
 * neighbours. The two physics differ only in the weights. Every plane here is padded.
 */
import type { Arena } from "../../kernels/arena.ts";
import { type Grid, isMirrored, pad } from "../../model/grid.ts";
import type { WaveVelocity } from "./waves.ts";

export interface Stencil {
  readonly grid: Grid;
  /** W, in m. */
  readonly depth: Float64Array;
  /** 1 in the cells of the grid, 0 in the ghosts. */
  readonly interior: Float64Array;
  /** Four planes: the waves' velocity along x and y in m/Myr, then their shear −dv/dw in 1/Myr. */
  readonly waves: Float64Array;
  /**
   * Five planes, in 1/Myr: the weights of the cell itself and of its neighbours at i − 1, i + 1, j − 1 and j + 1.
   * The tuned kernels order the last four in their own way.
   */
  readonly weights: Float64Array;
}

export const STENCIL_PLANES = 11;

export function createStencil(grid: Grid, arena: Arena): Stencil {
  const planes = (count: number): Float64Array => arena.float64(count * grid.padded);
  const interior = planes(1);
  pad(grid, new Float64Array(grid.cells).fill(1), interior);
  return { grid, depth: planes(1), interior, weights: planes(5), waves: planes(4) };
}

const wave = new Float64Array(4);

export function sampleWaves({ grid, depth, waves }: Stencil, velocity: WaveVelocity): void {
  for (let k = 0; k < grid.pitch * (grid.ny + 2); k++) {
    velocity.at(depth[k], wave);
    for (let part = 0; part < 4; part++) waves[part * grid.padded + k] = wave[part];
  }
}

/**
 * CarboKitten's weights: the divergence is expanded to (s·∇W − ν∇²W)·C − a·∇C and then differenced upwind, with the
 * velocity of the cell itself. That does not conserve sediment. Returns the greatest |aₓ| + |a_y|, in m/Myr.
 */
export function expandedWeights(stencil: Stencil, nu: number, withWaves: boolean): number {
  const { grid, depth: w, interior, waves, weights } = stencil;
  const { pitch, padded } = grid;
  const perDx = 1 / grid.dx;
  let fastest = 0;
  for (let k = pitch + 1; k < (grid.ny + 1) * pitch - 1; k++) {
    if (interior[k] === 0) continue;
    const gx = (w[k + 1] - w[k - 1]) * (perDx / 2);
    const gy = (w[k + pitch] - w[k - pitch]) * (perDx / 2);
    let ax = nu * gx;
    let ay = nu * gy;
    let growth = (w[k - 1] + w[k + 1] + w[k - pitch] + w[k + pitch] - 4 * w[k]) * (-nu * perDx * perDx);
    if (withWaves) {
      ax += waves[k];
      ay += waves[padded + k];
      growth += waves[2 * padded + k] * gx + waves[3 * padded + k] * gy;
    }
    const speed = Math.abs(ax) + Math.abs(ay);
    weights[k] = growth - speed * perDx;
    setInflows(stencil, k, ax * perDx, ax * perDx, ay * perDx, ay * perDx);
    if (speed > fastest) fastest = speed;
  }
  return fastest;
}

/**
 * Weights in flux form: across each face passes the velocity there times C on its upwind side, so what one cell loses
 * its neighbour gains. Returns the greatest sum of a cell's outward velocities, in m/Myr.
 */
export function fluxWeights(stencil: Stencil, nu: number, withWaves: boolean): number {
  const { grid, depth: w, interior, waves, weights } = stencil;
  const { pitch, padded } = grid;
  const perDx = 1 / grid.dx;
  let fastest = 0;
  for (let k = pitch + 1; k < (grid.ny + 1) * pitch - 1; k++) {
    if (interior[k] === 0) continue;
    let west = (w[k] - w[k - 1]) * (nu * perDx);
    let east = (w[k + 1] - w[k]) * (nu * perDx);
    let south = (w[k] - w[k - pitch]) * (nu * perDx);
    let north = (w[k + pitch] - w[k]) * (nu * perDx);
    if (withWaves) {
      west += (waves[k - 1] + waves[k]) / 2;
      east += (waves[k] + waves[k + 1]) / 2;
      south += (waves[padded + k - pitch] + waves[padded + k]) / 2;
      north += (waves[padded + k] + waves[padded + k + pitch]) / 2;
    }
    const speed = Math.max(0, -west) + Math.max(0, east) + Math.max(0, -south) + Math.max(0, north);
    weights[k] = -speed * perDx;
    setInflows(stencil, k, west * perDx, east * perDx, south * perDx, north * perDx);
    if (speed > fastest) fastest = speed;
  }
  return fastest;
}

/** A neighbour counts if the velocity on its side points into the cell. */
function setInflows(stencil: Stencil, k: number, west: number, east: number, south: number, north: number): void {
  const { weights, grid } = stencil;
  weights[grid.padded + k] = Math.max(0, west);
  weights[2 * grid.padded + k] = Math.max(0, -east);
  weights[3 * grid.padded + k] = Math.max(0, south);
  weights[4 * grid.padded + k] = Math.max(0, -north);
}

/** result ← base + τ·F(c), where F is the rate of change. The ghosts of `result` are left undefined. */
export function advance(
  stencil: Stencil,
  base: Float64Array,
  tau: number,
  c: Float64Array,
  result: Float64Array,
): void {
  const { weights, grid } = stencil;
  const { pitch, padded } = grid;
  for (let k = pitch + 1; k < (grid.ny + 1) * pitch - 1; k++) {
    const alongX = weights[padded + k] * c[k - 1] + weights[2 * padded + k] * c[k + 1];
    const alongY = weights[3 * padded + k] * c[k - pitch] + weights[4 * padded + k] * c[k + pitch];
    result[k] = base[k] + tau * (weights[k] * c[k] + alongX + alongY);
  }
}

/** Copies the interior of `padded` back to a plane, raising negative values to 0. NaN stays NaN. */
export function unpadClipped({ nx, ny, pitch }: Grid, padded: Float64Array, plane: Float64Array): void {
  for (let j = 0; j < ny; j++) {
    for (let i = 0; i < nx; i++) plane[j * nx + i] = Math.max(0, padded[(j + 1) * pitch + i + 1]);
  }
}

/** A mirrored edge has no slope across it, but is open to the waves. Their net export, in m/Myr summed over cells. */
export function edgeOutflow({ grid, waves }: Stencil, c: Float64Array): number {
  const { nx, ny, pitch, padded, boundary } = grid;
  let flux = 0;
  if (isMirrored(boundary, "x")) {
    for (let k = pitch + 1; k <= ny * pitch + 1; k += pitch)
      flux += waves[k + nx - 1] * c[k + nx - 1] - waves[k] * c[k];
  }
  if (isMirrored(boundary, "y")) {
    const across = (ny - 1) * pitch;
    for (let k = pitch + 1; k <= pitch + nx; k++) {
      flux += waves[padded + k + across] * c[k + across] - waves[padded + k] * c[k];
    }
  }
  return flux / grid.dx;
}
