import { ROUNDING_NOISE } from "../../base/index.ts";
import { countAtMost } from "../interpolate.ts";
import type { Curve } from "./curve.ts";

const PROBES = 32;

/**
 * The lowest value from `from` to `to`, if it is negative by more than rounding. That is exact for a table; any other
 * curve is looked at in its corners and a few other places only.
 */
export function findNegative(curve: Curve, from: number, to: number): { x: number; y: number } | undefined {
  const { corners, tabulated } = curve;
  let [x, y, highest] = [from, 0, 0];
  const probe = (at: number): void => {
    const value = curve.at(at);
    if (value > highest) highest = value;
    else if (value < y) [x, y] = [at, value];
  };
  probe(from);
  probe(to);
  if (corners) for (let i = countAtMost(corners, from); corners[i] < to; i++) probe(corners[i]);
  if (!tabulated) for (let i = 1; i < PROBES; i++) probe(from + ((to - from) * i) / PROBES);
  return y < -ROUNDING_NOISE * highest ? { x, y } : undefined;
}
