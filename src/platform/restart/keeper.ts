/** Saves and restores what the processes of a model share. Each process sees to what is its own. */
import { InputError } from "../../base/index.ts";
import { toMatrix } from "../input/matrix.ts";
import { TOTALS, type Totals } from "../model/budget.ts";
import { loadStack, planeFrom, required, toStack } from "../model/saved-fields.ts";
import { RESTART_VERSION, type Restart } from "../model/state.ts";
import { seedOf } from "../output/description.ts";
import { has, type Part, type Workspace } from "../processes/process.ts";
import { transport } from "../processes/transport/process.ts";
import { subsidenceByInput } from "./ground.ts";
import type { Saved } from "./span.ts";

export interface Keeper {
  /** Takes in the fluxes of the last step. */
  count(): void;
  save(step: number): Restart;
  restore(state: Saved, step: number): void;
}

/** It takes one field by facies from the arena. */
export function createKeeper(work: Workspace, parts: readonly Part[]): Keeper {
  const { setup, grid, kernels, ledger, relief } = work;
  const rock = work.byFacies().all;
  const byInput = subsidenceByInput(setup);
  /** What the ground had sunk beyond the input's account. With the same rates it is 0, and so changes no bit. */
  let surplus: Float64Array = new Float64Array(grid.cells);
  rock.set(work.deposition.all);
  return {
    count() {
      kernels.addScaled(rock, work.deposition.all, 1);
      kernels.addScaled(rock, work.disintegration.all, -1);
    },
    save(step) {
      const seed = seedOf(setup);
      const sunk = byInput(step).map((depth, cell) => depth + surplus[cell]);
      const shared: Restart = {
        format_version: RESTART_VERSION,
        model: setup.model,
        physics: setup.physics,
        time: setup.time.t0 + step * setup.time.dt,
        phys_scale: grid.dx,
        ...(seed !== undefined && { seed }),
        subsidence: toMatrix(sunk, grid),
        ...(surplus.some((depth) => depth !== 0) && { surplus: toMatrix(surplus, grid) }),
        rock: toStack(rock, grid),
        ledger: Object.fromEntries(TOTALS.map((name) => [name, ledger[name]])) as Totals,
      };
      return Object.assign(shared, ...parts.map((part) => part.save?.()));
    },
    restore(state, step) {
      const { restart } = state;
      relief.height.set(planeFrom(state.sediment_height, grid, "state.sediment_height"));
      if (has(setup, transport)) loadStack(work.active_layer.all, state.active_layer, grid, "state.active_layer");
      loadStack(rock, restart.rock, grid, "state.restart.rock");
      for (const name of TOTALS) {
        ledger[name] = required(restart.ledger, "state.restart.ledger")[name];
        if (!Number.isFinite(ledger[name])) throw new InputError(`state.restart.ledger.${name}`, "must be a number");
      }
      const sunk = planeFrom(restart.subsidence, grid, "state.restart.subsidence");
      const earlier = restart.surplus ? planeFrom(restart.surplus, grid, "state.restart.surplus") : surplus;
      // Taking the difference anew would round it anew, and a second stop would then change bits.
      surplus = byInput(step).map((depth, cell) =>
        depth + earlier[cell] === sunk[cell] ? earlier[cell] : sunk[cell] - depth,
      );
      for (let cell = 0; cell < grid.cells; cell++) relief.topography[cell] -= surplus[cell];
      // The initial sediment was laid down as a flux.
      work.deposition.all.fill(0);
      for (const part of parts) part.restore?.(state);
    },
  };
}
