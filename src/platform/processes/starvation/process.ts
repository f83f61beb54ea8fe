import { quantity } from "../../parameters/index.ts";
import { automaton } from "../automaton/process.ts";
import { defineProcess } from "../process.ts";

/** Empties the cells of `facies` in which it `produced` (m) at less than its `minimum` rate (m/Myr). */
function starve(cells: Uint8Array, facies: number, produced: Float64Array, dt: number, minimum: number): void {
  for (let cell = 0; cell < cells.length; cell++) {
    if (cells[cell] === facies && produced[cell] / dt < minimum) cells[cell] = 0;
  }
}

/** A facies dies where it grows too slowly, which lets the automaton feel the environment. */
export const starvation = defineProcess({
  name: "starvation",
  parameters: {},
  facies: {
    minimum_production: {
      type: quantity("m/Myr", "at least 0"),
      default: null,
      help: "Where it grows more slowly, it dies; by default it never does.",
    },
  },
  start({ setup, production, partOf }, { facies }) {
    const { occupants } = partOf(automaton);
    return {
      stage() {
        for (let f = 0; f < facies.length; f++) {
          const minimum = facies[f].minimum_production;
          if (minimum !== null) starve(occupants, f + 1, production.planes[f], setup.time.dt, minimum);
        }
      },
    };
  },
});
