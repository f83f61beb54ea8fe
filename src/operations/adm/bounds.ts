/** For `Operation.bounded`, where each member of an ensemble answers every query. */
import type { Adm, Multiadm } from "../../adm/index.ts";

export function lookUpsOf<Name extends string>(
  queries: Name,
): { steps(params: { x: Adm | Multiadm } & Record<Name, unknown>): number } {
  return {
    steps({ x, [queries]: asked }) {
      return x.kind === "multiadm" && asked instanceof Float64Array ? x.members.length * asked.length : 0;
    },
  };
}
