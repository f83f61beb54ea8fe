import { checkChoice, type Vector } from "../base/index.ts";
import { BOUNDARY_HIATUSES, type BoundaryHiatus } from "./destructive.ts";
import { follow, type OutsideValue, outsideValues, queryEach } from "./follow.ts";
import type { Adm, Multiadm, PerModel } from "./model.ts";
import { firstEqual } from "./search.ts";
import type { TiePoints } from "./tie-points.ts";

export interface TimeOptions {
  /** What the height of a hiatus gives: its start (the default), its end, or NaN. */
  readonly hiat_mode?: "start" | "end" | "destroy" | null;
  readonly bdry_pts_hiat?: BoundaryHiatus | null;
  readonly out_dom_val_t?: OutsideValue<"time_limits"> | null;
}

/** The first is the default. */
export const HIATUS_MODES = ["start", "end", "destroy"] as const;

export function timeOfTiePoint({ t, h }: TiePoints, last: number, { hiat_mode, bdry_pts_hiat }: TimeOptions): number {
  const first = firstEqual(h, last);
  if (first === last) return t[last];
  const boundsModel = first === 0 || last === t.length - 1;
  const mode = hiat_mode ?? HIATUS_MODES[0];
  if (mode === "destroy" || (boundsModel && (bdry_pts_hiat ?? BOUNDARY_HIATUSES[0]) !== "consistent"))
    return Number.NaN;
  return mode === "end" ? t[last] : t[first];
}

export function timesOf(points: TiePoints, heights: Float64Array, options: TimeOptions): Float64Array {
  checkChoice("hiat_mode", options.hiat_mode, HIATUS_MODES);
  checkChoice("bdry_pts_hiat", options.bdry_pts_hiat, BOUNDARY_HIATUSES);
  return follow(points.h, points.t, heights, {
    outside: outsideValues(options.out_dom_val_t ?? "default", points.t, "out_dom_val_t"),
    losesFlat: false,
    atTiePoint: (last) => timeOfTiePoint(points, last, options),
  });
}

/**
 * The time at which each height formed: the inverse of `heightAt`. The bed above a hiatus begins when the hiatus ends,
 * and the bed below ends when it starts, whatever `hiat_mode` is.
 */
export function timeAt<X extends Adm | Multiadm>(
  x: X,
  h: Vector,
  options: TimeOptions = {},
): PerModel<X, Float64Array> {
  return queryEach(x, h, "h", (points, heights) => timesOf(points, heights, options));
}
