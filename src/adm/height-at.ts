import type { Vector } from "../base/index.ts";
import { checkDestructiveOptions, type DestructiveOptions, destroysTiePoint } from "./destructive.ts";
import { follow, type OutsideValue, outsideValues, queryEach } from "./follow.ts";
import type { Adm, Multiadm, PerModel } from "./model.ts";

/** What is left out comes from {@link HEIGHT_DEFAULTS}. */
export interface HeightOptions extends DestructiveOptions {
  /** Whether a time that `isDestructive` calls destroyed gives NaN. */
  readonly destructive?: boolean | null;
  readonly out_dom_val_h?: OutsideValue<"strat_limits"> | null;
}

export const HEIGHT_DEFAULTS = { destructive: true } as const;

/** The height that formed at each time, linear between tie points. An instantaneous bed gives its top. */
export function heightAt<X extends Adm | Multiadm>(
  x: X,
  t: Vector,
  options: HeightOptions = {},
): PerModel<X, Float64Array> {
  checkDestructiveOptions(options);
  const destructive = options.destructive ?? HEIGHT_DEFAULTS.destructive;
  const losesOutside = destructive && options.out_dom_mode === "destructive";
  return queryEach(x, t, "t", (points, times) => {
    const outside = outsideValues(options.out_dom_val_h ?? "default", points.h, "out_dom_val_h");
    return follow(points.t, points.h, times, {
      outside: losesOutside ? [Number.NaN, Number.NaN] : outside,
      losesFlat: destructive,
      atTiePoint: (last) => (destructive && destroysTiePoint(points, last, options) ? Number.NaN : points.h[last]),
    });
  });
}
