/** How the readers of packed formats refuse a file whose parts do not agree. */
import { InputError } from "../../base/index.ts";

/** Its message is the cause, as a clause: "a page fails its checksum". The reader of the file adds the name. */
export class Damage extends Error {}

export function ensure(holds: unknown, cause: string): asserts holds {
  if (!holds) throw new Damage(cause);
}

/** Whether something that a file declares is a whole number from 0 to `most`. */
export function isCount(declared: unknown, most: number): declared is number {
  return Number.isInteger(declared) && (declared as number) >= 0 && (declared as number) <= most;
}

/** The bytes that a file declares for `what`, which must all be there. */
export function partOf(bytes: Buffer, start: number, length: number, what: string): Buffer {
  if (isCount(start, bytes.length) && isCount(length, bytes.length - start))
    return bytes.subarray(start, start + length);
  throw new Damage(`${what} reaches beyond the bytes that hold it`);
}

/** What to throw for an error met in reading `file`. A library's own words would mean nothing to a user. */
export function refusalOf(file: string, format: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  const cause = error instanceof Damage ? error.message : "its parts do not fit together";
  return new InputError(file, `is a damaged ${format}: ${cause}. Copy or save it again.`);
}
