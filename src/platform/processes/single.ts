/** Each process on its own, on checked input and in CarboKitten's physics. Fields have x running fastest. */
import { checkSize, defaultMonitor, type Monitor, type NdArray, type Vector, zeros } from "../../base/index.ts";
import type { AutomatonRules, Box, Denudation, Rock, WaveVelocity } from "../input/setup.ts";
import { plainEngine } from "../kernels/kernels.ts";
import { automatonBytes, createAutomaton, rotatePriority, updateCells } from "./automaton.ts";
import { OVERFLOW_WARNING, SedimentBuffer } from "./buffer.ts";
import { denudationLaw, inDegrees, ratesByOccupant, survey } from "./denudation.ts";
import { createGrid, fillGhosts, type Grid, pad } from "./grid.ts";
import { redistribute } from "./redistribution.ts";
import { advance, createStencil, expandedWeights, STENCIL_PLANES, sampleWaves } from "./stencil.ts";

/** Hours of work. */
const MOST_CELL_UPDATES = 1e11;

/** `priority` is null for the active facies in increasing order. */
export function stepAutomaton(
  box: Omit<Box, "dx">,
  rules: readonly AutomatonRules[],
  start: { readonly ca: Int32Array; readonly priority: readonly number[] | null },
  generations: number,
  monitor: Monitor = defaultMonitor,
): { ca: Int32Array; ca_priority: number[] } {
  checkSize("steps", generations * start.ca.length, MOST_CELL_UPDATES, "updates of a cell", "Take fewer steps.");
  const automaton = createAutomaton(box, rules, start, plainEngine(automatonBytes(box)).arena);
  for (let generation = 1; generation <= generations; generation++) {
    updateCells(automaton);
    rotatePriority(automaton);
    monitor.progress(generation, generations);
  }
  return { ca: Int32Array.from(automaton.cells), ca_priority: [...automaton.priority] };
}

/** `buffer` is [layers, facies], top layer first, and is left as it was. */
export function pushSediment(buffer: NdArray, parcel: Vector, monitor: Monitor = defaultMonitor): NdArray {
  const stack = stackOf(buffer);
  stack.push(0, Float64Array.from(parcel));
  if (stack.overflowed) monitor.warn(OVERFLOW_WARNING);
  return layersOf(stack, buffer.shape);
}

export function popSediment(buffer: NdArray, amount: number): { buffer: NdArray; parcel: Float64Array } {
  const stack = stackOf(buffer);
  const parcel = new Float64Array(stack.facies);
  stack.pop(0, Float64Array.of(amount), parcel);
  return { buffer: layersOf(stack, buffer.shape), parcel };
}

/** dC/dt in m/Myr. */
export function transportRate(
  box: Box,
  facies: { readonly transport_coefficient: number; readonly wave_velocity: WaveVelocity },
  concentration: Float64Array,
  depth: Float64Array,
): Float64Array {
  const grid = createGrid(box);
  const stencil = createStencil(grid, plainEngine(8 * grid.padded * STENCIL_PLANES).arena);
  stencil.depth.set(withGhosts(grid, depth));
  sampleWaves(stencil, facies.wave_velocity);
  expandedWeights(stencil, facies.transport_coefficient, true);
  const rate = new Float64Array(grid.padded);
  advance(stencil, rate, 1, withGhosts(grid, concentration), rate);
  return overCells(grid, (k) => rate[k]);
}

/** The slope in degrees and the rate in m/Myr. */
export function denudationRate(
  box: Box,
  denudation: Denudation,
  rocks: readonly Rock[],
  ca: Int32Array,
  depth: Float64Array,
): { slope: Float64Array; rate: Float64Array } {
  const grid = createGrid(box);
  const padded = withGhosts(grid, depth);
  const laws = rocks.map((rock) => denudationLaw(denudation, rock, "carbokitten"));
  const rate = new Float64Array(grid.cells);
  ratesByOccupant(grid, laws, ca, padded, rate);
  return { slope: overCells(grid, (k) => inDegrees(survey(grid, padded, k, "carbokitten").gradient)), rate };
}

/** What each cell receives of the `eroded` thickness, in m. */
export function redistribution(box: Box, eroded: Float64Array, depth: Float64Array): Float64Array {
  const grid = createGrid(box);
  const received = new Float64Array(grid.cells);
  redistribute(grid, withGhosts(grid, depth), eroded, received, "carbokitten");
  return received;
}

function stackOf({ shape: [layers, facies], data }: NdArray): SedimentBuffer {
  const shape = { plane: 1, facies, layers, resolution: 1, physics: "carbokitten" } as const;
  const stack = new SedimentBuffer(shape, plainEngine(8 * facies).arena);
  stack.load(0, data);
  return stack;
}

function layersOf(stack: SedimentBuffer, shape: readonly number[]): NdArray {
  const { facies } = stack;
  return { shape, data: zeros(...shape).data.map((_, k) => stack.amount(0, Math.floor(k / facies), k % facies)) };
}

function withGhosts(grid: Grid, field: Float64Array): Float64Array {
  const padded = new Float64Array(grid.padded);
  pad(grid, field, padded);
  fillGhosts(grid, padded);
  return padded;
}

/** A field from each cell's index in a padded plane. */
function overCells({ cells, nx, pitch }: Grid, value: (k: number) => number): Float64Array {
  return Float64Array.from({ length: cells }, (_, cell) => value(cell + 2 * Math.floor(cell / nx) + pitch + 1));
}
