/** Where a taxon is last seen in a section, and how far that falls short of its extinction. */

import { type Adm, heightAt } from "../adm/index.ts";
import { checkFinite, checkPositive, defaultMonitor, InputError, type Monitor } from "../base/index.ts";
import { type CurveLike, drawExponential, randomStream, type Seeded } from "../numerics/index.ts";
import { chanceWatcher, warnOfGradient, warnOfRate, watched } from "./doubts.ts";
import { type Chance, chanceOf, type Gradient, type Niche } from "./evaluate.ts";
import { checkExpectedEvents, rateArea } from "./events.ts";

/** Whether a gradient is a function of time or of height. */
export type Domain = "time" | "strat";

/** What is left out comes from {@link LAST_OCC_DEFAULTS}. */
export interface LastOccOptions extends Seeded {
  /** Time of the extinction. */
  readonly t_ext: number;
  /** Fossils per unit of time, before any is lost. */
  readonly rate: CurveLike;
  readonly adm: Adm;
  readonly niche?: Niche | null;
  readonly gc?: Gradient | null;
  readonly niche_domain?: Domain | null;
  readonly pres_potential?: Niche | null;
  readonly ctc?: Gradient | null;
  readonly taphonomy_domain?: Domain | null;
}

export const LAST_OCC_DEFAULTS = {
  niche: 1,
  gc: 1,
  niche_domain: "time",
  pres_potential: 1,
  ctc: 1,
  taphonomy_domain: "strat",
} as const;

/** Both are NaN if no fossil is found. */
export interface TimeAndHeight {
  readonly t: number;
  readonly h: number;
}

/** Fossils are moved into the section this many at a time. */
const BATCH = 64;

function inDomain(name: string, domain: Domain, chance: Chance): (t: number, h: number) => number {
  if (domain === "time") return chance;
  if (domain === "strat") return (_, h) => chance(h);
  throw new InputError(name, `must be "time" or "strat", but is ${JSON.stringify(domain)}`);
}

/** The highest fossil that the niche, the hiatuses and taphonomy leave, and its time. */
export function lastOcc(options: LastOccOptions, monitor: Monitor = defaultMonitor): TimeAndHeight {
  const { t_ext, rate, adm } = options;
  checkFinite("t_ext", t_ext);
  if (typeof rate === "number") checkPositive("rate", rate);
  const gc = options.gc ?? LAST_OCC_DEFAULTS.gc;
  const ctc = options.ctc ?? LAST_OCC_DEFAULTS.ctc;
  const nicheDomain = options.niche_domain ?? LAST_OCC_DEFAULTS.niche_domain;
  const taphonomyDomain = options.taphonomy_domain ?? LAST_OCC_DEFAULTS.taphonomy_domain;
  const niche = watched(chanceOf(options.niche ?? LAST_OCC_DEFAULTS.niche, gc), chanceWatcher("niche", monitor));
  const taphonomy = watched(
    chanceOf(options.pres_potential ?? LAST_OCC_DEFAULTS.pres_potential, ctc),
    chanceWatcher("pres_potential", monitor),
  );
  const lives = inDomain("niche_domain", nicheDomain, niche);
  const lasts = inDomain("taphonomy_domain", taphonomyDomain, taphonomy);

  const start = adm.t[0];
  const end = Math.max(start, Math.min(t_ext, adm.t[adm.t.length - 1]));
  const { total, quantile } = rateArea("rate", rate, start, end);
  checkExpectedEvents("rate", total);
  const spans = {
    time: { from: start, to: end, of: "the taxon's time in adm" },
    strat: { from: adm.h[0], to: adm.h[adm.h.length - 1], of: "the heights of adm" },
  };
  if (typeof rate !== "number") warnOfRate("rate", rate, spans.time, monitor);
  warnOfGradient("gc", gc, spans[nicheDomain], monitor);
  warnOfGradient("ctc", ctc, spans[taphonomyDomain], monitor);

  // Measured by the rate's integral, the gaps between events are exponential. Going back from the extinction, the first
  // survivor is the highest, so older fossils need not be drawn.
  const random = randomStream(options.seed, "last occurrence");
  for (let left = total - drawExponential(random); left > 0; ) {
    monitor.progress(Math.floor(total - left), Math.ceil(total));
    const times: number[] = [];
    for (; left > 0 && times.length < BATCH; left -= drawExponential(random)) times.push(quantile(left / total));
    const heights = heightAt(adm, times);
    const i = heights.findIndex(
      (h, k) => !Number.isNaN(h) && random() < lives(times[k], h) && random() < lasts(times[k], h),
    );
    if (i >= 0) return { t: times[i], h: heights[i] };
  }
  return { t: Number.NaN, h: Number.NaN };
}

/** How long before the extinction, and how far below its level, the last occurrence lies. */
export function rangeOffset(options: LastOccOptions, monitor: Monitor = defaultMonitor): TimeAndHeight {
  const { t, h } = lastOcc(options, monitor);
  const [level] = heightAt(options.adm, [options.t_ext], { destructive: false });
  return { t: options.t_ext - t, h: level - h };
}
