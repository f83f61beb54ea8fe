/** The runs of a sweep, in their fixed order: the first key changes slowest, and the replicate fastest. */
import { z } from "zod";
import { InputError, isRecord, orderedRecord } from "../../base/index.ts";
import { toJsonValue } from "../../formats/wire/index.ts";
import type { Seed } from "../../numerics/index.ts";
import { listOf, show } from "../../operations/index.ts";
import { partsInName, stepOf, targetOf } from "../refs.ts";

/** What the steps after a sweep call its table. */
export const SWEEP = "sweep";
export const SWEEP_TABLE = "sweep.arrow";

/** TOML reads a dotted key without quotes as tables within tables. */
function dotted(values: Record<string, unknown>, prefix = ""): [string, unknown][] {
  return Object.entries(values).flatMap(([name, value]): [string, unknown][] =>
    isRecord(value) && Object.keys(value).length > 0 ? dotted(value, `${prefix}${name}.`) : [[prefix + name, value]],
  );
}

export const sweepSchema = z.strictObject({
  replicates: z.int().min(1).default(1).describe("The number of runs for each combination of the values."),
  collect: listOf(z.string()).prefault([]).describe('The results that go into the table, as "step" or "step.field".'),
  values: z
    .preprocess(
      (values) => (isRecord(values) ? orderedRecord(dotted(values)) : values),
      z.record(
        z.string(),
        listOf(z.unknown()).refine((list) => list.length > 0, "needs at least 1 value"),
      ),
    )
    .default({})
    .describe('The values to try, by "step.parameter", at any depth.'),
});

export type Sweep = z.output<typeof sweepSchema>;

/** One value for each of some swept keys. */
type Setting = readonly (readonly [key: string, value: unknown])[];

export interface Run {
  readonly setting: Setting;
  /** Counts from 1. */
  readonly replicate: number;
}

export const valueText = (value: unknown): string => JSON.stringify(toJsonValue(value));

export function runCount({ values, replicates }: Omit<Sweep, "collect">): number {
  return Object.values(values).reduce((count, { length }) => count * length, replicates);
}

export function runAt({ values, replicates }: Omit<Sweep, "collect">, index: number): Run {
  let stride = runCount({ values, replicates });
  const setting = Object.entries(values).map(([key, list]): [string, unknown] => {
    stride /= list.length;
    return [key, list[Math.floor(index / stride) % list.length]];
  });
  return { setting, replicate: (index % replicates) + 1 };
}

/** It does not depend on the run's place in the grid, so a wider or longer sweep keeps the numbers of a smaller one. */
export function seedOfRun(seed: Seed, step: string, { setting, replicate }: Run): string {
  const values = setting.map(([key, value]) => `${key}=${valueText(value)}`).sort();
  return [seed, step, ...values, replicate].join("/");
}

function withValue(holder: unknown, parts: readonly string[], value: unknown, key: string): unknown {
  if (parts.length === 0) return value;
  const refuse = (fault: string): InputError => new InputError(`sweep.values.${key}`, fault);
  if (Array.isArray(holder)) {
    const i = Number(parts[0]) - 1;
    if (!Object.hasOwn(holder, i)) throw refuse(`no "${parts[0]}" in ${show(holder)}; positions count from 1`);
    return holder.with(i, withValue(holder[i], parts.slice(1), value, key));
  }
  const fields = holder ?? {};
  if (!isRecord(fields)) throw refuse(`no "${parts[0]}" in ${show(holder)}`);
  if (targetOf(fields) !== undefined)
    throw refuse("leads into a reference; sweep a parameter of the step that it refers to");
  const count = partsInName(fields, parts) || 1;
  const name = parts.slice(0, count).join(".");
  const field = withValue(Object.hasOwn(fields, name) ? fields[name] : undefined, parts.slice(count), value, key);
  return orderedRecord([...Object.entries(fields), [name, field]]);
}

/** A step's parameters with the values that a setting has for it. */
export function paramsAt(step: string, params: Record<string, unknown>, setting: Setting): Record<string, unknown> {
  return setting
    .filter(([key]) => stepOf(key) === step)
    .reduce((set, [key, value]) => withValue(set, key.split(".").slice(1), value, key) as typeof params, params);
}

const MOST_VARIANTS = 5000;

/** A step's parameters for each combination of its swept values; if those are too many, for each value once. */
export function variantsOf(step: string, params: Record<string, unknown>, sweep?: Sweep): Record<string, unknown>[] {
  const own = Object.entries(sweep?.values ?? {}).filter(([key]) => stepOf(key) === step);
  const grid = { values: orderedRecord(own), replicates: 1 };
  const settings: Setting[] =
    runCount(grid) <= MOST_VARIANTS
      ? Array.from({ length: runCount(grid) }, (_, i) => runAt(grid, i).setting)
      : own.flatMap(([key, list]) => list.map((value): Setting => [...runAt(grid, 0).setting, [key, value]]));
  return settings.map((setting) => paramsAt(step, params, setting));
}
