import type { Frame, Physics } from "../../input/setup.ts";
import type { Arena } from "../../kernels/arena.ts";
import type { Kernels } from "../../kernels/kernels.ts";
import { BlowUpError, worstOf } from "../../model/blow-up.ts";
import { fillGhosts, type Grid } from "../../model/grid.ts";
import { createStencil, edgeOutflow, STENCIL_PLANES, type Stencil, unpadClipped } from "./stencil.ts";
import type { WaveVelocity } from "./waves.ts";

export interface Solver {
  readonly transport_solver: "forward_euler" | "rk4";
  readonly transport_substeps: "adaptive" | number;
}

export interface Mobility {
  /** ν, in m/Myr. */
  readonly transport_coefficient: number;
  readonly wave_velocity: WaveVelocity;
}

/** What to change in a run whose transport has gone unstable. */
export function instabilityAdvice(physics: Physics, options: Solver): string {
  const kept = physics === "carbokitten";
  const remedies = [
    "a smaller dt",
    "a lithification_time near dt",
    "a smaller transport_coefficient or wave_velocity",
    ...(kept && options.transport_substeps !== "adaptive" ? ['more transport_substeps (or "adaptive")'] : []),
    ...(kept && options.transport_solver === "rk4" ? ['transport_solver "forward_euler"'] : []),
    ...(kept ? ['physics "corrected"'] : []),
  ];
  return `Try ${remedies.join(", ")}, or larger cells.`;
}

export const TRANSPORT_PLANES = STENCIL_PLANES + 3;

/** Sediment that crosses this many cells in a step has run away; sound runs stay far below it. */
const MOST_SUBSTEPS = 10_000;

/** Moves the loose sediment of each facies over a sea floor that is fixed for the step. */
export class Transport {
  readonly #setup: Frame;
  readonly #options: Solver;
  readonly #kernels: Kernels;
  readonly #stencil: Stencil;
  #current: Float64Array;
  #next: Float64Array;
  readonly #stage: Float64Array;
  /** Without waves the weights are proportional to ν, so those for ν = 1 serve all facies. NaN unless they are in place. */
  #unitSpeed = Number.NaN;

  constructor(setup: Frame, options: Solver, grid: Grid, kernels: Kernels, arena: Arena) {
    this.#setup = setup;
    this.#options = options;
    this.#kernels = kernels;
    this.#stencil = createStencil(grid, arena);
    this.#current = arena.float64(grid.padded);
    this.#next = arena.float64(grid.padded);
    this.#stage = arena.float64(grid.padded);
  }

  setDepth(depth: Float64Array): void {
    this.#kernels.pad(this.#stencil.grid, depth, this.#stencil.depth);
    fillGhosts(this.#stencil.grid, this.#stencil.depth);
    this.#unitSpeed = Number.NaN;
  }

  /** Moves one facies' plane for a step, and returns the thickness that left at the edges, summed over cells. */
  move(facies: Mobility, loose: Float64Array, step: number): number {
    const { grid } = this.#stencil;
    const withWaves = facies.wave_velocity.kind !== "none";
    const shared = !withWaves && facies.transport_coefficient >= 0;
    const scale = shared ? facies.transport_coefficient : 1;
    const substeps = scale === 0 ? 0 : this.#substeps(scale * (shared ? this.#weighUnit() : this.#weigh(facies)), step);
    const tau = (scale * this.#setup.time.dt) / substeps;
    let exported = 0;
    this.#kernels.pad(grid, loose, this.#current);
    for (let substep = 0; substep < substeps; substep++) {
      const mean = this.#substep(tau);
      if (withWaves) exported += tau * edgeOutflow(this.#stencil, mean);
    }
    this.#kernels.unpadClipped(grid, this.#current, loose);
    return exported;
  }

  #weighUnit(): number {
    if (Number.isNaN(this.#unitSpeed)) this.#unitSpeed = this.#setWeights(1, false);
    return this.#unitSpeed;
  }

  #weigh({ transport_coefficient, wave_velocity }: Mobility): number {
    this.#unitSpeed = Number.NaN;
    this.#kernels.sampleWaves(this.#stencil, wave_velocity);
    return this.#setWeights(transport_coefficient, true);
  }

  #setWeights(nu: number, withWaves: boolean): number {
    const weigh = this.#setup.physics === "corrected" ? this.#kernels.fluxWeights : this.#kernels.expandedWeights;
    return weigh(this.#stencil, nu, withWaves);
  }

  /**
   * CarboKitten allows a Courant number of 1 with Euler's method and 2 with Runge–Kutta. In flux form both keep C from
   * going negative up to 1, so there a fixed number of sub-steps is only the least that are taken.
   */
  #substeps(speed: number, step: number): number {
    const { transport_solver, transport_substeps } = this.#options;
    const { physics, time, box } = this.#setup;
    if (physics === "carbokitten" && transport_substeps !== "adaptive") return transport_substeps;
    const courant = physics === "carbokitten" && transport_solver === "rk4" ? 2 : 1;
    const needed = Math.ceil((time.dt * speed) / (courant * box.dx));
    const asked = transport_substeps === "adaptive" ? 0 : transport_substeps;
    if (!(needed <= Math.max(MOST_SUBSTEPS, asked))) {
      const symptom = `sediment moves so fast that one step would take more than ${MOST_SUBSTEPS} sub-steps`;
      throw new BlowUpError(
        step,
        this.#stencil.grid,
        this.#fastestCell(),
        symptom,
        instabilityAdvice(physics, this.#options),
      );
    }
    return Math.max(needed, asked);
  }

  /**
   * F is linear, so the classical Runge–Kutta step is C + τF(C + τ/2·F(C + τ/3·F(C + τ/4·F(C)))).
   * Returns the layer that the outermost F was applied to.
   */
  #substep(tau: number): Float64Array {
    const stencil = this.#stencil;
    const start = this.#current;
    let layer = start;
    let input = start;
    for (let order = this.#options.transport_solver === "rk4" ? 4 : 1; order > 0; order--) {
      input = layer;
      layer = order % 2 === 1 ? this.#next : this.#stage;
      fillGhosts(stencil.grid, input);
      this.#kernels.advance(stencil, start, tau / order, input, layer);
    }
    this.#current = layer;
    this.#next = start;
    return input;
  }

  #fastestCell(): number {
    const { grid, weights } = this.#stencil;
    const drain = new Float64Array(grid.cells);
    unpadClipped(grid, weights.subarray(0, grid.padded).map(Math.abs), drain);
    return worstOf(drain);
  }
}
