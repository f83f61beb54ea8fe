import { BlowUpError, worstOf } from "../../model/blow-up.ts";
import { fillGhosts } from "../../model/grid.ts";
import { automaton } from "../automaton/process.ts";
import { bed } from "../bed/process.ts";
import { defineProcess, type Part } from "../process.ts";
import { denudationLaw, ROCK } from "./laws.ts";
import { ratesByExposure, ratesByOccupant } from "./rates.ts";
import { redistribute } from "./redistribution.ts";

/** Land is lowered by h = min(d·Δt, H). What is removed leaves the model, or is delivered to lower ground. */
export const denudation = defineProcess({
  name: "denudation",
  parameters: { denudation: { type: denudationLaw, help: "The law by which land is worn down, with its climate." } },
  facies: ROCK,
  bytes: ({ plane, padded }, facies) => 8 * (2 * facies * plane + padded),
  start(work, { denudation: { yields, lawOf }, facies }): Part {
    if (yields === "nothing") return {};
    const { setup, grid, kernels, arena, ledger, scratch: worn } = work;
    const { physics, time } = setup;
    const { buffer, layDown, takeOff } = work.partOf(bed);
    const { occupants } = work.partOf(automaton);
    const laws = facies.map((rock) => lawOf(rock, physics));
    const depth = arena.float64(grid.padded);
    const removed = work.byFacies().all;
    const delivered = work.byFacies();
    return {
      stage(step) {
        kernels.pad(grid, work.depth, depth);
        fillGhosts(grid, depth);
        if (physics === "corrected") ratesByExposure(grid, laws, buffer, depth, worn);
        else ratesByOccupant(grid, laws, occupants, depth, worn);
        if (Number.isNaN(kernels.sum(worn))) {
          const advice = "Check the denudation, and the rock properties of the facies.";
          throw new BlowUpError(step, grid, worstOf(worn), "the rate of denudation is not a number", advice);
        }
        takeOff(worn, time.dt, removed);
        kernels.addScaled(work.disintegration.all, removed, 1);
        const total = kernels.sum(removed);
        if (yields === "solutes") {
          ledger.denuded += total;
          return;
        }
        const lost = redistribute(grid, depth, removed, delivered.all, physics);
        layDown(delivered);
        // CarboKitten does not record this as deposition.
        if (physics === "corrected") kernels.addScaled(work.deposition.all, delivered.all, 1);
        ledger.lost_at_edges += lost;
        ledger.denuded += Math.max(0, total - lost - kernels.sum(delivered.all));
      },
    };
  },
});
