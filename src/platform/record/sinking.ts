/** How far the ground of a run has sunk. Every depth and elevation that is derived from a record comes through here. */
import { type Monitor, zeros } from "../../base/index.ts";
import { sumOf } from "../../numerics/index.ts";
import type { Header, Run } from "./run.ts";
import { subsidenceOrigin } from "./subsidence.ts";

/**
 * The subsidence of a cell (see `cellAt`) by a time in Myr, in m; negative after uplift.
 * The cell's basement then lies at its initial topography less this.
 */
export type Sinking = (cell: number, time: number) => number;

export type Rates = Pick<Header, "subsidence_rate" | "subsidence">;

/** `origin` is the time from which a steady rate counts. One that varies is exact at the steps, and linear between. */
export function sinkingSince(header: Rates & Pick<Header, "dt" | "axes">, origin: number): Sinking {
  const { subsidence, subsidence_rate, dt } = header;
  if (!subsidence) return (_, time) => subsidence_rate * (time - origin);
  const { t } = header.axes;
  const [weights, amounts] = [subsidence.weights.data, subsidence.amounts.data];
  const terms = amounts.length / t.length;
  const cells = weights.length / terms;
  const atStep = (cell: number, step: number): number => {
    let sunk = 0;
    for (let k = 0; k < terms; k++) sunk += weights[k * cells + cell] * amounts[k * t.length + step];
    return sunk;
  };
  return (cell, time) => {
    const nearest = Math.max(0, Math.min(t.length - 1, Math.round((time - t[0]) / dt)));
    const other = nearest + Math.sign(time - t[nearest]);
    const sunk = atStep(cell, nearest);
    if (other === nearest || other < 0 || other === t.length) return sunk;
    return sunk + ((atStep(cell, other) - sunk) * Math.abs(time - t[nearest])) / dt;
  };
}

/** Warns if the run leaves a doubt about its origin. */
export function sinkingOf(run: Run, monitor: Monitor): Sinking {
  return sinkingSince(run.header, subsidenceOrigin(run, monitor));
}

/** The subsidence of the steps from `first` to `last` as that of a run of its own, which counts it from `first`. */
export function ratesBetween(header: Rates & Pick<Header, "dt">, first: number, last: number): Rates {
  if (!header.subsidence) return { subsidence_rate: header.subsidence_rate };
  const { weights, amounts: whole } = header.subsidence;
  const [terms, length] = whole.shape;
  const cells = weights.data.length / terms;
  const amounts = zeros(terms, last - first + 1);
  let total = 0;
  for (let k = 0; k < terms; k++) {
    const part = whole.data.subarray(k * length + first, k * length + last + 1).map((sunk, _, all) => sunk - all[0]);
    amounts.data.set(part, k * part.length);
    total += sumOf(weights.data.subarray(k * cells, (k + 1) * cells)) * part[last - first];
  }
  const subsidence_rate = last > first ? total / cells / ((last - first) * header.dt) : 0;
  return { subsidence_rate, subsidence: { weights, amounts } };
}

/** For whoever writes a run in a layout of CarboKitten's. */
export function warnOfOneRate(header: Rates, monitor: Monitor): void {
  if (!header.subsidence) return;
  monitor.warn(
    "Subsidence varies in this run, but CarboKitten's layout has room for one rate, and gets the mean, " +
      `${Number(header.subsidence_rate.toPrecision(6))} m/Myr. Depths and elevations that CarboKitten or a script ` +
      "computes from that rate will be off. Those that stratahub reads or exports are right.",
  );
}
