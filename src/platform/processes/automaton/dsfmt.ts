/** The generator dSFMT-19937 (Saito & Matsumoto 2009), whose outputs are pairs of doubles in [1, 2). */

/** The state is this many outputs, and one more pair of words that the authors call the lung. */
const OUTPUTS = 191;
const PICK_UP = 117;
const MASKS = [0x000ffafffffffb3fn, 0x000ffdfffc90fffdn];
const FIXED_POINT = [0x90014964b32f4329n, 0x3b8d12ac548a7c7an];
const PERIOD_VECTOR = [0x3d84e1ac0dc82880n, 1n];

/** The authors' start by array, for a key shorter than the state. */
function spread(key: Uint32Array): Uint32Array {
  const size = 4 * (OUTPUTS + 1);
  const lag = 11;
  const middle = (size - lag) >> 1;
  const words = new Uint32Array(size).fill(0x8b8b8b8b);
  const scramble = (x: number, factor: number): number => Math.imul(x ^ (x >>> 27), factor);
  for (let n = 0; n < 2 * size; n++) {
    const [i, before, half, far] = [n, n + size - 1, n + middle, n + middle + lag].map((index) => index % size);
    if (n < size) {
      const r = scramble(words[i] ^ words[half] ^ words[before], 1664525);
      words[half] += r;
      words[i] = r + (n === 0 ? key.length : (key[n - 1] ?? 0) + i);
      words[far] += words[i];
    } else {
      const r = scramble(words[i] + words[half] + words[before], 1566083941);
      words[half] ^= r;
      words[i] = r - i;
      words[far] ^= words[i];
    }
  }
  return words;
}

function startState(key: Uint32Array): BigUint64Array {
  const state = new BigUint64Array(spread(key).buffer);
  for (let i = 0; i < 2 * OUTPUTS; i++) state[i] = BigInt.asUintN(52, state[i]) | (0x3ffn << 52n);
  // An odd number of these bits certifies the full period.
  const [low, high] = [0, 1].map((k) => (state[2 * OUTPUTS + k] ^ FIXED_POINT[k]) & PERIOD_VECTOR[k]);
  if ((low ^ high).toString(2).replaceAll("0", "").length % 2 === 0) state[2 * OUTPUTS + 1] ^= 1n;
  return state;
}

/** Each call gives the 128 bits of the next output. */
export function dsfmt(key: Uint32Array): () => bigint {
  const state = startState(key);
  const lung = state.subarray(2 * OUTPUTS);
  let at = 0;
  return () => {
    const crossed = [lung[1], lung[0]];
    const picked = 2 * ((at + PICK_UP) % OUTPUTS);
    for (let k = 0; k < 2; k++) {
      lung[k] = (state[2 * at + k] << 19n) ^ (crossed[k] >> 32n) ^ (crossed[k] << 32n) ^ state[picked + k];
      state[2 * at + k] ^= (lung[k] >> 12n) ^ (lung[k] & MASKS[k]);
    }
    const output = state[2 * at] | (state[2 * at + 1] << 64n);
    at = (at + 1) % OUTPUTS;
    return output;
  };
}
