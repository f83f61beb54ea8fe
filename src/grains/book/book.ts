import { checkChoice, InputError, suggestName } from "../../base/index.ts";
import { checkCurve } from "./depth-curve.ts";
import { checkDensity } from "./ranges.ts";
import { ARGUMENTS, argumentOf, ENTRY_TYPES, type Rule } from "./rule.ts";

/** How the properties of grains are distributed at each depth (Dietze et al. 2022). */
export interface RuleBook {
  readonly kind: "rule_book";
  readonly book: string;
  readonly rules: Readonly<Record<string, Rule>>;
}

/** Columns that every sample has, and that no rule may be named after. */
export const RESERVED_NAMES: readonly string[] = ["grains", "d_sample", "population_weight"];

export const MOST_POPULATIONS = 10_000;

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
