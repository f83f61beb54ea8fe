/** Single draws, to look at a sampler before it is used. */

import { asFloat64, type Vector } from "../../base/index.ts";
import { asCurve, type Seeded, seedOrDraw } from "../../numerics/index.ts";
import type { CurveSource } from "./generators.ts";
import { drawFrom, memberStream } from "./sampler.ts";
import type { TiePointSource } from "./tie-samplers.ts";

export function sampleTiePoints(gen: TiePointSource, { seed }: Seeded = {}): Float64Array {
  return new Float64Array(drawFrom(gen, "gen", memberStream(seedOrDraw(seed), 0), 0));
}

/** One drawn curve, evaluated at `x`. */
export function sampleCurve(gen: CurveSource, x: Vector, { seed }: Seeded = {}): Float64Array {
  const curve = asCurve(drawFrom(gen, "gen", memberStream(seedOrDraw(seed), 0), 0));
  return asFloat64(x).map((position) => curve.at(position));
}
