import { defaultMonitor, InputError, type Monitor } from "../../base/index.ts";
import { type Curve, integrateReciprocal } from "../../numerics/index.ts";
import type { Multiadm } from "../model.ts";
import { type Clock, type EstimateOptions, estimateEnsemble, memberCurves, runningSums } from "./ensemble.ts";
import type { CurveSource } from "./generators.ts";

export interface SedrateOptions extends EstimateOptions {
  /** The sedimentation rate against height, in length units for each time unit. */
  readonly sed_rate_gen: CurveSource;
}

function rateClock(rate: Curve): Clock {
  const duration = (from: number, to: number): number => {
    const time = integrateReciprocal(rate, from, to);
    if (Number.isFinite(time)) return time;
    throw new InputError(
      "sed_rate_gen",
      `the rate is undefined, 0 or negative somewhere between heights ${Math.min(from, to)} and ` +
        `${Math.max(from, to)}. It must be positive from every height of h to the tie points on either side.`,
    );
  };
  return ({ h0, t0, h1, t1, heights }) => {
    const elapsed = runningSums(h0, heights, duration);
    if (!Number.isFinite(h1)) return elapsed.map((time) => t0 + time);
    const whole = (elapsed.at(-1) ?? 0) + duration(heights.at(-1) ?? h0, h1);
    return elapsed.map((time) => Math.min(t1, t0 + (t1 - t0) * (time / whole)));
  };
}

/**
 * Age-depth models from sedimentation rates s(h). With W(a, b) = ∫ dh ÷ s from a to b, time advances between two tie
 * points in proportion to W, and beyond the outer ones by W itself.
 */
export function sedrateToMultiadm(options: SedrateOptions, monitor: Monitor = defaultMonitor): Multiadm {
  const rate = memberCurves(options, "sed_rate_gen", monitor);
  return estimateEnsemble(options, (member) => rateClock(rate(member)), monitor);
}
