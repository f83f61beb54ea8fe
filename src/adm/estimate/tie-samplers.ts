/** Samplers of tie points. Each serves for heights and for times. */
import { checkNotNegative, InputError, type Vector } from "../../base/index.ts";
import type { Random } from "../../numerics/index.ts";
import { checkedList, checkOneEach } from "./checks.ts";
import { doubtOfDirection } from "./direction.ts";
import { type Distribution, independent } from "./distribution.ts";
import type { FixedOrDrawn, Sampler } from "./sampler.ts";

const MOST_TRIES = 1000;

export type TiePointSource = FixedOrDrawn<Vector>;

/** Redraws the whole list, since sorting it would give each point another's law. */
function inOrder(draw: (random: Random) => Float64Array, name: string): Sampler<Vector> {
  return {
    draw(random) {
      for (let tries = 0; tries < MOST_TRIES; tries++) {
        const points = draw(random);
        if (!points.some((point, i) => point < points[i - 1])) return points;
      }
      throw new InputError(name, `none of ${MOST_TRIES} draws was in rising order. Reorder them, or negate ages.`);
    },
  };
}

/** What is left out comes from {@link NORMAL_TIE_POINT_DEFAULTS}. */
export interface NormalTiePoints {
  readonly mean: Vector;
  /** One for each mean, or one for all. */
  readonly sd: Vector;
  /** Redraw until the points are in order. */
  readonly force_order?: boolean | null;
}

export const NORMAL_TIE_POINT_DEFAULTS = { force_order: true } as const;

/** Independent normal tie points. */
export function tpTimeNorm({ mean, sd, force_order }: NormalTiePoints): Sampler<Vector> {
  const means = checkedList(mean, "mean");
  const sds = checkedList(sd, "sd", checkNotNegative);
  if (sds.length > 1) checkOneEach(sds, "sd", means.length, "mean");
  const laws = Array.from(means, (centre, i) => ({ kind: "normal" as const, mean: centre, sd: sds[i % sds.length] }));
  const draw = independent(laws, "mean");
  if (!(force_order ?? NORMAL_TIE_POINT_DEFAULTS.force_order)) return { draw };
  const errors = means.map((_, i) => sds[i % sds.length]);
  return { ...inOrder(draw, "mean"), doubt: doubtOfDirection(means, errors, "mean") };
}

/** One distribution for each tie point, redrawn until the points are in order. */
export function tpRandom({ points }: { readonly points: readonly Distribution[] }): Sampler<Vector> {
  return inOrder(independent(points, "points"), "points");
}
