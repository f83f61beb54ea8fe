/** The core cut into sections, each with its prior. Depths here have lost the slumps above them. */
import {
  checkAllFinite,
  checkFinite,
  checkPositive,
  checkSize,
  InputError,
  type Monitor,
  ROUNDING_NOISE,
  type Vector,
} from "../../base/index.ts";
import type { Core } from "../core.ts";
import { nameDates, shown } from "../dates.ts";
import { readSlumps, type Slump, withoutSlumps } from "../slumps.ts";
import { BACON_DEFAULTS, type BaconPriors } from "./options.ts";

/** A hiatus, or a boundary if it has no `gap`. */
export interface Break {
  /** The parameter that gave it. */
  readonly name: string;
  /** As given, with the slumps. */
  readonly depth: number;
  readonly section: number;
  /** The thickness of its section above it. */
  readonly within: number;
  readonly gap?: { readonly mean: number; readonly shape: number };
}

export interface Sections {
  readonly count: number;
  readonly thick: number;
  /** The ends of the core as given, with the slumps. */
  readonly d_min: number;
  readonly d_max: number;
  readonly slumps: readonly Slump[];
  readonly breaks: readonly Break[];
  /** The gamma prior of each section's innovation. */
  readonly shape: Float64Array;
  readonly rate: Float64Array;
  /** 1 for a section with memory of the one below. */
  readonly remembers: Uint8Array;
}

type Cuts = Pick<Sections, "count" | "thick" | "d_min" | "d_max" | "slumps">;

const MOST_SECTIONS = 5000;

/** The section whose top is above a depth and whose base is at or below it, and how far into it that is. */
export function locate({ count, thick, d_min, slumps }: Cuts, depth: number): { section: number; within: number } {
  const below = withoutSlumps(slumps, depth) - withoutSlumps(slumps, d_min);
  const section = Math.min(count - 1, Math.max(0, Math.ceil(below / thick - ROUNDING_NOISE) - 1));
  return { section, within: Math.min(thick, below - section * thick) };
}

function cut({ dates, depths }: Core, options: BaconPriors, monitor: Monitor): Cuts {
  const thick = options.thick ?? BACON_DEFAULTS.thick;
  checkPositive("thick", thick);
  const [first, last] = [dates[0].depth, dates[dates.length - 1].depth];
  const [top, base] = [options.d_min ?? first, options.d_max ?? last];
  checkFinite("d_min", top);
  checkFinite("d_max", base);
  if (top > base) throw new InputError("d_min", `is ${top}, below d_max, ${base}. Depth grows downwards.`);
  const outside = dates.filter(({ depth }) => depth < top || depth > base);
  if (outside.length > 0) monitor.warn(`d_min and d_max are widened to hold ${nameDates(outside)}.`);
  const d_min = Math.min(top, first, depths[0]);
  const d_max = Math.max(base, last, depths[depths.length - 1]);
  if (d_min === d_max) {
    throw new InputError("dates", `all lie at depth ${d_min}. Give depths, or d_min and d_max, to carry their age to.`);
  }
  const count = Math.floor((Math.ceil(d_max) - Math.floor(d_min)) / thick) + 2;
  checkSize("thick", count, MOST_SECTIONS, "sections", "Make them thicker.");
  if (count < 10 || count > 200) {
    const fault = count < 10 ? "too few to bend with the dates" : "which is slow, and makes the intervals narrow";
    const better = Number(((d_max - d_min) / 50).toPrecision(1));
    monitor.warn(`thick ${thick} gives ${count} sections, ${fault}. Try ${better}.`);
  }
  return { count, thick, d_min, d_max, slumps: readSlumps(options.slump) };
}

function oneForEach(
  options: BaconPriors,
  name: "acc_mean" | "acc_shape" | "hiatus_mean" | "hiatus_shape",
  count: number,
  what: string,
): number[] {
  const given = options[name] ?? BACON_DEFAULTS[name];
  const values = typeof given === "number" ? [given] : Array.from(given);
  for (const value of values) checkPositive(name, value);
  if (values.length === 1) return new Array(count).fill(values[0]);
  if (values.length === count) return values;
  throw new InputError(name, `must be one value or one for each ${what} (${count}), but has ${values.length}.`);
}

function readBreaks(cuts: Cuts, options: BaconPriors): Break[] {
  const { thick, d_min, d_max, slumps } = cuts;
  const place = (name: string, depths: Vector | null | undefined): Break[] => {
    checkAllFinite(name, depths ?? []);
    return Array.from(depths ?? [], (depth) => ({ name, depth, ...locate(cuts, depth) }));
  };
  const hiatuses = place("hiatus_depths", options.hiatus_depths);
  const means = oneForEach(options, "hiatus_mean", hiatuses.length, "hiatus");
  const shapes = oneForEach(options, "hiatus_shape", hiatuses.length, "hiatus");
  const breaks = [
    ...hiatuses.map((hiatus, i) => ({ ...hiatus, gap: { mean: means[i], shape: shapes[i] } })),
    ...place("boundary", options.boundary),
  ].sort((a, b) => a.depth - b.depth);

  const sectionsBetween = (upper: number, lower: number): number =>
    (withoutSlumps(slumps, lower) - withoutSlumps(slumps, upper)) / thick + ROUNDING_NOISE;
  for (const [i, { name, depth, section }] of breaks.entries()) {
    if (section === 0 || sectionsBetween(depth, d_max) < 1) {
      throw new InputError(
        name,
        `${depth} must lie over one section (thick, ${thick}) inside the core, which spans ${d_min} to ${d_max}. ` +
          "Make the sections thinner, or leave it out.",
      );
    }
    if (i > 0 && sectionsBetween(breaks[i - 1].depth, depth) < 2) {
      throw new InputError(
        name,
        `${depth} lies within two sections (thick, ${thick}) of ${breaks[i - 1].depth}. ` +
          "Make the sections thinner, or join the two.",
      );
    }
  }
  return breaks;
}

export function readSections(core: Core, options: BaconPriors, monitor: Monitor): Sections {
  const cuts = cut(core, options, monitor);
  const { count, thick } = cuts;
  const breaks = readBreaks(cuts, options);
  const means = oneForEach(options, "acc_mean", breaks.length + 1, "part of the core");
  const shapes = oneForEach(options, "acc_shape", breaks.length + 1, "part of the core");
  const shape = new Float64Array(count).fill(shapes[0]);
  const mean = new Float64Array(count).fill(means[0]);
  const remembers = new Uint8Array(count).fill(1, 0, count - 1);
  for (const [i, { section, within, gap, depth }] of breaks.entries()) {
    const weighted = (values: number[]): number => values[i + 1] + ((values[i] - values[i + 1]) * within) / thick;
    shape.fill(shapes[i + 1], section)[section] = gap?.shape ?? weighted(shapes);
    mean.fill(means[i + 1], section)[section] = weighted(means) + (gap?.mean ?? 0) / thick;
    remembers.fill(0, section - 1, section + 1);

    const inside = core.dates.filter((date) => {
      const place = locate(cuts, date.depth);
      // A date at the base of the section has that elbow's age, unless the hiatus lies there too.
      return date.depth === depth || (place.section === section && place.within < thick * (1 - ROUNDING_NOISE));
    });
    if (gap && inside.length > 0) {
      monitor.warn(
        `The section with the hiatus at ${shown(depth)} holds ${nameDates(inside)}. A date there is fitted as if the ` +
          "gap were spread over the section. Choose thick or d_min so that the section holds no date.",
      );
    }
  }
  return { ...cuts, breaks, shape, rate: shape.map((value, k) => value / mean[k]), remembers };
}
