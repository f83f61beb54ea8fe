import { checkFinite, checkPositive, checkSize, InputError, type Vector } from "../../base/index.ts";
import { checkedList, checkOneEach } from "./checks.ts";
import { doubtOfDirection } from "./direction.ts";
import { orderedNormals } from "./ordered-normals.ts";
import { checkRelativeError, drawFactor } from "./relative-error.ts";
import type { Sampler } from "./sampler.ts";

/** What is left out comes from {@link DATED_TIE_POINT_DEFAULTS}. */
export interface DatedTiePoints {
  /** In the model's time unit, from the lowest tie point up. */
  readonly age: Vector;
  /** The part of each age's error that is its own. */
  readonly sd: Vector;
  /** A relative error that all ages share. */
  readonly systematic_rel_error?: number | null;
  /** The time from which ages count back. */
  readonly present?: number | null;
}

export const DATED_TIE_POINT_DEFAULTS = { systematic_rel_error: 0, present: 0 } as const;

const MOST_AGES = 300;
/** Of the largest age: a smaller error would be lost in rounding. */
const LEAST_ERROR = 1e-9;

/**
 * Times from measured ages: tᵢ = present − f·Aᵢ. The Aᵢ are normal about the ages, given that they fall from each tie
 * point to the next; the one factor f is normal about 1, so its error does not shrink with the number of ages.
 */
export function tpTimeAges({ age, sd, systematic_rel_error, present }: DatedTiePoints): Sampler<Vector> {
  const ages = checkedList(age, "age");
  const errors = checkedList(sd, "sd", checkPositive);
  checkOneEach(errors, "sd", ages.length, "age");
  checkSize("age", ages.length, MOST_AGES, "ages", "Combine neighbouring ones.");
  const shared = systematic_rel_error ?? DATED_TIE_POINT_DEFAULTS.systematic_rel_error;
  const origin = present ?? DATED_TIE_POINT_DEFAULTS.present;
  checkRelativeError("systematic_rel_error", shared);
  checkFinite("present", origin);
  const least = LEAST_ERROR * Math.max(...ages.map(Math.abs), ...errors, 1e-200);
  const tiny = errors.findIndex((error) => error < least);
  if (tiny >= 0) throw new InputError(`sd[${tiny + 1}]`, `must be at least ${least}, or it is lost in rounding.`);
  const times = ages.map((value) => -value);
  const draw = orderedNormals(times, errors, "age");
  return {
    doubt: doubtOfDirection(times, errors, "age"),
    draw(random) {
      const factor = drawFactor(random, shared);
      return draw(random).map((time) => origin + factor * time);
    },
  };
}
