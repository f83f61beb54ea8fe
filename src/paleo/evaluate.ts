import { asCurve, type CurveLike, type Level, levelAt, numberOf } from "../numerics/index.ts";

/** From a time or height to a number or a category. */
export type Gradient = CurveLike | ((position: number) => Level);

/** From a number or a category to a probability. */
export type Niche = CurveLike | ((category: string) => number);

/** The chance that an item at this time or height stays. It may lie outside [0, 1], and is NaN if unknown. */
export type Chance = (position: number) => number;

export function levelFunction(f: Gradient | Niche): (x: Level) => Level {
  // Whether a caller's own function takes what it is given is for the caller to see to.
  if (typeof f === "function") return (x) => (f as (x: Level) => Level | null | undefined)(x) ?? Number.NaN;
  const curve = asCurve(f);
  return (x) => levelAt(curve, x);
}

/** The value of a function at each number or category. */
export function evaluate(f: Gradient | Niche, x: ArrayLike<Level>): Level[] {
  return Array.from(x, levelFunction(f));
}

/** niche(gradient(position)) */
export function chanceOf(niche: Niche, gradient: Gradient): Chance {
  if (typeof niche === "object" && typeof gradient === "object") {
    const [response, conditions] = [niche, gradient].map(asCurve);
    if (!conditions.level) return (position) => response.at(conditions.at(position));
  }
  const [outer, inner] = [niche, gradient].map(levelFunction);
  return (position) => numberOf(outer(inner(position)));
}
