const rotate = (word: number, bits: number): number => (word << bits) | (word >>> (32 - bits));

const MIX = [4, 6, 8, 16, 19, 4];
const FINAL = [14, 11, 25, 16, 4, 14, 24];

/** Bob Jenkins's lookup3 (`hashlittle` with the seed 0), with which HDF5 checks the structure of a file. */
export function lookup3(bytes: Uint8Array): number {
  const padded = Buffer.alloc(12 * Math.ceil(bytes.length / 12));
  padded.set(bytes);
  const state = new Int32Array(3).fill(0xdeadbeef + bytes.length);
  for (let at = 0; at < padded.length; at += 12) {
    for (let i = 0; i < 3; i++) state[i] += padded.readInt32LE(at + 4 * i);
    if (at + 12 < padded.length) {
      for (let round = 0; round < MIX.length; round++) {
        const [a, b, c] = [round % 3, (round + 1) % 3, (round + 2) % 3];
        state[a] = (state[a] - state[c]) ^ rotate(state[c], MIX[round]);
        state[c] += state[b];
      }
    } else {
      for (let round = 0; round < FINAL.length; round++) {
        const [b, c] = [(round + 1) % 3, (round + 2) % 3];
        state[c] = (state[c] ^ state[b]) - rotate(state[b], FINAL[round]);
      }
    }
  }
  return state[2] >>> 0;
}
