/** How large a value's frame would be, found without making it. */
import { constants } from "node:buffer";
import { InputError, isNdArray, isNumericArray, isRecord, type NumericArray } from "../../base/index.ts";

export type Encoding = "msgpack" | "json";

/** Text counts by its length, any other lone value as `ofLone` says, and numeric arrays as `ofArray` says. */
export function weigh(
  value: unknown,
  ofArray: (array: NumericArray) => number,
  ofLone: (value: unknown) => number = () => 1,
): number {
  if (typeof value === "string") return value.length;
  if (typeof value !== "object" || value === null) return ofLone(value);
  if (isNumericArray(value)) return ofArray(value);
  if (isNdArray(value)) return ofArray(value.data);
  const entries: unknown[] = Array.isArray(value) ? value : isRecord(value) ? Object.values(value) : [];
  return entries.reduce<number>((sum, entry) => sum + weigh(entry, ofArray, ofLone), 1);
}

/** Of a number in JSON, with its comma. */
const MOST_CHARACTERS = 26;
const SAMPLES = 50_000;
/** Far more than the error of the samples' mean. */
const DOUBT = 0.97;
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

/** A little under the length of the JSON, from one number in about `stride`. The steps are uneven, so that no pattern can hide. */
function sampledJsonBytes(value: unknown, stride: number): number {
  let [ahead, phase] = [0, 0];
  const ofArray = (array: ArrayLike<unknown>): number => {
    let characters = 0;
    for (; ahead < array.length; ahead += 2 * stride * phase) {
      const entry = array[Math.floor(ahead)];
      characters += (Number.isNaN(entry) ? "null" : String(entry)).length + 1;
      phase = (phase + GOLDEN_RATIO) % 1;
    }
    ahead -= array.length;
    return characters * stride * DOUBT;
  };
  return weigh(value, ofArray, (lone) => ofArray([lone]));
}

/** Whether the frame would have more than `most` bytes. One that would be only just too large can pass. */
export function outgrows(value: unknown, encoding: Encoding, most: number): boolean {
  if (encoding === "msgpack") return weigh(value, ({ byteLength }) => byteLength) > most;
  const count = weigh(value, ({ length }) => length);
  return count * MOST_CHARACTERS > most && sampledJsonBytes(value, Math.max(1, count / SAMPLES)) > most;
}

/** JSON is made as one text, and MessagePack in one buffer. */
export const LARGEST_FRAME: Record<Encoding, number> = {
  json: constants.MAX_STRING_LENGTH,
  msgpack: 2 ** 32 - 2 ** 20,
};

export function tooLargeFor(encoding: Encoding, subject: string): InputError {
  const [name, way] =
    encoding === "json"
      ? ["JSON", "Use MessagePack, which the clients do, or a file."]
      : ["MessagePack", "Ask for less, or use a file."];
  return new InputError(
    subject,
    `is larger than the ${Math.round(LARGEST_FRAME[encoding] / 2 ** 20)} MiB that one ${name} message can hold. ${way}`,
  );
}
