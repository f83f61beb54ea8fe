import { InputError } from "../../base/index.ts";

/** Far deeper than any value of ours, and shallow enough to walk by recursion. */
export const MAX_DEPTH = 64;

export function tooDeep(subject = "message"): InputError {
  return new InputError(subject, `is nested more than ${MAX_DEPTH} levels deep`);
}

/** Bytes that follow the type bytes 0xca to 0xd3: the floats and integers. */
const NUMBER_SIZES = [4, 8, 1, 2, 4, 8, 1, 2, 4, 8];

/** Room for 16 members, where a request has five. */
export const MOST_EDGES = 33;

export interface Layout {
  /** A scan stops once this is past its limit, and gives the edges found so far. */
  readonly values: number;
  /** If the frame is an object: where its keys and values begin, in turn, and where the last ends. */
  readonly edges: readonly number[];
}

const isMap = (type: number): boolean => (type >= 0x80 && type < 0x90) || type === 0xde || type === 0xdf;

/** Long work, which yields every millisecond or so to let its thread do something else. */
export type Steps<T> = Generator<void, T>;

export function allSteps<T>(steps: Steps<T>): T {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

export const BYTES_A_STEP = 1 << 18;
const VALUES_A_STEP = 1 << 16;

/**
 * Checks that `frame` is one whole value of plain MessagePack. msgpackr would decode its own extension types
 * (records, dates, references), and afterwards they cannot be told from plain values.
 */
export function* scanningFrame(frame: Uint8Array, mostValues = Infinity): Steps<Layout> {
  let at = 0;
  let values = 1;
  const edges: number[] = [];
  const isObject = isMap(frame[0]);
  /** How many values are yet to come in the list or map at hand, and in those around it. */
  let left = 1;
  const leftAround: number[] = [];
  const advance = (bytes: number): void => {
    at += bytes;
    if (at > frame.length) throw new InputError("message", "is cut short");
  };
  const readLength = (bytes: number): number => {
    advance(bytes);
    let length = 0;
    for (let i = at - bytes; i < at; i++) length = length * 256 + frame[i];
    return length;
  };
  const enter = (count: number): void => {
    if (leftAround.push(left) > MAX_DEPTH) throw tooDeep();
    values += count;
    left = count;
  };
  /** Whether there is more to scan. */
  const skipSome = (): boolean => {
    for (let i = 0; i < VALUES_A_STEP; i++) {
      while (left === 0 && leftAround.length > 0) left = leftAround.pop() ?? 0;
      if (left === 0 || values > mostValues) return false;
      left--;
      if (leftAround.length === 1 && isObject && edges.length < MOST_EDGES) edges.push(at);
      const type = readLength(1);
      if (type < 0x80 || type >= 0xe0 || type === 0xc0 || type === 0xc2 || type === 0xc3) continue;
      if (type >= 0xca && type <= 0xd3) advance(NUMBER_SIZES[type - 0xca]);
      else if (type < 0x90) enter(2 * (type - 0x80));
      else if (type < 0xa0) enter(type - 0x90);
      else if (type < 0xc0) advance(type - 0xa0);
      else if (type >= 0xc4 && type <= 0xc6) advance(readLength(1 << (type - 0xc4)));
      else if (type >= 0xd9 && type <= 0xdb) advance(readLength(1 << (type - 0xd9)));
      else if (type === 0xdc || type === 0xdd) enter(readLength(2 << (type - 0xdc)));
      else if (type === 0xde || type === 0xdf) enter(2 * readLength(2 << (type - 0xde)));
      else throw new InputError("message", `byte ${at} begins an extension type; only plain MessagePack is accepted`);
    }
    return true;
  };
  while (skipSome()) yield;
  if (values > mostValues) return { values, edges };
  if (at < frame.length) throw new InputError("message", "has bytes after its end");
  if (edges.length < MOST_EDGES) edges.push(at);
  return { values, edges };
}

export const scanFrame = (frame: Uint8Array): Layout => allSteps(scanningFrame(frame));
