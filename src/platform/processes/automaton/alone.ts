import { checkSize, defaultMonitor, InputError, type Monitor, type NdArray } from "../../../base/index.ts";
import { type BoundaryInput, boundary } from "../../input/box.ts";
import { type MatrixInput, matrixShape, toMatrix } from "../../input/matrix.ts";
import { plainEngine } from "../../kernels/kernels.ts";
import { type Given, integer, list, readParameter, record } from "../../parameters/index.ts";
import { activeFacies, automatonBytes, createAutomaton, rotatePriority, updateCells } from "./cells.ts";
import { checkOutside, resolveOccupation } from "./occupation.ts";
import { automaton } from "./process.ts";

/** Hours of work. */
const MOST_CELL_UPDATES = 1e11;

export const automatonRules = list(record(automaton.facies));

export const CA_STEPS = { type: integer(0), default: 1, help: "The number of generations." };

export interface StepCaOptions {
  readonly boundary: BoundaryInput;
  readonly facies: readonly Given<typeof automaton.facies>[];
  /** The facies in each cell, counted from 1, with a row for each x; 0 is empty. */
  readonly ca: MatrixInput;
  /** The order in which the active facies claim an empty cell; by default increasing. */
  readonly ca_priority?: readonly number[] | null;
  /** The number of generations; by default 1. */
  readonly steps?: number | null;
}

/** Runs the cellular automaton of the facies for some generations (Burgess 2013). */
export function stepCa(
  options: StepCaOptions,
  monitor: Monitor = defaultMonitor,
): { ca: NdArray<Int32Array>; ca_priority: number[] } {
  const { facies, ca, ca_priority: priority = null } = options;
  const [nx, ny] = matrixShape(ca);
  if (facies.length === 0) throw new InputError("facies", "needs at least one facies");
  if (nx * ny === 0) throw new InputError("ca", "needs at least one cell");
  const box = { boundary: boundary.read(options.boundary, "boundary", { monitor }), nx, ny };
  const rules = automatonRules.read(facies, "facies", { monitor });
  const active = activeFacies(rules);
  checkOutside(box.boundary, active, "boundary");
  if (priority && String(priority.toSorted((a, b) => a - b)) !== String(active)) {
    throw new InputError("ca_priority", `must hold each active facies once: ${active.join(", ")}`);
  }
  const start = { ca: resolveOccupation(ca, box, active, "ca"), priority };
  const steps = readParameter(CA_STEPS, options.steps, "steps", { monitor });
  checkSize("steps", steps * nx * ny, MOST_CELL_UPDATES, "updates of a cell", "Take fewer steps.");

  const running = createAutomaton(box, rules, start, plainEngine(automatonBytes(box)).arena);
  for (let generation = 1; generation <= steps; generation++) {
    updateCells(running);
    rotatePriority(running);
    monitor.progress(generation, steps);
  }
  return { ca: toMatrix(Int32Array.from(running.cells), box), ca_priority: [...running.priority] };
}
