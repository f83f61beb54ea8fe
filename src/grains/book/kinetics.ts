import { orderedRecord } from "../../base/index.ts";
import { isLevelParameter, kineticParameters } from "../quartz/crystal.ts";
import { QUARTZ_MODELS, type QuartzModelName } from "../quartz/models.ts";
import { populationCount, type RuleBook } from "./book.ts";
import type { Rule } from "./rule.ts";

export function isKinetic(name: string): boolean {
  return isLevelParameter(name) || name === "osl_r" || name === "osl_p";
}

/** Gives every grain a published model's kinetics, in place of any that the book has. The dose rate is left alone. */
export function setQuartzModel(book: RuleBook, name: QuartzModelName): RuleBook {
  const count = populationCount(book);
  const others = Object.entries(book.rules).filter(([rule]) => !isKinetic(rule));
  const kinetics = Object.entries(kineticParameters(QUARTZ_MODELS[name])).map(([rule, mean]): [string, Rule] => [
    rule,
    { group: "specific", entries: Array(count).fill({ type: "normal", mean, sd: 0 }) },
  ]);
  return { ...book, rules: orderedRecord([...others, ...kinetics]) };
}
