/** Statistics over the members of an ensemble. A member that cannot date a height is left out there. */
import { asFloat64, checkFinite, checkShare, type Monitor, type Vector } from "../../base/index.ts";
import { average, quantileOfSorted } from "../../numerics/index.ts";
import { type Adm, createAdm, type Multiadm } from "../model.ts";
import { TiePointError } from "../tie-points.ts";
import { type TimeOptions, timeAt } from "../time-at.ts";
import { acrossMembers } from "./across-members.ts";
import { selectQuantile } from "./select.ts";

/** The median, and the ends of the interval that holds the central 95 %. */
export const CENTRAL_95 = [0.025, 0.5, 0.975] as const;

function warnIfBroken(model: Adm, monitor: Monitor): void {
  try {
    createAdm(model);
  } catch (error) {
    if (!(error instanceof TiePointError)) throw error;
    monitor.warn(
      `The result is no valid model at tie point ${error.position}, so other operations will refuse it. ` +
        "For a valid one, give two or more rising heights that every member can date.",
    );
  }
}

/** Not checked like other models: a time is NaN where no member is left, and times may fall where one drops out. */
function summaryModel(x: Multiadm, h: Vector, statistic: (times: Float64Array) => number, monitor?: Monitor): Adm {
  const heights = asFloat64(h);
  const t = acrossMembers(x.members, heights, statistic);
  const model: Adm = { kind: "adm", t, h: heights, t_unit: x.t_unit, l_unit: x.l_unit };
  if (monitor) warnIfBroken(model, monitor);
  return model;
}

/** The members' mean time at each height; NaN where none has one. */
export function meanAdm(x: Multiadm, h: Vector, monitor?: Monitor): Adm {
  return summaryModel(x, h, average, monitor);
}

/** Quantile p of the members' times at each height (R's type 7); NaN where none has one. */
export function quantileAdm(x: Multiadm, h: Vector, p: number, monitor?: Monitor): Adm {
  checkShare("p", p);
  return summaryModel(x, h, (times) => selectQuantile(times, p), monitor);
}

export function medianAdm(x: Multiadm, h: Vector, monitor?: Monitor): Adm {
  return quantileAdm(x, h, 0.5, monitor);
}

export interface DurationOptions extends TimeOptions {
  readonly h1: number;
  readonly h2: number;
  readonly p: Vector;
}

/**
 * Quantiles of the time from height `h1` to `h2`, hiatuses included. The difference is taken within each member, so an
 * error that both ages share cancels, as it does not between two quantile models.
 */
export function quantileDuration(x: Multiadm, options: DurationOptions, monitor?: Monitor): Float64Array {
  const { h1, h2 } = options;
  for (const [name, h] of Object.entries({ h1, h2 })) if (Math.abs(h) !== Infinity) checkFinite(name, h);
  const probabilities = asFloat64(options.p);
  for (const p of probabilities) checkShare("p", p);
  const all = Float64Array.from(timeAt(x, [h1, h2], options), ([t1, t2]) => t2 - t1);
  const durations = all.filter((duration) => !Number.isNaN(duration)).sort();
  if (durations.length < all.length) {
    const left = all.length - durations.length;
    monitor?.warn(`${left} of ${all.length} members have no time at the height ${h1} or ${h2}, and were left out.`);
  }
  return probabilities.map((p) => quantileOfSorted(durations, p));
}
