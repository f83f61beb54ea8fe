import { InputError, isNdArray, isNumericArray, isRecord, mapRecord, sizeOf, suggestName } from "../base/index.ts";
import { show } from "../operations/index.ts";

type Path = readonly (string | number)[];

/** `{ref = "step.field"}` and where it stands in a step's parameters. */
export interface Ref {
  readonly target: string;
  readonly path: Path;
}

/** The step of a reference's target, or of a swept key. */
export const stepOf = (dotted: string): string => dotted.split(".", 1)[0];

/** What `value` refers to, if it is a reference. */
export function targetOf(value: unknown): string | undefined {
  return isRecord(value) && typeof value.ref === "string" && Object.keys(value).length === 1 ? value.ref : undefined;
}

/** A copy of `value` with each reference replaced. */
export function mapRefs(value: unknown, replace: (ref: Ref) => unknown, path: Path = []): unknown {
  if (Array.isArray(value)) return value.map((entry, i) => mapRefs(entry, replace, [...path, i]));
  if (!isRecord(value) || value instanceof Date) return value;
  const target = targetOf(value);
  if (path.length > 0 && target !== undefined) return replace({ target, path });
  return mapRecord(value, (field, name) => mapRefs(field, replace, [...path, name]));
}

export function refsIn(params: unknown): Ref[] {
  const refs: Ref[] = [];
  mapRefs(params, (ref) => refs.push(ref));
  return refs;
}

/** Entry `position` (from 1) of a list, or that row of an array. */
function entryOf(value: unknown, position: number): unknown {
  if (Array.isArray(value) || isNumericArray(value)) return value[position - 1];
  if (!isNdArray(value) || !(Number.isInteger(position) && position >= 1 && position <= value.shape[0]))
    return undefined;
  const shape = value.shape.slice(1);
  const data = value.data.subarray((position - 1) * sizeOf(shape), position * sizeOf(shape));
  return shape.length === 0 ? data[0] : shape.length === 1 ? data : { shape, data };
}

/** How many of the leading `parts` name one of `fields`; 0 if none do. A name may itself hold dots, as "Bolivina sp." does. */
export function partsInName(fields: object, parts: readonly string[]): number {
  return parts.findLastIndex((_, i) => Object.hasOwn(fields, parts.slice(0, i + 1).join("."))) + 1;
}

/** The part of `results` that a dotted `target` names. */
export function lookUp(results: Record<string, unknown>, target: string): unknown {
  let value: unknown = results;
  const parts = target.split(".");
  while (parts.length > 0) {
    if (isRecord(value) && !isNdArray(value)) {
      const count = partsInName(value, parts);
      if (count === 0)
        throw new InputError(`ref "${target}"`, `no "${parts[0]}". ${suggestName(parts[0], Object.keys(value))}`);
      value = value[parts.splice(0, count).join(".")];
    } else {
      const position = parts.shift();
      const entry = entryOf(value, Number(position));
      if (entry === undefined)
        throw new InputError(`ref "${target}"`, `no "${position}" in ${show(value)}; positions count from 1`);
      value = entry;
    }
  }
  return value;
}

/** Whether `text` is one of the values, at any depth. */
export function mentions(value: unknown, text: string): boolean {
  if (Array.isArray(value) || isRecord(value)) return Object.values(value).some((part) => mentions(part, text));
  return value === text;
}
