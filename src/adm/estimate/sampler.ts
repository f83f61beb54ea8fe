import { InputError } from "../../base/index.ts";
import { type Random, randomStream, type Seed } from "../../numerics/index.ts";

/** Gives a fresh value on each draw. Take all randomness from `random`, so that a seed fixes the result. */
export interface Sampler<Value> {
  /** `member` counts the ensemble's members from 0. */
  draw(random: Random, member: number): Value;
  /** How many draws it has, if they were made elsewhere. */
  readonly count?: number;
  /** What an estimator that draws from it warns of. */
  readonly doubt?: string | undefined;
}

/** A fixed value is the same in every draw. */
export type FixedOrDrawn<Value> = Value | Sampler<Value>;

export function isSampler<Value>(source: FixedOrDrawn<Value>): source is Sampler<Value> {
  return typeof source === "object" && source !== null && "draw" in source;
}

/** One draw. A refusal names the parameter `name`. */
export function drawFrom<Value>(source: FixedOrDrawn<Value>, name: string, random: Random, member: number): Value {
  if (!isSampler(source)) return source;
  try {
    return source.draw(random, member);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${name}.${error.subject}`, error.fault) : error;
  }
}

/** Each member has a stream of its own, so a larger ensemble begins with the members of a smaller one. */
export function memberStream(seed: Seed, member: number): Random {
  return randomStream(seed, "adm.member", member);
}

/** Draws that were made elsewhere: each member takes the one in its own place. */
export function readyDraws<Value>(draws: readonly Value[]): Sampler<Value> {
  return {
    count: draws.length,
    draw(_, member) {
      if (member < draws.length) return draws[member];
      throw new InputError("draws", `has only ${draws.length}, so none for member ${member + 1}. Give one for each.`);
    },
  };
}
