/**
 * A thread that fills its heap bit by bit dies alone, but one that overshoots it in one step ends the whole process.
 * Decoding a request and writing JSON take such steps, so their need is estimated first.
 */
import { getHeapStatistics } from "node:v8";
import type { Frame } from "../formats/wire/index.ts";
import { outlineFrame } from "../formats/wire/index.ts";

export const OUT_OF_MEMORY = "The job ran out of memory. Ask for less at once; a hub gives more with --max-heap.";

/** What a decoded value takes, or a number on its way to JSON. */
export const HEAP_BYTES_A_VALUE = 64;

let heapLimit: number | undefined;

/** The thread itself needs a part. */
function mostBytes(): number {
  heapLimit ??= getHeapStatistics().heap_size_limit;
  return 0.6 * heapLimit;
}

export function checkHeap(bytes: number): void {
  if (bytes > mostBytes()) throw new Error(OUT_OF_MEMORY);
}

export function checkRoomToDecode(frame: Frame): void {
  const { bytes, encoding } = frame;
  if (bytes.length * HEAP_BYTES_A_VALUE <= mostBytes()) return;
  checkHeap(outlineFrame(frame).values * HEAP_BYTES_A_VALUE + (encoding === "json" ? 2 * bytes.length : 0));
}
