/** Single draws, to look at a sampler before it is used. */

import { asFloat64, type Vector } from "../../base/index.ts";
import { asCurve, type Curve, type Seeded, seedOrDraw } from "../../numerics/index.ts";
import type { CurveSource } from "./generators.ts";
import { drawFrom, isSampler, memberStream } from "./sampler.ts";
import type { TiePointSource } from "./tie-samplers.ts";

export function sampleTiePoints(gen: TiePointSource, { seed }: Seeded = {}): Float64Array {
  return new Float64Array(drawFrom(gen, "gen", memberStream(seedOrDraw(seed), 0), 0));
}

/** One drawn curve, evaluated at `x`. */
export function sampleCurve(gen: CurveSource, x: Vector, { seed }: Seeded = {}): Float64Array {
  const curve = asCurve(drawFrom(gen, "gen", memberStream(seedOrDraw(seed), 0), 0));
  return asFloat64(x).map((position) => curve.at(position));
}

/** What the members may get: a fixed curve once, every ready draw, or `count` trial draws. */
export function drawCurves(gen: CurveSource, count: number): Curve[] {
  const length = isSampler(gen) ? (gen.count ?? count) : 1;
  return Array.from({ length }, (_, member) => asCurve(drawFrom(gen, "gen", memberStream(0, member), member)));
}
