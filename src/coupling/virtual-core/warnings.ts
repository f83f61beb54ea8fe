/** Inputs that can be simulated, but give numbers that a user is unlikely to mean. */
import { type Adm, maxHeight, minHeight } from "../../adm/index.ts";
import type { SampleLayout } from "../../assemblage/index.ts";
import type { Monitor } from "../../base/index.ts";
import { type Curve, interpolate, warnOfCoverage } from "../../numerics/index.ts";
import type { BuriedSteps } from "./steps.ts";
import { suppliedBy } from "./supply.ts";

const rounded = (value: number): number => Number(value.toPrecision(6));

export function warnOfShortSamples(sizes: readonly number[], wanted: number, monitor: Monitor): void {
  const short = sizes.filter((size) => size < wanted);
  if (short.length === 0) return;
  monitor.warn(
    `${short.length} of ${sizes.length} samples hold fewer than ${wanted} specimens, and ${short.filter((size) => size === 0).length} hold none. ` +
      "Unless their beds are meant to be barren, shorten time_step, widen the samples or raise specimens_per_timestep.",
  );
}

/** A table is constant beyond its ends, so one in ages, or in another unit, would pass for a gradient that never changed. */
export function warnOfShortGradient(gradient: Curve, { time }: BuriedSteps, timeStep: number, monitor: Monitor): void {
  const { corners, level } = gradient;
  if (level || !corners || corners.length < 2) return;
  const [from, to, first, last] = [corners[0], corners[corners.length - 1], time[time.length - 1], time[0]];
  if (from - first < timeStep && last - to < timeStep) {
    const wayOut = "Its x must be times of adm, in that model's unit.";
    warnOfCoverage("gradient", gradient, { from: first, to: last, of: "the rock's time", wayOut }, monitor);
    return;
  }
  monitor.warn(
    `gradient is given from ${rounded(from)} to ${rounded(to)}, but the rock formed from ${rounded(first)} to ${rounded(last)}, ` +
      "so it is held constant beyond its ends. Its x must be times of adm, in that model's unit.",
  );
}

/** A step's community lies at one height, which will not do for a bed that is thick and takes a step or less. */
export function warnOfLongSteps(
  adm: Adm,
  { depth }: BuriedSteps,
  { pools }: SampleLayout,
  width: number,
  monitor: Monitor,
): void {
  // No step is short enough for a bed that takes no time, so those are left out.
  const sediment = suppliedBy(adm, "sediment");
  const top = maxHeight(adm);
  const sedimentBelow = (step: number): number =>
    interpolate(adm.h, sediment, step < 0 ? top : step < depth.length ? top - depth[step] : minHeight(adm));
  const thickest = pools.map(({ own, foreign }) => {
    const edges = [...own, ...foreign].flat();
    let most = 0;
    for (let step = Math.min(...edges), end = Math.max(...edges); step <= end; step++) {
      most = Math.max(most, sedimentBelow(step - 1) - sedimentBelow(step));
    }
    return most;
  });
  const coarse = thickest.filter((thickness) => rounded(thickness / width) > 0.5);
  if (coarse.length === 0) return;
  const worst = rounded(coarse.reduce((most, thickness) => Math.max(most, thickness)));
  monitor.warn(
    `At ${coarse.length} of ${pools.length} samples one time step lays down more than half a sample's thickness, up to ${worst}. ` +
      "Their specimens and times depend on where the steps happen to fall. Shorten time_step.",
  );
}
