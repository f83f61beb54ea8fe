/** How many specimens each part of a section holds. */
import { type Adm, maxHeight, minHeight, sedRateAtTime } from "../../adm/index.ts";
import { MOST_SPECIMENS_PER_STEP, type SamplingOptions } from "../../assemblage/index.ts";
import { checkCount, InputError } from "../../base/index.ts";
import { interpolate } from "../../numerics/index.ts";

/** Equal times bring equally many specimens, or equal thicknesses hold equally many. */
export type Supply = "time" | "sediment";

/** At each tie point, the time or thickness so far that has buried specimens. A hiatus or an instantaneous bed buries none. */
export function suppliedBy({ t, h }: Adm, supply: Supply): Float64Array {
  const sums = new Float64Array(t.length);
  for (let i = 1; i < t.length; i++) {
    const [time, sediment] = [t[i] - t[i - 1], h[i] - h[i - 1]];
    sums[i] = sums[i - 1] + (time > 0 && sediment > 0 ? { time, sediment }[supply] : 0);
  }
  return sums;
}

/**
 * The specimens of the steps at `times`: Z each by time, and Z·r/r̄ by sediment, where r is the step's sedimentation rate
 * and r̄ the mean rate outside hiatuses. Fractions carry over to the next step, so that a condensed bed keeps its share.
 */
export function specimensOfSteps(adm: Adm, times: Float64Array, supply: Supply, perStep: number): Float64Array {
  checkCount("specimens_per_timestep", perStep, MOST_SPECIMENS_PER_STEP);
  if (supply !== "time" && supply !== "sediment") throw new InputError("supply", 'must be "time" or "sediment"');
  const last = adm.t.length - 1;
  const meanRate = suppliedBy(adm, "sediment")[last] / suppliedBy(adm, "time")[last];
  if (!(meanRate > 0)) throw new InputError("adm", "has only hiatuses and instantaneous beds, which bury no specimens");
  if (supply === "time") return times.map(() => perStep);
  let carried = 0;
  return sedRateAtTime(adm, times).map((rate) => {
    const due = carried + (Number.isFinite(rate) ? (perStep * rate) / meanRate : 0);
    const whole = Math.max(0, Math.round(due));
    carried = due - whole;
    return whole;
  });
}

/**
 * The share of each sample's specimens that mixing has brought in: q = q₀·c_f / (q₀·c_f + (1 − q₀)·c_o). Here q₀ is the
 * share of its sediment that is foreign, and c_o and c_f are the specimens per thickness in the sample and in the rest of
 * its mixing zone. Where these are equal, q is paleoAM's q₀.
 */
export function foreignShares(
  adm: Adm,
  tops: readonly number[],
  sedimentShare: number,
  { supply, sample_width: width, bioturb_zone_depth: zone }: SamplingOptions & { readonly supply: Supply },
): number[] {
  const sums = suppliedBy(adm, supply);
  const [base, surface] = [minHeight(adm), maxHeight(adm)];
  const between = (low: number, high: number): number => interpolate(adm.h, sums, high) - interpolate(adm.h, sums, low);
  return tops.map((top) => {
    const [low, high] = [surface - top - width, surface - top];
    const [zoneLow, zoneHigh] = [
      Math.max(base, low - (zone - width) / 2),
      Math.min(surface, high + (zone - width) / 2),
    ];
    const own = between(low, high) / width;
    const foreign = (between(zoneLow, low) + between(high, zoneHigh)) / (low - zoneLow + (zoneHigh - high));
    if (sedimentShare === 0 || !(foreign > 0)) return 0;
    // Without the rounding, noise would decide where q·n lies halfway between two counts.
    const contrast = Number((own / foreign).toPrecision(8));
    return sedimentShare / (1 + (1 - sedimentShare) * (contrast - 1));
  });
}
