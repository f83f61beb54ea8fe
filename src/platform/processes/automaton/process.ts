import { InputError } from "../../../base/index.ts";
import { randomStream, type Seed, seedOrDraw } from "../../../numerics/index.ts";
import { type MatrixInput, toMatrix } from "../../input/matrix.ts";
import type { Box } from "../../input/setup.ts";
import { required } from "../../model/saved-fields.ts";
import type { GivenState } from "../../model/state.ts";
import { asGiven, flag, integer, type Type } from "../../parameters/index.ts";
import { defineProcess } from "../process.ts";
import { activeFacies, automatonBytes, createAutomaton, rotatePriority } from "./cells.ts";
import { juliaDraw } from "./julia-draw.ts";
import { checkOutside, resolveOccupation } from "./occupation.ts";

/** The automaton forgets its random start in these generations, before the first step. */
const OPENING_GENERATIONS = 20;

const neighbours: Type<readonly number[], readonly number[]> = {
  form: { is: "pair", entry: { is: "integer" } },
  range: "at least 0",
  read(pair, name) {
    if (pair.length === 2 && pair.every(Number.isInteger) && pair[0] >= 0 && pair[0] <= pair[1]) return [...pair];
    throw new InputError(
      name,
      `must be a pair of whole numbers from 0, the least and then the most neighbours, but is [${pair.slice(0, 3).join(", ")}]`,
    );
  },
};

function drawStart({ nx, ny }: Box, active: readonly number[], seed: Seed): Int32Array {
  const random = randomStream(seed, "platform automaton");
  const choices = [0, ...active];
  return new Int32Array(nx * ny).map(() => choices[Math.floor(random() * choices.length)]);
}

/** Which facies lives where (Burgess 2013). */
export const automaton = defineProcess({
  name: "automaton",
  parameters: {
    ca_interval: { type: integer(1), default: 1, help: "The steps to a generation of the automaton." },
    initial_ca: {
      type: asGiven<MatrixInput>({ is: "matrix" }),
      default: null,
      help: "Facies numbers with a row for each x, and 0 for an empty cell; by default drawn from the seed.",
    },
    ca_random_seed: {
      type: integer(0),
      default: null,
      help: "Draws the automaton's start as CarboKitten does on Julia 1.12, where it is 0 by default. `seed` is then not used.",
    },
  },
  facies: {
    viability_range: {
      type: neighbours,
      default: [4, 10],
      help: "The least and the most like neighbours, of 24, with which it survives.",
    },
    activation_range: {
      type: neighbours,
      default: [6, 10],
      help: "The least and the most like neighbours, of 24, with which it settles.",
    },
    active: { type: flag, default: true, help: "If false, it takes no part in the automaton and produces everywhere." },
  },
  /** `seed` is the one that the start was drawn from, and null if the input fixes that. */
  resolve({ initial_ca, ca_random_seed, ...values }, { box, seed: given }) {
    const active = activeFacies(values.facies);
    checkOutside(box.boundary, active, "input.box.boundary");
    if (ca_random_seed !== null) {
      if (initial_ca) throw new InputError("input.ca_random_seed", "cannot go with initial_ca; give one of them");
      return { ...values, ca: juliaDraw(ca_random_seed, [0, ...active], box.nx * box.ny), seed: null };
    }
    if (initial_ca)
      return { ...values, ca: resolveOccupation(initial_ca, box, active, "input.initial_ca"), seed: null };
    const seed = seedOrDraw(given);
    return { ...values, ca: drawStart(box, active, seed), seed };
  },
  bytes: automatonBytes,
  start({ grid, kernels, arena }, { ca_interval, ca, facies }) {
    const automaton = createAutomaton(grid, facies, { ca, priority: null }, arena);
    const generation = (): void => {
      kernels.updateCells(automaton);
      rotatePriority(automaton);
    };
    for (let n = 0; n < OPENING_GENERATIONS; n++) generation();
    return {
      occupants: automaton.cells,
      stage(step) {
        if (step % ca_interval === 0) generation();
      },
      state: () => ({ ca: toMatrix(new Int32Array(automaton.cells), grid), ca_priority: [...automaton.priority] }),
      restore(state: GivenState) {
        const active = activeFacies(facies);
        const priority = required(state.ca_priority, "state.ca_priority");
        if (String(priority.toSorted((a, b) => a - b)) !== String(active)) {
          throw new InputError(
            "state.ca_priority",
            `is [${priority.join(", ")}], but the active facies of the input are [${active.join(", ")}]`,
          );
        }
        automaton.cells.set(resolveOccupation(required(state.ca, "state.ca"), grid, active, "state.ca"));
        automaton.priority.set(priority);
      },
    };
  },
});
