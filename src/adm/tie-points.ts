import { InputError } from "../base/index.ts";

/** Times and the heights reached by then. Time runs forwards and height upwards. */
export interface TiePoints {
  readonly t: Float64Array;
  readonly h: Float64Array;
}

export interface TiePointPlace {
  /** The field that holds the bad value: `t`, `h`, `h1` or `h2`. */
  readonly field: string;
  /** The first bad tie point, counted from 1. */
  readonly position: number;
  /** In an ensemble, the member, counted from 1. */
  readonly member?: number | undefined;
}

/** A broken model. `fault` leaves the place out, so that a file reader can name the row instead. */
export class TiePointError extends InputError implements TiePointPlace {
  readonly field: string;
  readonly position: number;
  readonly member: number | undefined;

  constructor({ field, position, member }: TiePointPlace, fault: string) {
    super(`${member === undefined ? "" : `members[${member}].`}${field}, tie point ${position}`, fault);
    this.field = field;
    this.position = position;
    this.member = member;
  }
}

interface Rules {
  readonly mayDescend?: boolean;
  readonly member?: number;
  readonly t_unit?: string | null;
  readonly l_unit?: string | null;
}

/** Refuses entry `i` of any of `fields` if it is absent, missing or infinite. */
export function checkPresent(fields: Record<string, Float64Array>, i: number, member?: number): void {
  for (const [field, values] of Object.entries(fields)) {
    if (Number.isFinite(values[i])) continue;
    const place = { field, position: i + 1, member };
    if (i < values.length) {
      const state = Number.isNaN(values[i]) ? "missing" : "infinite";
      throw new TiePointError(place, `the value is ${state}. Give a finite number, or leave the tie point out.`);
    }
    const lengths = Object.entries(fields).map(([name, { length }]) => `${name} has ${length}`);
    throw new TiePointError(place, `the value is absent: ${lengths.join(" and ")} entries. They must be equally long.`);
  }
}

/** How many tie points precede the first bad one. */
export function countSound({ t, h }: TiePoints, mayDescend: boolean): number {
  const length = Math.min(t.length, h.length);
  for (let i = 0; i < length; i++) {
    if (!Number.isFinite(t[i]) || !Number.isFinite(h[i])) return i;
    if (i > 0 && (t[i] < t[i - 1] || (h[i] < h[i - 1] && !mayDescend))) return i;
  }
  return length;
}

/** Refuses the first bad tie point. Equal neighbouring times, an instantaneous bed, are accepted. */
export function checkTiePoints({ t, h }: TiePoints, { mayDescend = false, member, t_unit, l_unit }: Rules): void {
  const i = countSound({ t, h }, mayDescend);
  const place = (field: string): TiePointPlace => ({ field, position: i + 1, member });
  if (i === t.length && i === h.length) {
    if (i >= 2) return;
    throw new TiePointError(place("t"), `a model needs at least two tie points, but this has ${i}.`);
  }
  checkPresent({ t, h }, i, member);
  const fall = (values: Float64Array, unit?: string | null): string =>
    `falls from ${values[i - 1]} to ${values[i]}${unit ? ` ${unit}` : ""}`;
  if (t[i] < t[i - 1]) {
    throw new TiePointError(
      place("t"),
      `time ${fall(t, t_unit)}. Time must run forwards; put the tie points in order, and negate ages.`,
    );
  }
  throw new TiePointError(
    place("h"),
    `height ${fall(h, l_unit)}. An age-depth model cannot descend; negate depths, or if this curve ` +
      'includes erosion, give it the kind "sac" and convert it with adm.sac_to_adm.',
  );
}

/** A few hundred steps of rounding. A measured or modelled erosion is far larger. */
const ROUNDING = 2 ** -44;

/**
 * Heights that fall by rounding alone, as from 0.1 + 0.2 to 0.3, are one level: the lowest. Any other fall stays, to be
 * refused.
 */
export function levelRounding(h: Float64Array): Float64Array {
  const level = h.slice();
  const allowed = ROUNDING * h.reduce((most, height) => Math.max(most, Math.abs(height)), 0);
  if (!Number.isFinite(allowed)) return h;
  for (let i = h.length - 2; i >= 0; i--)
    if (level[i] > level[i + 1] && level[i] - level[i + 1] <= allowed) level[i] = level[i + 1];
  return level;
}
