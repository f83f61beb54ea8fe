import { sha256 } from "@noble/hashes/sha2";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils";
import seedrandom from "seedrandom";
import { InputError } from "../base/index.ts";

/** The number 1 and the text "1" are the same seed. */
export type Seed = number | string;

/** The options of anything stochastic. */
export interface Seeded {
  /** Fixes the random draws. Without it a seed is drawn. */
  readonly seed?: Seed | null;
}

/** Uniform draws from the open interval (0, 1), with 53 random bits each. */
export type Random = () => number;

/**
 * An independent stream for each (seed, purpose, index), so that a result does not depend on the order
 * in which its parts are computed. The key is hashed because similar keys can give similar streams.
 * Without a seed the stream is a fresh one; a call that needs several, or reports its seed, begins with `seedOrDraw`.
 */
export function randomStream(seed: Seeded["seed"], purpose: string, index = 0): Random {
  const key = sha256(utf8ToBytes(JSON.stringify([String(seedOrDraw(seed)), purpose, index])));
  return seedrandom.tychei(bytesToHex(key)).double;
}

/** A fresh seed that R's integers can hold. */
export function drawSeed(): number {
  return crypto.getRandomValues(new Uint32Array(1))[0] >>> 1;
}

/** The seed that was given, or else a fresh one. Anything else is refused, since all objects would be one seed. */
export function seedOrDraw(seed: Seeded["seed"], name = "seed"): Seed {
  if (seed == null) return drawSeed();
  if (typeof seed === "string" || Number.isFinite(seed)) return seed;
  if (typeof seed === "bigint") return String(seed);
  const got = typeof seed === "number" ? seed : `of the type ${typeof seed}`;
  throw new InputError(name, `must be a finite number or text, but is ${got}. Leave it out to have one drawn.`);
}
