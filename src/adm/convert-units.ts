import { unitConverter } from "../base/index.ts";

/** Turns numbers from one unit into another, with one rounding at most. `names` are the parameters that hold the two. */
export function conversion(
  from: string,
  to: string,
  dimension: "time" | "length",
  names: readonly [from: string, to: string],
): (value: number) => number {
  if (from === to) return (value) => value;
  const [fromPower, toPower] = [from, to].map((unit, i) =>
    Math.round(Math.log10(unitConverter(unit, dimension, names[i])(1))),
  );
  const factor = 10 ** Math.abs(fromPower - toPower);
  return fromPower > toPower ? (value) => value * factor : (value) => value / factor;
}
