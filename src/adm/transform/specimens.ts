import { asFloat64, InputError, type Vector } from "../../base/index.ts";
import { type Axis, type Direction, type Positioned, replacePositions } from "./direction.ts";

/** The trait values of the specimens found at each time or height. */
export type Specimens<On extends Axis, Numbers = Float64Array> = Positioned<On, Numbers> & {
  readonly kind: "pre_paleo_ts";
  readonly vals: Numbers[];
};

export function moveSpecimens(specimens: Specimens<"t", Vector> | Specimens<"h", Vector>, way: Direction): object {
  const { [way.from]: positions }: Partial<Positioned<Axis>> = specimens;
  if (positions && positions.length !== specimens.vals.length) {
    throw new InputError(
      "obj.vals",
      `must hold one list for each of the ${positions.length} positions, but has ${specimens.vals.length}.`,
    );
  }
  return { ...replacePositions(specimens, way), vals: specimens.vals.map(asFloat64) };
}
