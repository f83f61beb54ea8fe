/** The one look-up behind both directions: along the line through the tie points, from one axis to the other. */
import { asFloat64, checkChoice, InputError, type Vector } from "../base/index.ts";
import { type Adm, type Multiadm, type PerModel, perModel } from "./model.ts";
import { searchFor } from "./search.ts";
import type { TiePoints } from "./tie-points.ts";

/** One gibibyte of results. */
const MOST_VALUES = 2 ** 27;

/** What a query gives where the line alone does not decide. */
export interface EdgeRules {
  /** Before the first tie point and after the last. */
  readonly outside: readonly [number, number];
  /** Whether a query between two tie points with the same result is lost (NaN). */
  readonly losesFlat: boolean;
  /** Exactly at a tie point; `last` is the last one there. */
  atTiePoint(last: number): number;
}

/** Linear from `base` at `start` to `top` at `end`. Rounding must not pass `top`, or results could fall as queries rise. */
export function between(start: number, end: number, base: number, top: number, query: number): number {
  const result = base + (top - base) * ((query - start) / (end - start));
  // biome-ignore lint/complexity/useMathMinMax: Math.min branches on equal values, which hiatuses give at random.
  return result > top ? top : result;
}

/** Linear from `from` to `to`, neither of which falls. A missing query gives NaN. */
export function follow(from: Float64Array, to: Float64Array, queries: Float64Array, rules: EdgeRules): Float64Array {
  const { losesFlat, atTiePoint } = rules;
  const [before, after] = rules.outside;
  const lowest = from[0];
  const highest = from[from.length - 1];
  // Added to a result on a flat segment and on a rising one. A branch would be mispredicted for unsorted queries.
  const penalty = Float64Array.of(losesFlat ? Number.NaN : 0, 0);
  const search = searchFor(from, queries);
  const results = new Float64Array(queries.length);
  for (let k = 0; k < queries.length; k++) {
    const query = queries[k];
    if (!(query >= lowest && query <= highest)) {
      results[k] = query < lowest ? before : query > highest ? after : Number.NaN;
      continue;
    }
    const i = search.lastAtMost(query);
    if (query === from[i]) {
      results[k] = atTiePoint(i);
      continue;
    }
    const start = from[i];
    const end = from[i + 1];
    const base = to[i];
    const top = to[i + 1];
    const loss = penalty[+(top > base)];
    results[k] = between(start, end, base, top, query) + loss;
    // Rising queries come in runs on one segment, which need no further search.
    if (!search.rises) continue;
    for (; k + 1 < queries.length && queries[k + 1] < end; k++) {
      results[k + 1] = between(start, end, base, top, queries[k + 1]) + loss;
    }
  }
  return results;
}

/** Missing (`"default"`), the nearer end's value (`Limits`), one number for both sides, or one for each. */
export type OutsideValue<Limits extends string> = "default" | Limits | number | Vector;

/** The results before and after a model whose tie points have the results `to`. */
export function outsideValues(choice: OutsideValue<string>, to: Float64Array, name: string): [number, number] {
  if (choice === "default") return [Number.NaN, Number.NaN];
  if (typeof choice === "string") {
    checkChoice(name, choice, ["default", name === "out_dom_val_h" ? "strat_limits" : "time_limits"]);
    return [to[0], to[to.length - 1]];
  }
  if (typeof choice === "number") return [choice, choice];
  if (choice.length === 1 || choice.length === 2) return [choice[0], choice[choice.length - 1]];
  throw new InputError(name, `must hold one number, or two for before and after the model, but has ${choice.length}.`);
}

/** Puts the same queries, the parameter `name`, to a model or to each member of an ensemble. */
export function queryEach<X extends Adm | Multiadm, Result>(
  x: X,
  queries: Vector,
  name: string,
  answer: (points: TiePoints, queries: Float64Array) => Result,
): PerModel<X, Result> {
  if (x.kind === "multiadm" && x.members.length * queries.length > MOST_VALUES) {
    throw new InputError(
      name,
      `${queries.length} values for each of ${x.members.length} members are more than the ${MOST_VALUES} ` +
        "that one result may hold. Ask for them in parts.",
    );
  }
  const numbers = asFloat64(queries);
  return perModel(x, (points) => answer(points, numbers));
}
