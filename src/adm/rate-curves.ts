/** A model's rates as functions, to evaluate or integrate like any other curve. */

import type { Vector } from "../base/index.ts";
import { type Curve, stepCurve } from "../numerics/index.ts";
import type { Adm } from "./model.ts";
import { condensation, type RateOptions, sedRateAtHeight, sedRateAtTime } from "./rates.ts";
import type { TimeOptions } from "./time-at.ts";

/** `valuesAt` must be constant between the corners and on either side of them. */
function steps(corners: Float64Array, valuesAt: (at: Vector) => Float64Array): Curve {
  const middles = corners.subarray(1).map((corner, i) => (corners[i] + corner) / 2);
  const [below, above] = valuesAt([Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY]);
  return { ...stepCurve(corners, valuesAt(middles), { below, above }), at: (at) => valuesAt([at])[0] };
}

export function sedRateAtTimeCurve(x: Adm, options: RateOptions = {}): Curve {
  return steps(x.t, (t) => sedRateAtTime(x, t, options));
}

export function sedRateAtHeightCurve(x: Adm, options: RateOptions & TimeOptions = {}): Curve {
  return steps(x.h, (h) => sedRateAtHeight(x, h, options));
}

/** Its integral is the time that the beds record; a hiatus has no thickness, and adds nothing. */
export function condensationCurve(x: Adm, options: RateOptions & TimeOptions = {}): Curve {
  return steps(x.h, (h) => condensation(x, h, options));
}
