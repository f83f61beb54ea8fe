import { checkAllFinite, checkCount, type checkFinite, checkSize, InputError, type Vector } from "../../base/index.ts";

const MOST_MEMBERS = 1e6;
const MOST_TIE_POINTS = 5e7;

/** A copy of a list that has at least one entry, each of which passes `check`. */
export function checkedList(values: Vector, name: string, check?: typeof checkFinite): Float64Array {
  if (values.length === 0) throw new InputError(name, "needs at least one value.");
  const list = new Float64Array(values);
  checkAllFinite(name, list);
  if (check) for (const [i, value] of list.entries()) check(`${name}[${i + 1}]`, value);
  return list;
}

export function risingList(values: Vector, name: string): Float64Array {
  const list = checkedList(values, name);
  const bad = list.findIndex((value, i) => value <= list[i - 1]);
  if (bad < 0) return list;
  throw new InputError(
    `${name}[${bad + 1}]`,
    `is ${list[bad]}, after ${list[bad - 1]}. The values must rise strictly; negate ages and depths.`,
  );
}

/** `each` names what there must be one entry for. */
export function checkOneEach(list: ArrayLike<unknown>, name: string, count: number, each: string): void {
  if (list.length === count) return;
  throw new InputError(name, `must have one entry for each ${each} (${count}), but has ${list.length}.`);
}

/** The order that sorts distinct positions, and the sorted positions. */
export function sortedPositions(values: Vector, name: string): { order: number[]; sorted: Float64Array } {
  const list = checkedList(values, name);
  const order = [...list.keys()].sort((a, b) => list[a] - list[b]);
  const sorted = Float64Array.from(order, (i) => list[i]);
  const twice = sorted.find((value, i) => value === sorted[i - 1]);
  if (twice !== undefined) throw new InputError(name, `holds ${twice} twice. Give each value once.`);
  return { order, sorted };
}

export function checkEnsembleSize(members: number, name: string, pointsEach: number): void {
  checkCount(name, members, MOST_MEMBERS);
  checkSize(name, members * pointsEach, MOST_TIE_POINTS, "tie points", "Ask for fewer members.");
}
