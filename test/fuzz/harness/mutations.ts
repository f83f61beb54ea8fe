/** Seeded damage. A seed gives the same damage to the same bytes. */
import seedrandom from "seedrandom";

/** Draws a whole number from 0 to `limit` − 1. */
type Draw = (limit: number) => number;
type Mutation = (copy: Buffer, draw: Draw) => Buffer;

const EXTREMES = [
  0n,
  1n,
  -1n,
  -8n,
  0x7fn,
  0x7fffn,
  0xffffn,
  10n ** 6n,
  9n * 10n ** 7n,
  2n ** 31n - 1n,
  2n ** 31n,
  2n ** 53n,
];

function overwrite(copy: Buffer, bytes: Uint8Array, at: number): Buffer {
  Buffer.from(bytes).copy(copy, at);
  return copy;
}

function flip(copy: Buffer, draw: Draw): Buffer {
  copy[draw(copy.length)] ^= 1 << draw(8);
  return copy;
}

function integer(copy: Buffer, draw: Draw): Buffer {
  const width = [2, 4, 4, 8][draw(4)];
  const bytes = new Uint8Array(BigInt64Array.of(EXTREMES[draw(EXTREMES.length)]).buffer, 0, width);
  return overwrite(copy, bytes, width * draw(copy.length / width));
}

/** Seven bits a byte, as Thrift, Snappy and run lengths have them. */
function varint(copy: Buffer, draw: Draw): Buffer {
  return overwrite(copy, Uint8Array.of(0xfe + draw(2), ...Array(1 + draw(3)).fill(0xff), draw(128)), draw(copy.length));
}

/** Lengthens a number in text. */
function digits(copy: Buffer, draw: Draw): Buffer {
  const numbers = [...copy.toString("latin1").matchAll(/\d+/g)];
  const at = numbers[draw(numbers.length)]?.index ?? 0;
  return Buffer.concat([copy.subarray(0, at), Buffer.from("9".repeat(1 + draw(10))), copy.subarray(at)]);
}

function splice(copy: Buffer, draw: Draw): Buffer {
  const [from, to, length] = [draw(copy.length), draw(copy.length), 1 << draw(8)];
  const [added, cut] = [
    [length, length],
    [length, 0],
    [0, length],
  ][draw(3)];
  return Buffer.concat([copy.subarray(0, to), copy.subarray(from, from + added), copy.subarray(to + cut)]);
}

const MUTATIONS: Readonly<Record<string, Mutation>> = {
  flips: (copy, draw) => Array.from({ length: 2 + draw(4) }).reduce<Buffer>((bytes) => flip(bytes, draw), copy),
  byte: (copy, draw) => overwrite(copy, Uint8Array.of(draw(256)), draw(copy.length)),
  integer,
  varint,
  digits,
  zeros: (copy, draw) => overwrite(copy, new Uint8Array(8 << draw(7)), draw(copy.length)),
  truncation: (copy, draw) => copy.subarray(0, draw(copy.length)),
  splice,
};

/** Every third seed flips one bit; the others take the other mutations in turn. */
export function mutationOf(seed: number): string {
  const others = Object.keys(MUTATIONS);
  return seed % 3 === 0 ? "flip" : others[seed % others.length];
}

export function damaged(good: Uint8Array, seed: number): Buffer {
  const random = seedrandom(String(seed));
  return (MUTATIONS[mutationOf(seed)] ?? flip)(Buffer.from(good), (limit) => Math.floor(random() * limit));
}
