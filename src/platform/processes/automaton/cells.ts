/** Which facies lives where: the cellular automaton of Burgess (2013). */
import { InputError } from "../../../base/index.ts";
import { type Box, MOST_FACIES } from "../../input/setup.ts";
import type { Arena } from "../../kernels/arena.ts";
import { neighbourIndices, OUTSIDE } from "../../model/grid.ts";

/** The neighbourhood is the 5 × 5 block around a cell. */
const REACH = 2;
const NEIGHBOURS = 24;
/** The tuned kernel takes sixteen cells at a time. */
const SLACK = 32;

/** Both ends of a range are included. */
export interface AutomatonRules {
  readonly viability_range: readonly number[];
  readonly activation_range: readonly number[];
  readonly active: boolean;
}

/** Counted from 1. */
export function activeFacies(facies: readonly AutomatonRules[]): number[] {
  return facies.flatMap(({ active }, f) => (active ? [f + 1] : []));
}

export interface Automaton {
  readonly nx: number;
  readonly ny: number;
  /** Facies numbers, with x running fastest; 0 is empty. */
  readonly cells: Uint8Array;
  /** The order in which facies may claim an empty cell. */
  readonly priority: Int32Array;
  /** Four bounds a facies, from number 1 on: the least and most neighbours to survive, and to settle. */
  readonly ranges: Int32Array;
  readonly columns: Int32Array;
  readonly rows: Int32Array;
  /** The facies beyond a constant boundary. */
  readonly outside: number;
  /** Room for three copies of the cells with their ghosts. */
  readonly scratch: Uint8Array;
}

export function automatonBytes({ nx, ny }: Omit<Box, "dx">): number {
  return 8 * (nx + 2 * REACH) * (ny + 2 * REACH) + 32 * MOST_FACIES;
}

export function createAutomaton(
  box: Omit<Box, "dx">,
  rules: readonly AutomatonRules[],
  start: { readonly ca: Int32Array; readonly priority: readonly number[] | null },
  arena: Arena,
): Automaton {
  if (rules.length > MOST_FACIES) {
    throw new InputError("facies", `the automaton takes at most ${MOST_FACIES} facies, not ${rules.length}`);
  }
  const { nx, ny, boundary } = box;
  const kept = (values: ArrayLike<number>): Int32Array => {
    const copy = arena.int32(values.length);
    copy.set(values);
    return copy;
  };
  const { columns, rows } = neighbourIndices(box, REACH);
  const bounds = rules.flatMap((facies) => [...facies.viability_range, ...facies.activation_range]);
  const outside = boundary.kind === "constant" ? boundary.value : 0;
  const cells = arena.uint8(nx * ny);
  cells.set(start.ca);
  return {
    nx,
    ny,
    cells,
    priority: kept(start.priority ?? activeFacies(rules)),
    ranges: kept(bounds.map((bound) => Math.max(-1, Math.min(NEIGHBOURS + 1, bound)))),
    columns: kept(columns),
    rows: kept(rows),
    outside: rules[outside - 1] ? outside : 0,
    scratch: arena.uint8(3 * (columns.length * rows.length + SLACK)),
  };
}

/**
 * Updates all cells at once. A cell keeps its facies if the count of like neighbours is in the viability range;
 * an empty cell takes the first facies by priority whose count is in its activation range.
 */
export function updateCells(automaton: Automaton): void {
  const { nx, ny, cells, priority, columns, rows, outside, scratch: old } = automaton;
  const pitch = columns.length;
  for (let j = 0; j < rows.length; j++) {
    for (let i = 0; i < pitch; i++) {
      old[j * pitch + i] = rows[j] === OUTSIDE || columns[i] === OUTSIDE ? outside : cells[rows[j] * nx + columns[i]];
    }
  }
  for (let j = 0; j < ny; j++) {
    for (let i = 0; i < nx; i++) {
      const held = cells[j * nx + i];
      let next = held !== 0 && thrives(automaton, j * pitch + i, held, true) ? held : 0;
      for (let rank = 0; held === 0 && next === 0 && rank < priority.length; rank++) {
        if (thrives(automaton, j * pitch + i, priority[rank], false)) next = priority[rank];
      }
      cells[j * nx + i] = next;
    }
  }
}

function thrives(
  { scratch: old, columns, ranges }: Automaton,
  corner: number,
  facies: number,
  resident: boolean,
): boolean {
  let count = resident ? -1 : 0;
  for (let q = 0; q <= 2 * REACH; q++) {
    for (let p = 0; p <= 2 * REACH; p++) count += Number(old[corner + q * columns.length + p] === facies);
  }
  const range = 4 * (facies - 1) + (resident ? 0 : 2);
  return count >= ranges[range] && count <= ranges[range + 1];
}

/** After each generation the last facies by priority becomes the first. */
export function rotatePriority({ priority }: Automaton): void {
  if (priority.length === 0) return;
  const last = priority[priority.length - 1];
  priority.copyWithin(1, 0);
  priority[0] = last;
}
