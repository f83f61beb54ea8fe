/** A section without its hiatuses. Fossils are drawn in this recorded time, so none is drawn only to be lost. */
import type { Adm } from "../../adm/index.ts";
import { countAtMost } from "../../numerics/index.ts";

/** The stretches between tie points in which the section grows, oldest first. */
export class Beds {
  readonly count: number;
  /** The time and height at each bed's base. */
  readonly t: Float64Array;
  readonly h: Float64Array;
  /** Those at its top. */
  readonly end: Float64Array;
  readonly top: Float64Array;
  private readonly growth: Float64Array;
  /** The recorded time below each bed, and last that of the whole section. */
  readonly below: Float64Array;
  /** The first bed of each of `count` equal spans of recorded time. */
  private readonly firstOfSpan: Int32Array;
  private readonly spansPerTime: number;

  constructor({ t, h }: Pick<Adm, "t" | "h">) {
    [this.t, this.h, this.end, this.top, this.growth, this.below] = Array.from(
      { length: 6 },
      () => new Float64Array(t.length),
    );
    let count = 0;
    for (let i = 1; i < t.length; i++) {
      if (h[i] === h[i - 1] || t[i] === t[i - 1]) continue;
      this.t[count] = t[i - 1];
      this.h[count] = h[i - 1];
      this.end[count] = t[i];
      this.top[count] = h[i];
      this.growth[count] = (h[i] - h[i - 1]) / (t[i] - t[i - 1]);
      this.below[count + 1] = this.below[count] + (t[i] - t[i - 1]);
      count++;
    }
    this.count = count;
    this.t = this.t.subarray(0, count);
    this.spansPerTime = count / this.below[count];
    this.firstOfSpan = new Int32Array(count + 1);
    for (let bed = count - 1; bed >= 0; bed--) {
      const [from, to] = [this.spanOf(this.below[bed]), this.spanOf(this.below[bed + 1])];
      for (let span = from; span <= to; span++) this.firstOfSpan[span] = bed;
    }
  }

  private spanOf(recorded: number): number {
    return (recorded * this.spansPerTime) | 0;
  }

  /** How much of the time before `time` the section records. */
  recordedBefore(time: number): number {
    const bed = countAtMost(this.t, time) - 1;
    return bed < 0 ? 0 : Math.min(this.below[bed + 1], this.below[bed] + (time - this.t[bed]));
  }

  /** The height `within` units of time after a bed began. */
  heightIn(bed: number, within: number): number {
    return Math.min(this.top[bed], this.h[bed] + within * this.growth[bed]);
  }

  /** The bed of a recorded time, which must be less than the whole. */
  bedAt(recorded: number): number {
    let bed = this.firstOfSpan[this.spanOf(recorded)];
    while (this.below[bed + 1] <= recorded) bed++;
    return bed;
  }
}
