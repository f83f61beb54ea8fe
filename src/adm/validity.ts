/** Tests of any value. They are stricter than the constructors in one way: times must rise strictly. */
import { asFloat64, isNumericArray, isRecord } from "../base/index.ts";
import { countSound } from "./tie-points.ts";

function numbersIn(value: unknown): Float64Array | undefined {
  if (isNumericArray(value)) return asFloat64(value);
  return Array.isArray(value) && value.every((entry) => typeof entry === "number") ? asFloat64(value) : undefined;
}

function hasSoundTiePoints(value: unknown, mayDescend: boolean): boolean {
  if (!isRecord(value)) return false;
  const t = numbersIn(value.t);
  const h = numbersIn(value.h);
  if (!t || !h || t.length < 2 || t.length !== h.length) return false;
  return countSound({ t, h }, mayDescend) === t.length && t.every((time, i) => i === 0 || time > t[i - 1]);
}

export function isAdm(x: unknown): boolean {
  return isRecord(x) && x.kind === "adm" && hasSoundTiePoints(x, false);
}

export function isSac(x: unknown): boolean {
  return isRecord(x) && x.kind === "sac" && hasSoundTiePoints(x, true);
}

export function isMultiadm(x: unknown): boolean {
  if (!isRecord(x) || x.kind !== "multiadm" || !Array.isArray(x.members)) return false;
  return x.members.length > 0 && x.members.every((member) => hasSoundTiePoints(member, false));
}
