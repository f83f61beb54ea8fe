/** Cores are listed from the top down, and tie points from the bottom up. These checks notice the mix-up. */
import { InputError, isAgeUnit, withoutOrigin } from "../../base/index.ts";

const WAY_OUT =
  "List the tie points from the lowest up, with depths negated; table.read does so with ages and depths set to true.";

/** In standard errors of the slope. Dates that are in order pass the second once in 740 times at most. */
const [DOUBTFUL, CERTAIN] = [1, 3];

/** The weighted least-squares slope of `times` against their places in the list, over its standard error. */
function trend(times: Float64Array, sd: Float64Array): number {
  const weights = sd.map((error) => (sd[0] / error) ** 2);
  const sum = (term: (i: number) => number): number => weights.reduce((all, weight, i) => all + weight * term(i), 0);
  const centre = sum((i) => i) / sum(() => 1);
  return sum((i) => (i - centre) * (times[i] - times[0])) / Math.sqrt(sum((i) => (i - centre) ** 2)) / sd[0];
}

/**
 * Forcing times into order hides that they run backwards as a whole. This refuses them if their errors cannot explain it,
 * and gives a warning if they hardly can.
 */
export function doubtOfDirection(times: Float64Array, sd: Float64Array, name: string): string | undefined {
  const backwards = -trend(times, sd);
  const fault = "the tie points get older along the list, so they are out of order, as if given from the top down.";
  if (backwards > CERTAIN) throw new InputError(name, `${fault} ${WAY_OUT}`);
  return backwards > DOUBTFUL ? `${fault} They were forced into order. ${WAY_OUT}` : undefined;
}

/** Ages that rise with the heights are those of a core, with its depths taken for heights. */
export function checkNotAges(times: Float64Array, unit: string | null | undefined): void {
  const last = times[times.length - 1];
  if (!unit || !isAgeUnit(unit) || last <= Math.max(-times[0], 0)) return;
  throw new InputError(
    "t_tp",
    `reaches ${last} ${unit}, a unit of ages, but a model's time runs forwards. Negate the ages. ${WAY_OUT} ` +
      `If these are times already, set t_unit to "${withoutOrigin(unit)}".`,
  );
}
