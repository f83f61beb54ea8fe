/** The tie points of a member. */
import { ROUNDING_NOISE } from "../../base/index.ts";
import { distinctDepths } from "../core.ts";
import { withoutSlumps } from "../slumps.ts";
import { locate, type Sections } from "./sections.ts";

export interface Knots {
  /** From the top down. A hiatus has its depth twice. */
  readonly depths: Float64Array;
  readonly section: Int32Array;
  readonly within: Float64Array;
  /** In the section of a hiatus, −1 above the gap and 1 below it. Elsewhere 0. */
  readonly side: Int8Array;
  /** For those knots, the thickness of the section above the hiatus. */
  readonly hiatus: Float64Array;
  readonly thick: number;
}

/** The elbows, with the slumps put back. */
function elbowDepths({ count, thick, d_min, slumps }: Sections): number[] {
  const top = withoutSlumps(slumps, d_min);
  return Array.from({ length: count }, (_, k) =>
    slumps.reduce((depth, [from, to]) => (depth > from ? depth + to - from : depth), top + k * thick),
  );
}

/** Both ends, the elbows, hiatuses and slumps between them, and `wanted`. */
export function knotsOf(sections: Sections, wanted: Float64Array): Knots {
  const { thick, d_min, d_max, slumps } = sections;
  const hiatuses = sections.breaks.filter(({ gap }) => gap);
  const gaps = hiatuses.map(({ depth }) => depth);
  const named = distinctDepths(wanted, gaps, slumps.flat(), [d_min, d_max]);
  const elbows = elbowDepths(sections).filter((elbow) =>
    named.every((depth) => Math.abs(depth - elbow) > ROUNDING_NOISE * thick),
  );
  const depths = Float64Array.from([...named, ...elbows, ...gaps].filter((d) => d >= d_min && d <= d_max)).sort();
  const places = Array.from(depths, (depth, i) => {
    const place = locate(sections, depth);
    const hiatus = hiatuses.find(({ section }) => section === place.section);
    if (!hiatus) return { ...place, side: 0, hiatus: 0 };
    return { ...place, side: depth < hiatus.depth || depth === depths[i + 1] ? -1 : 1, hiatus: hiatus.within };
  });
  return {
    depths,
    section: Int32Array.from(places, ({ section }) => section),
    within: Float64Array.from(places, ({ within }) => within),
    side: Int8Array.from(places, ({ side }) => side),
    hiatus: Float64Array.from(places, ({ hiatus }) => hiatus),
    thick,
  };
}

/**
 * The age at each knot, from the sections' rates and the elbows' ages. Around a hiatus the neighbouring
 * rates are carried on to it, and the time left over is the gap; if none is left, the section stays straight.
 */
export function fillAges(knots: Knots, x: Float64Array, theta: Float64Array, ages: Float64Array): void {
  const { section, within, side, hiatus, thick } = knots;
  for (let i = 0, last = -Infinity; i < section.length; i++) {
    const k = section[i];
    let age = theta[k] + x[k] * within[i];
    if (side[i] !== 0 && x[k] * thick > x[k - 1] * hiatus[i] + x[k + 1] * (thick - hiatus[i])) {
      age = side[i] < 0 ? theta[k] + x[k - 1] * within[i] : theta[k + 1] - x[k + 1] * (thick - within[i]);
    }
    // Only rounding can make an age fall.
    last = Math.max(last, age);
    ages[i] = last;
  }
}
