import { InputError, type Vector } from "../../base/index.ts";

/** The field that holds positions: times or heights. */
export type Axis = "t" | "h";

/** From time to height or back, through one model. Each kind of object is moved by one function that takes this. */
export interface Direction {
  readonly from: Axis;
  readonly to: Axis;
  /** NaN where a position is lost. */
  move(positions: Vector): Float64Array;
  /** The same, but a hiatus destroys no time. */
  moveIntact(positions: Vector): Float64Array;
  /** Loses nothing, whatever the options: a position outside the model goes to the nearer end. */
  moveClamped(positions: Vector): Float64Array;
}

/** An object with positions on one axis, and any further fields. */
export type Positioned<On extends Axis, Positions = Vector> = Readonly<Record<On, Positions>> &
  Readonly<Record<string, unknown>>;

/** Replaces the positions with those on the other axis. Lost entries stay, so the other fields still line up. */
export function replacePositions(obj: Partial<Positioned<Axis>>, { from, to, move }: Direction): object {
  const { [from]: positions, ...others } = obj;
  if (positions === undefined) throw new InputError("obj", `has no field "${from}" with the positions to move.`);
  return { ...others, [to]: move(positions) };
}
