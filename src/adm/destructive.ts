import { checkChoice, type Vector } from "../base/index.ts";
import { follow, queryEach } from "./follow.ts";
import type { Adm, Multiadm, PerModel } from "./model.ts";
import { firstEqual } from "./search.ts";
import type { TiePoints } from "./tie-points.ts";

/** Whether a hiatus that begins or ends the model destroys that end too, or is treated like any other. */
export type BoundaryHiatus = "destructive" | "consistent";

export interface DestructiveOptions {
  /** Which ends belong to a hiatus: its start (`rcll`, the default), its end (`lcrl`), neither or both. */
  readonly mode?: "rcll" | "lcrl" | "open" | "closed" | null;
  readonly bdry_pts_hiat?: BoundaryHiatus | null;
  /** Whether times outside the model are unknown (the default), destroyed or preserved. */
  readonly out_dom_mode?: "default" | "destructive" | "conservative" | null;
}

/** In each list the first is the default. */
export const HIATUS_ENDS = ["rcll", "lcrl", "open", "closed"] as const;
export const OUTSIDE_MODES = ["default", "destructive", "conservative"] as const;
export const BOUNDARY_HIATUSES = ["destructive", "consistent"] as const;

export function checkDestructiveOptions({ mode, bdry_pts_hiat, out_dom_mode }: DestructiveOptions): void {
  checkChoice("mode", mode, HIATUS_ENDS);
  checkChoice("bdry_pts_hiat", bdry_pts_hiat, BOUNDARY_HIATUSES);
  checkChoice("out_dom_mode", out_dom_mode, OUTSIDE_MODES);
}

/** Whether a hiatus takes the time of tie point `last`, which is the last of any at that time. */
export function destroysTiePoint({ t, h }: TiePoints, last: number, options: DestructiveOptions): boolean {
  const first = firstEqual(t, last);
  const final = t.length - 1;
  const flatBefore = first > 0 && h[first - 1] === h[first];
  const flatAfter = last < final && h[last + 1] === h[last];
  if ((options.bdry_pts_hiat ?? BOUNDARY_HIATUSES[0]) !== "consistent") {
    if (first === 0 && (flatAfter || h[0] === h[1])) return true;
    if (last === final && (flatBefore || h[final - 1] === h[final])) return true;
  }
  switch (options.mode ?? HIATUS_ENDS[0]) {
    case "rcll":
      return flatAfter;
    case "lcrl":
      return flatBefore;
    case "open":
      return flatBefore && flatAfter && h[first] === h[last];
    case "closed":
      for (let i = first; i < last; i++) if (h[i] === h[i + 1]) return true;
      return flatBefore || flatAfter;
  }
}

/** Whether each time falls in a hiatus. A missing time gives null, and by default so does one outside the model. */
export function isDestructive<X extends Adm | Multiadm>(
  x: X,
  t: Vector,
  options: DestructiveOptions = {},
): PerModel<X, (boolean | null)[]> {
  checkDestructiveOptions(options);
  const outside = { default: null, destructive: true, conservative: false }[options.out_dom_mode ?? OUTSIDE_MODES[0]];
  return queryEach(x, t, "t", (points, times) => {
    const heights = follow(points.t, points.h, times, {
      outside: [Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY],
      losesFlat: true,
      atTiePoint: (last) => (destroysTiePoint(points, last, options) ? Number.NaN : points.h[last]),
    });
    return Array.from(heights, (height, k) => {
      if (Number.isNaN(height)) return Number.isNaN(times[k]) ? null : true;
      return Number.isFinite(height) ? false : outside;
    });
  });
}
