/** The text of a column, kept small until its type is known. */
import v8 from "node:v8";
import { InputError } from "../../base/index.ts";

/** Null stands for a cell that is empty, or a bare NA. */
export type Cell = string | null;

const CELLS_IN_BUNDLE = 128;
const CELLS_A_CHECK = 2 ** 16;
/** V8 ends the process if a list grows far beyond this. */
const LONGEST_LIST = 1e8;
/** V8 makes a slow dictionary of a list that starts longer. */
const LONGEST_NEW_LIST = 2 ** 25;
const FULL_HEAP = 0.7;

/** Counts cells, and refuses a file before they fill the heap, which would end the process. */
export function heapGuard(file: string): (position: number) => void {
  let count = 0;
  return (position) => {
    if (++count % CELLS_A_CHECK > 0) return;
    const { used_heap_size, heap_size_limit } = v8.getHeapStatistics();
    if (used_heap_size > FULL_HEAP * heap_size_limit || position > LONGEST_LIST)
      throw new InputError(file, "has more text than fits in memory. Split it.");
  };
}

/** A string for each cell would take several times its length, so they are joined by a character that no text has. */
export class Cells {
  length = 0;
  readonly #guard: (position: number) => void;
  readonly #bundles: string[] = [];
  #loose: string[] = [];

  constructor(guard: (position: number) => void) {
    this.#guard = guard;
  }

  push(cell: Cell): void {
    this.#guard(this.length++);
    if (this.#loose.push(cell ?? "") < CELLS_IN_BUNDLE) return;
    this.#bundles.push(this.#loose.join("\0"));
    this.#loose = [];
  }

  *[Symbol.iterator](): Generator<Cell> {
    for (const bundle of this.#bundles) for (const cell of bundle.split("\0")) yield cell || null;
    for (const cell of this.#loose) yield cell || null;
  }

  map<T>(convert: (cell: Cell) => T): T[] {
    const list = new Array<T>(Math.min(this.length, LONGEST_NEW_LIST));
    let index = 0;
    for (const cell of this) {
      this.#guard(index);
      list[index++] = convert(cell);
    }
    return list;
  }

  /** The first cell that passes `test`. */
  find(test: (cell: string) => boolean): { index: number; cell: string } | undefined {
    let index = 0;
    for (const cell of this) {
      if (cell !== null && test(cell)) return { index, cell };
      index++;
    }
    return undefined;
  }
}
