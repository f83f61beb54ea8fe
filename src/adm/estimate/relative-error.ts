/** An error that scales a quantity, as that of a dose rate scales every age that rests on it. */

import { InputError } from "../../base/index.ts";
import { drawNormal, type Random } from "../../numerics/index.ts";

/** Beyond this a normal factor would often be negative. */
const MOST_RELATIVE_ERROR = 0.3;

export function checkRelativeError(name: string, value: number): void {
  if (value >= 0 && value <= MOST_RELATIVE_ERROR) return;
  throw new InputError(
    name,
    `must be a share from 0 to ${MOST_RELATIVE_ERROR}, such as 0.05 for 5 %, but is ${value}.`,
  );
}

/** Normal about 1, and drawn again unless it is positive. */
export function drawFactor(random: Random, relativeError: number): number {
  const factor = drawNormal(random, 1, relativeError);
  return factor > 0 ? factor : drawFactor(random, relativeError);
}
