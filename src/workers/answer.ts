import { type Encoding, encodeFrame, type Frame } from "../formats/wire/index.ts";
import { LARGEST_FRAME, outgrows, tooLargeFor, weigh } from "../formats/wire/size.ts";
import { InputError, type Monitor, type NumericArray } from "../numerics/index.ts";
import { type Call, execute } from "../operations/execute.ts";
import type { Files } from "../operations/files.ts";
import { checkHeap, HEAP_BYTES_A_VALUE } from "./heap.ts";
import type { Reply } from "./job.ts";

export interface ReplyForm {
  readonly encoding: Encoding;
  readonly mostBytes: number;
  /** The request, if the reply may take over its memory. */
  readonly spent?: Frame;
}

/** A byte has few digits. */
const heapForJson = (array: NumericArray): number =>
  (array.length * HEAP_BYTES_A_VALUE) / (array instanceof Uint8Array ? 4 : 1);

/** Gives what `encode` makes of a result. One that is too large is refused, where possible before time and memory go into it. */
export function encodeWithin<T extends { readonly bytes: Uint8Array }>(
  result: unknown,
  { encoding, mostBytes }: ReplyForm,
  encode: () => T,
): T {
  const tooLarge = (): InputError =>
    mostBytes < LARGEST_FRAME[encoding]
      ? new InputError(
          "result",
          `is larger than the ${mostBytes / 2 ** 20} MiB that the hub sends. Ask for less, write it to a file, or raise the hub's --max-result.`,
        )
      : tooLargeFor(encoding, "result");
  if (outgrows(result, encoding, Math.min(mostBytes, LARGEST_FRAME[encoding]))) throw tooLarge();
  if (encoding === "json") checkHeap(weigh(result, heapForJson));
  let encoded: T;
  try {
    encoded = encode();
  } catch (error) {
    throw error instanceof RangeError && error.message === "Invalid string length" ? tooLarge() : error;
  }
  if (encoded.bytes.length > mostBytes) throw tooLarge();
  return encoded;
}

export function encodeReply(id: unknown, result: unknown, form: ReplyForm): Frame {
  return encodeWithin(result, form, () =>
    encodeFrame({ jsonrpc: "2.0", id, result: result ?? null }, form.encoding, form.spent),
  );
}

/** Runs a call on this thread, and encodes the reply to the request `id`. */
export async function answer(call: Call, id: unknown, form: ReplyForm, files: Files, monitor: Monitor): Promise<Reply> {
  const { result, units } = await execute(call, files, monitor);
  return { reply: encodeReply(id, result, form), units: { ...units } };
}
