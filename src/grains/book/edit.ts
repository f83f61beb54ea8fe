/** Building a rule book step by step. No function changes the book that it is given. */
import { checkCount, InputError, mapRecord, orderedRecord } from "../../base/index.ts";
import { kineticParameters } from "../quartz/crystal.ts";
import { QUARTZ_MODELS, type QuartzModelName } from "../quartz/models.ts";
import { checkBook, findRule, MOST_POPULATIONS, RESERVED_NAMES, type RuleBook } from "./book.ts";
import { type EntryType, placeholderRule, type Rule } from "./rule.ts";

export const BOOK_DEFAULTS = { book: "empty", populations: 1 } as const;

export function withRule(book: RuleBook, name: string, rule: Rule): RuleBook {
  return { ...book, rules: orderedRecord([...Object.entries(book.rules), [name, rule]]) };
}

/** One population and the five basic rules, and with `osl` the rules that this quartz model needs. All are placeholders. */
export function getRuleBook({ osl }: { osl?: QuartzModelName | null } = {}): RuleBook {
  const kinetic = osl
    ? ["osl_doserate", ...Object.keys(kineticParameters(QUARTZ_MODELS[osl])).filter((name) => name !== "osl_p")]
    : [];
  const normal = ["grainsize", "packing", "density", ...kinetic].map((name) => [
    name,
    placeholderRule("specific", "normal"),
  ]);
  const exact = { age: placeholderRule("general", "exact"), population: placeholderRule("specific", "exact") };
  return { kind: "rule_book", book: BOOK_DEFAULTS.book, rules: { ...exact, ...Object.fromEntries(normal) } };
}

/** Appends copies of the last entry to every specific rule. */
export function addPopulation(
  book: RuleBook,
  { populations = BOOK_DEFAULTS.populations }: { populations?: number } = {},
): RuleBook {
  checkBook(book);
  checkCount("populations", populations, MOST_POPULATIONS);
  const extend = ({ group, entries }: Rule): Rule => ({
    group,
    entries: group === "general" ? entries : [...entries, ...Array(populations).fill(entries.at(-1))],
  });
  return { ...book, rules: mapRecord(book.rules, extend) };
}

export interface NewRule {
  readonly name: string;
  readonly group: Rule["group"];
  readonly type: EntryType;
  readonly populations?: number;
}

export function addRule(
  book: RuleBook,
  { name, group, type, populations = BOOK_DEFAULTS.populations }: NewRule,
): RuleBook {
  checkBook(book);
  checkCount("populations", populations, MOST_POPULATIONS);
  if (Object.hasOwn(book.rules, name)) throw new InputError("name", `the book has a rule "${name}" already`);
  if (RESERVED_NAMES.includes(name)) throw new InputError("name", `"${name}" is a column that every sample has`);
  return withRule(book, name, placeholderRule(group, type, group === "general" ? 1 : populations));
}

/** Gives every entry of a rule another type of distribution, with placeholder curves. */
export function setParameter(book: RuleBook, { parameter, type }: { parameter: string; type: EntryType }): RuleBook {
  checkBook(book, parameter);
  const { group, entries } = findRule(book, parameter);
  return withRule(book, parameter, placeholderRule(group, type, entries.length));
}
