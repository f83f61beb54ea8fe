import { checkChoice, InputError, suggestName } from "../../base/index.ts";
import { checkCurve, type DepthCurve, PLACEHOLDER } from "./depth-curve.ts";
import { checkDensity } from "./ranges.ts";

/** The arguments of each type of distribution, in order. */
export const ARGUMENTS = {
  exact: ["value"],
  normal: ["mean", "sd"],
  uniform: ["min", "max"],
  gamma: ["shape", "scale", "offset"],
} as const;

export type EntryType = keyof typeof ARGUMENTS;

const ENTRY_TYPES = Object.keys(ARGUMENTS);

/** A distribution whose arguments vary with depth. */
export type Entry<Argument = DepthCurve> = {
  [Type in EntryType]: { readonly type: Type } & Readonly<Record<(typeof ARGUMENTS)[Type][number], Argument>>;
}[EntryType];

/** A general rule's first entry serves all grains; a specific rule has an entry for each population. */
export interface Rule {
  readonly group: "general" | "specific";
  readonly entries: readonly Entry[];
}

/** How the properties of grains are distributed at each depth (Dietze et al. 2022). */
export interface RuleBook {
  readonly kind: "rule_book";
  readonly book: string;
  readonly rules: Readonly<Record<string, Rule>>;
}

/** Columns that every sample has, and that no rule may be named after. */
export const RESERVED_NAMES: readonly string[] = ["grains", "d_sample", "population_weight"];

export const MOST_POPULATIONS = 10_000;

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

export function findRule({ rules }: RuleBook, name: string, parameter = "parameter"): Rule {
  if (Object.hasOwn(rules, name)) return rules[name];
  throw new InputError(parameter, `the book has no rule "${name}". ${suggestName(name, Object.keys(rules))}`);
}

export function populationCount(book: RuleBook): number {
  const { group, entries } = findRule(book, "population", "book");
  return group === "general" ? 1 : entries.length;
}

/**
 * Checks each rule on its own. Whether they are enough to draw a grain is checked when one is drawn.
 * The rule `replaced` may be out of its range, so that it can be mended.
 */
export function checkBook(book: RuleBook, replaced?: string): void {
  for (const [name, { group, entries }] of Object.entries(book.rules)) {
    const rule = `book, rule "${name}"`;
    if (RESERVED_NAMES.includes(name))
      throw new InputError(rule, "is named like a column that every sample has; rename it");
    if (entries.length === 0) throw new InputError(rule, "needs at least one entry");
    checkChoice(`${rule}, group`, group, ["general", "specific"]);
    for (const [i, entry] of entries.entries()) {
      checkChoice(`${rule}, entry ${i + 1}, type`, String(entry.type), ENTRY_TYPES);
      for (const argument of ARGUMENTS[entry.type])
        checkCurve(`${rule}, entry ${i + 1}, ${argument}`, argumentOf(entry, argument));
    }
    if (name === "density" && name !== replaced) checkDensity({ group, entries });
  }
}
