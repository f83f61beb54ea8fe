import { checkAllFinite, InputError, type Vector } from "../base/index.ts";

/** A bed that was laid down in an instant. */
export type Slump = readonly [top: number, base: number];

/** From a list of top, base, top, base, … They are returned from the top down. */
export function readSlumps(slump: Vector | null | undefined): Slump[] {
  const ends = Array.from(slump ?? []);
  checkAllFinite("slump", ends);
  if (ends.length % 2 === 1) {
    throw new InputError("slump", `must list the top and the base of each slump, but has ${ends.length} depths.`);
  }
  const slumps = Array.from({ length: ends.length / 2 }, (_, i): Slump => {
    const [a, b] = ends.slice(2 * i, 2 * i + 2);
    return [Math.min(a, b), Math.max(a, b)];
  }).sort(([a], [b]) => a - b);
  const overlap = slumps.findIndex(([top], i) => i > 0 && top < slumps[i - 1][1]);
  if (overlap < 0) return slumps;
  const [upper, lower] = [overlap - 1, overlap].map((i) => slumps[i].join(" to "));
  throw new InputError("slump", `${upper} overlaps ${lower}. Join them into one.`);
}

/** A depth less the thickness of slump above it. One inside a slump goes to its top. */
export function withoutSlumps(slumps: readonly Slump[], depth: number): number {
  let lost = 0;
  for (const [top, base] of slumps) {
    if (depth <= base) return Math.min(depth, top) - lost;
    lost += base - top;
  }
  return depth - lost;
}
