import { InputError } from "../../base/index.ts";
import { drawNormal, type Random } from "../../numerics/index.ts";
import { curveAt } from "../curves.ts";
import { type CheckedDate, nameDate } from "../dates.ts";

/** An age at which the date's curve has the value y. */
export function roughAge({ curve }: CheckedDate, y: number): number {
  if (!curve) return y;
  let [young, old] = [curve.youngest, curve.oldest];
  while (old - young > 0.01) {
    const middle = (young + old) / 2;
    if (curveAt(curve, middle).age < y) young = middle;
    else old = middle;
  }
  return (young + old) / 2;
}

/**
 * Ages for dates from the top down that never fall, and differ from chain to chain. Reversed neighbours are pooled at
 * a median, so a lone outlier draws no start after it, and of two rivals each wins in some chains.
 */
export function startingAges(dates: readonly CheckedDate[], random: Random): Float64Array {
  const pools: { ages: number[]; level: number }[] = [];
  for (const date of dates) {
    let ages = [roughAge(date, drawNormal(random, date.y, 2 * date.sigma))];
    let level = ages[0];
    while (pools.length > 0 && pools[pools.length - 1].level > level) {
      ages = [...(pools.pop()?.ages ?? []), ...ages].sort((a, b) => a - b);
      level = ages[Math.floor((ages.length - random()) / 2)];
    }
    pools.push({ ages, level });
  }
  return Float64Array.from(pools.flatMap(({ ages, level }) => ages.map(() => level)));
}

/** Refuses a youngest age of the core's top that leaves a date no age on its curve. */
export function checkYoungest(name: string, youngest: number, dates: readonly CheckedDate[]): void {
  const shut = dates.find(({ curve }) => curve && youngest >= curve.oldest);
  if (!shut) return;
  throw new InputError(name, `is ${youngest}, which is beyond the curve of ${nameDate(shut)}. Give it in cal BP.`);
}
