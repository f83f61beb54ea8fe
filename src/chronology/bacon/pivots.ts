import type { CheckedDate } from "../dates.ts";
import { locate, type Sections } from "./sections.ts";

/** A place inside a section where a date holds the age so tightly that neither elbow can move alone. */
export interface Pivot {
  readonly section: number;
  readonly within: number;
}

/** A date is tight if its error is below this share of its section's mean time. */
const TIGHT = 1 / 12;

/** The tightest such date of each section that has one. */
export function pivotsOf(sections: Sections, dates: readonly CheckedDate[]): Pivot[] {
  const { thick, shape, rate } = sections;
  const pivots = new Map<number, Pivot>();
  for (const { depth, sigma } of dates.toSorted((a, b) => b.sigma - a.sigma)) {
    const { section, within } = locate(sections, depth);
    const isTight = sigma * rate[section] < TIGHT * thick * shape[section];
    if (isTight && within > 0 && within < thick) pivots.set(section, { section, within });
  }
  return [...pivots.values()];
}
