import { defaultMonitor, InputError, type Monitor } from "../../base/index.ts";
import { type Curve, integrate, reach } from "../../numerics/index.ts";
import type { Multiadm } from "../model.ts";
import {
  type Clock,
  type EstimateOptions,
  estimateEnsemble,
  memberCurves,
  runningSums,
  type Stretch,
} from "./ensemble.ts";
import type { CurveSource } from "./generators.ts";

export interface TracerOptions extends EstimateOptions {
  /** The tracer in a unit of height, against height. */
  readonly strat_cont_gen: CurveSource;
  /** The tracer that arrives in a unit of time, against time. */
  readonly time_cont_gen: CurveSource;
}

function between(axis: string, from: number, to: number): string {
  if (Number.isFinite(to)) return `between ${axis}s ${Math.min(from, to)} and ${Math.max(from, to)}`;
  return `${to > 0 ? "above" : "below"} ${axis} ${from}`;
}

/** The tracer from the tie point to each height. */
function amountsHeld(content: Curve, { h0, heights }: Stretch): number[] {
  const held = runningSums(h0, heights, (from, to) => {
    const amount = integrate(content, from, to);
    if (Number.isFinite(amount)) return amount;
    throw new InputError("strat_cont_gen", `the tracer is undefined or infinite ${between("height", from, to)}.`);
  });
  const sign = Math.sign(held.find((amount) => amount !== 0) ?? 0);
  const back = held.findIndex((amount, i) => sign * amount < sign * held[i - 1]);
  if (back < 0) return held;
  throw turnsBack(heights[back - 1], heights[back]);
}

function turnsBack(from: number, to: number): InputError {
  return new InputError(
    "strat_cont_gen",
    `the tracer changes sign, so time would run backwards ${between("height", from, to)}. Cap it at 0.`,
  );
}

/** What the flux must have delivered by each height: the same share of the stretch's whole, or else the same amount. */
function amountsDue(content: Curve, flux: Curve, stretch: Stretch): number[] {
  const { h0, t0, h1, t1, heights } = stretch;
  const held = amountsHeld(content, stretch);
  const tied = Number.isFinite(h1);
  const delivered = integrate(flux, t0, t1);
  if (!tied && !Number.isFinite(delivered)) return held;
  const last = heights.at(-1) ?? h0;
  const whole = (held.at(-1) ?? 0) + integrate(content, last, h1);
  if (!tied && !Number.isFinite(whole)) return held;
  const checkWhole = (amount: number, name: string, place: string): void => {
    if (amount === 0) throw new InputError(name, `there is no tracer ${place}, so it cannot measure time there.`);
    if (!Number.isFinite(amount)) throw new InputError(name, `the tracer is undefined or infinite ${place}.`);
  };
  checkWhole(whole, "strat_cont_gen", between("height", h0, h1));
  checkWhole(delivered, "time_cont_gen", between("time", t0, t1));
  const lastShare = (held.at(-1) ?? 0) / whole;
  if (lastShare < 0 || lastShare > 1) throw turnsBack(h0, h1);
  return held.map((amount) => (amount / whole) * delivered);
}

function tracerClock(content: Curve, flux: Curve): Clock {
  return (stretch) => {
    const { t0, t1, heights } = stretch;
    const times = reach(flux, t0, t1, amountsDue(content, flux, stretch));
    if (times.length === heights.length) return times;
    throw new InputError(
      "time_cont_gen",
      `the flux ${between("time", t0, t1)} never delivers the tracer that the section holds from the tie point to ` +
        `height ${heights[times.length]}. Check that it is positive there, or leave that height out.`,
    );
  };
}

/**
 * Age-depth models from a tracer, such as extraterrestrial ³He, whose flux is known in shape. Between two tie points a
 * height gets the time by which the flux has delivered the same share as lies below it. Beyond the outer tie points
 * amounts are matched, or shares again if both curves hold a finite amount there.
 */
export function stratContToMultiadm(options: TracerOptions, monitor: Monitor = defaultMonitor): Multiadm {
  const content = memberCurves(options, "strat_cont_gen", monitor);
  const flux = memberCurves(options, "time_cont_gen", monitor);
  return estimateEnsemble(options, (member) => tracerClock(content(member), flux(member)), monitor);
}
