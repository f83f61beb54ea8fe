import { fieldPosition } from "../../input/matrix.ts";
import { BlowUpError } from "../../model/blow-up.ts";
import { settingsOf, type Workspace } from "../process.ts";
import { findSpike } from "./overshoot.ts";
import { transport } from "./process.ts";
import { instabilityAdvice } from "./transport.ts";

/** How far, in m, one step may overfill a cell before the run is warned of, and before it is stopped. */
const DOUBTFUL_SPIKE = 0.5;
const FATAL_SPIKE = 10;
/** Spikes come back step after step, so it is enough to look now and then. */
const SPIKE_INTERVAL = 5;

/** Flux-form transport cannot run away as CarboKitten's does, so its instability has to be looked for in what settles. */
export function spikeWatch({ setup, grid, relief, deposition, monitor }: Workspace): (step: number) => void {
  const settings = settingsOf(setup, transport);
  const nu = Float64Array.from(settings.facies, (facies) => facies.transport_coefficient * setup.time.dt);
  const spike = { cell: 0, height: 0 };
  let tolerated = DOUBTFUL_SPIKE;
  return (step) => {
    if ((setup.time.steps - 1 - step) % SPIKE_INTERVAL !== 0) return;
    findSpike(grid, relief, deposition.all, nu, spike);
    if (spike.height <= tolerated) return;
    const symptom = `one step piled sediment ${spike.height.toPrecision(3)} m above the cells on either side`;
    const advice = instabilityAdvice(setup.physics, settings);
    if (spike.height > FATAL_SPIKE) throw new BlowUpError(step, grid, spike.cell, symptom, advice);
    const place = `step ${step}, in cell (${fieldPosition(grid, spike.cell).join(", ")})`;
    monitor.warn(`Transport is unstable at ${place}: ${symptom}. ${advice}`);
    tolerated = FATAL_SPIKE;
  };
}
