import { asCurve, type Curve, type Level, numberOf } from "../../numerics/index.ts";
import { type Gradient, levelFunction } from "../evaluate.ts";
import type { Beds } from "./beds.ts";

/** A gradient along a section's beds. Where a table is straight through a bed, it is read without a search. */
export class Conditions {
  /** In each bed the value at its base, or NaN if the gradient itself must be asked, and its change in a unit of time. */
  private readonly base: Float64Array;
  private readonly change: Float64Array;
  private readonly at: (position: number) => Level;
  private readonly beds: Beds;
  private readonly inTime: boolean;

  constructor(gradient: Gradient, beds: Beds, inTime: boolean) {
    this.at = levelFunction(gradient);
    this.beds = beds;
    this.inTime = inTime;
    this.base = new Float64Array(beds.count).fill(Number.NaN);
    this.change = new Float64Array(beds.count);
    if (typeof gradient === "object") this.followTable(asCurve(gradient));
  }

  private followTable(curve: Curve): void {
    const { corners } = curve;
    if (!curve.tabulated || !corners || !curve.piece || curve.level) return;
    const { count, t, end, h, top } = this.beds;
    const [from, to] = this.inTime ? [t, end] : [h, top];
    for (let bed = 0, i = 0; bed < count; bed++) {
      while (i < corners.length && corners[i] <= from[bed]) i++;
      if (i < corners.length && corners[i] < to[bed]) continue;
      const piece = curve.piece(i);
      this.base[bed] = piece.at(from[bed]);
      this.change[bed] = (piece.at(to[bed]) - this.base[bed]) / (end[bed] - t[bed]);
    }
  }

  /** The time or the height, `within` units of time after a bed began. */
  position(bed: number, within: number): number {
    return this.inTime ? this.beds.t[bed] + within : this.beds.heightIn(bed, within);
  }

  level(bed: number, within: number): Level {
    return this.at(this.position(bed, within));
  }

  /** A category counts as missing. */
  number(bed: number, within: number): number {
    const value = this.base[bed] + this.change[bed] * within;
    return Number.isNaN(value) ? numberOf(this.level(bed, within)) : value;
  }
}
