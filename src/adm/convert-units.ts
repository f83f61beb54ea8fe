import { scaling, unitOf } from "../base/index.ts";

/** Turns numbers from one unit into another. `names` are the parameters that hold the two. */
export function conversion(
  from: string,
  to: string,
  dimension: "time" | "length",
  names: readonly [from: string, to: string],
): (value: number) => number {
  if (from === to) return (value) => value;
  const [source, target] = [from, to].map((unit, i) => unitOf(unit, dimension, names[i]));
  return scaling(source.power - target.power, source.factor / target.factor);
}
