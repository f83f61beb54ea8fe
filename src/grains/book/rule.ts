import { checkChoice } from "../../base/index.ts";
import { type DepthCurve, PLACEHOLDER } from "./depth-curve.ts";

/** The arguments of each type of distribution, in order. */
export const ARGUMENTS = {
  exact: ["value"],
  normal: ["mean", "sd"],
  uniform: ["min", "max"],
  gamma: ["shape", "scale", "offset"],
} as const;

export type EntryType = keyof typeof ARGUMENTS;

export const ENTRY_TYPES = Object.keys(ARGUMENTS);

/** A distribution whose arguments vary with depth. */
export type Entry<Argument = DepthCurve> = {
  [Type in EntryType]: { readonly type: Type } & Readonly<Record<(typeof ARGUMENTS)[Type][number], Argument>>;
}[EntryType];

/** A general rule's first entry serves all grains; a specific rule has an entry for each population. */
export interface Rule {
  readonly group: "general" | "specific";
  readonly entries: readonly Entry[];
}

export function entryOf<Argument>(type: EntryType, argument: (name: string) => Argument): Entry<Argument> {
  const names: readonly string[] = ARGUMENTS[type];
  return { type, ...Object.fromEntries(names.map((name) => [name, argument(name)])) } as Entry<Argument>;
}

export function argumentOf<Argument>(entry: Entry<Argument>, name: string): Argument {
  return (entry as Record<string, unknown>)[name] as Argument;
}

export function placeholderRule(group: Rule["group"], type: EntryType, count = 1): Rule {
  checkChoice("group", String(group), ["general", "specific"]);
  checkChoice("type", String(type), ENTRY_TYPES);
  return { group, entries: Array.from({ length: count }, () => entryOf(type, () => PLACEHOLDER)) };
}
