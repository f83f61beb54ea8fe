/** The random numbers from which CarboKitten starts its automaton: those of Julia 1.12's `MersenneTwister`. */
import { sha256 } from "@noble/hashes/sha2";
import { dsfmt } from "./dsfmt.ts";

/** The outputs in a block of integers. A further one fills the exponent bits of each four. */
const KEPT = 501;

function* words(seed: number): Generator<bigint, never> {
  const limbs = seed < 2 ** 32 ? Uint32Array.of(seed) : Uint32Array.of(seed % 2 ** 32, seed / 2 ** 32);
  const next = dsfmt(new Uint32Array(sha256(new Uint8Array(limbs.buffer)).buffer));
  for (;;) {
    const block = Array.from({ length: KEPT + Math.ceil(KEPT / 4) }, next);
    for (let n = KEPT - 1; n >= 0; n--) {
      const bits = block[n] ^ (block[KEPT + (n >> 2)] << BigInt(48 - 12 * (n % 4)));
      yield BigInt.asUintN(64, bits >> 64n);
      yield BigInt.asUintN(64, bits);
    }
  }
}

/** `rand(MersenneTwister(seed), choices, count)`, which chooses by Lemire's (2019) method. */
export function juliaDraw(seed: number, choices: readonly number[], count: number): Int32Array {
  const source = words(seed);
  const size = BigInt(choices.length);
  const biased = 2n ** 64n % size;
  return new Int32Array(count).map(() => {
    for (;;) {
      const product = source.next().value * size;
      if (BigInt.asUintN(64, product) >= biased) return choices[Number(product >> 64n)];
    }
  });
}
