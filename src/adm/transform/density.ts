/**
 * Carries an amount per time into an amount per height, or back: g(h) = f(t) · dt/dh, so that g dh = f dt. Models are
 * linear between tie points, so cutting the density there makes the result exact.
 */
import {
  asFloat64,
  checkAllFinite,
  checkChoice,
  checkNoneNegative,
  defaultMonitor,
  InputError,
  type Monitor,
  type Vector,
} from "../../base/index.ts";
import { checkPositions, SAME_AXIS, SLIVER } from "../../numerics/index.ts";
import type { Adm } from "../model.ts";
import type { Axis } from "./direction.ts";

/**
 * A rate or density, never negative, and 0 beyond its positions. It is `linear` between them, and jumps at a repeated one; or `constant`
 * in bins, whose borders they are.
 */
export type Density<On extends Axis, Numbers = Float64Array> = Readonly<Record<On, Numbers>> & {
  readonly y: Numbers;
  readonly method?: "linear" | "constant" | null;
};

/** The first is the default. */
export const DENSITY_METHODS = ["linear", "constant"] as const;

export interface CarriedDensity<To extends Axis> {
  readonly density: Density<To> & { readonly method: "linear" | "constant" };
  /** The integral of what was given: the sum of the next three. */
  readonly total: number;
  /** The integral of `density`. */
  readonly carried: number;
  /** What fell in hiatuses or, on the way into time, in instantaneous beds. */
  readonly lost: number;
  /** What lay beyond the model. */
  readonly outside: number;
  /** Where `lost` went: the height of each hiatus, or the time of each bed, and its part. */
  readonly losses: Record<To | "amount", Float64Array>;
}

function check(axis: Axis, at: Float64Array, y: Float64Array, binned: boolean): void {
  if (at.length !== y.length + Number(binned) && at.length + y.length > 0) {
    const rule = binned ? "one fewer than its bin borders" : 'one for each position; bins need method "constant"';
    throw new InputError("density.y", `has ${y.length} values and ${axis} has ${at.length}, but must have ${rule}.`);
  }
  if (at.length === 1) throw new InputError(`density.${axis}`, "a density needs at least two positions.");
  checkPositions(at, `density.${axis}`);
  checkAllFinite("density.y", y);
  checkNoneNegative("density.y", y);
}

/** The line through (x0, y0) and (x1, y1), exact at both and never beyond them. */
function line(x0: number, x1: number, y0: number, y1: number): (x: number) => number {
  const clamp = y1 > y0 ? Math.min : Math.max;
  return (x) => (x === x1 ? y1 : clamp(y1, y0 + (y1 - y0) * ((x - x0) / (x1 - x0))));
}

/** Joins straight pieces, given in order, into a density that is 0 in the gaps between them. */
class Pieces {
  readonly at: number[] = [];
  readonly y: number[] = [];
  private readonly binned: boolean;

  constructor(binned: boolean) {
    this.binned = binned;
  }

  add(start: number, end: number, first: number, last: number): void {
    if (end === start) return;
    const reached = this.at.at(-1);
    if (reached !== undefined && reached < start) this.add(reached, start, 0, 0);
    const jumps = !this.binned && this.y.at(-1) !== first;
    if (reached === undefined || jumps) this.at.push(start);
    if (jumps) this.y.push(first);
    this.at.push(end);
    this.y.push(last);
  }
}

function carry<From extends Axis, To extends Axis>(
  density: Density<From, Vector>,
  x: Adm,
  [fromAxis, toAxis]: [From, To],
  monitor: Monitor,
): CarriedDensity<To> {
  checkChoice("density.method", density.method, DENSITY_METHODS);
  const method = density.method ?? DENSITY_METHODS[0];
  const binned = method === "constant";
  const positions: Vector | undefined = density[fromAxis];
  if (!positions) throw new InputError("density", `has no field "${fromAxis}" with the positions to move.`);
  const [at, y, from, to] = [positions, density.y, x[fromAxis], x[toAxis]].map(asFloat64);
  check(fromAxis, at, y, binned);
  const pieces = new Pieces(binned);
  const losses = new Map<number, number>();
  const amounts = { total: 0, carried: 0, lost: 0, outside: 0 };
  // The first tie point beyond the start of the piece at hand.
  let next = 0;
  for (let i = 0; i + 1 < at.length; i++) {
    const value = line(at[i], at[i + 1], y[i], y[binned ? i : i + 1]);
    for (let start = at[i], end = start; start < at[i + 1]; start = end) {
      while (next < from.length && from[next] <= start) next++;
      end = next < from.length ? Math.min(at[i + 1], from[next]) : at[i + 1];
      const amount = ((value(start) + value(end)) / 2) * (end - start);
      amounts.total += amount;
      if (next === 0 || next === from.length) {
        amounts.outside += amount;
      } else if (to[next] === to[next - 1]) {
        amounts.lost += amount;
        losses.set(to[next], (losses.get(to[next]) ?? 0) + amount);
      } else {
        amounts.carried += amount;
        const move = line(from[next - 1], from[next], to[next - 1], to[next]);
        const squeeze = (from[next] - from[next - 1]) / (to[next] - to[next - 1]);
        pieces.add(move(start), move(end), value(start) * squeeze, value(end) * squeeze);
      }
    }
  }
  if (amounts.outside > (1 - SLIVER) * amounts.total) {
    monitor.warn(
      `density lies almost wholly outside the model: it spans ${at[0]} to ${at.at(-1)}, and the model ${from[0]} to ` +
        `${from.at(-1)}. ${SAME_AXIS}`,
    );
  }
  return {
    density: { [toAxis]: asFloat64(pieces.at), y: asFloat64(pieces.y), method },
    ...amounts,
    losses: { [toAxis]: Float64Array.from(losses.keys()), amount: Float64Array.from(losses.values()) },
  } as CarriedDensity<To>;
}

/** Turns an amount per time into an amount per height. What falls in a hiatus is reported as lost. */
export function densityToStrat(
  density: Density<"t", Vector>,
  x: Adm,
  monitor: Monitor = defaultMonitor,
): CarriedDensity<"h"> {
  return carry(density, x, ["t", "h"], monitor);
}

/** Turns an amount per height into an amount per time, which is 0 during a hiatus. */
export function densityToTime(
  density: Density<"h", Vector>,
  x: Adm,
  monitor: Monitor = defaultMonitor,
): CarriedDensity<"t"> {
  return carry(density, x, ["h", "t"], monitor);
}
