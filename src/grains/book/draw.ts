import { InputError } from "../../base/index.ts";
import { drawGamma, drawNormal, type Random } from "../../numerics/index.ts";
import { findRule, populationCount, type RuleBook } from "./book.ts";
import { compileCurve, constantOf } from "./depth-curve.ts";
import type { Entry, Rule } from "./rule.ts";

/** One grain's value of a property, at its depth. */
export type Draw = (depth: number, random: Random) => number;

export function ruleFault(rule: string, depth: number, fault: string): InputError {
  return new InputError(`book, rule "${rule}"`, `at depth ${Number(depth.toPrecision(6))} ${fault}`);
}

function drawOf(entry: Entry, group: Rule["group"], rule: string): Draw {
  switch (entry.type) {
    case "exact":
      return compileCurve(entry.value);
    case "normal": {
      const [mean, sd] = [entry.mean, entry.sd].map(compileCurve);
      // A spline can dip below 0. The two groups treat that as sandbox does.
      if (group === "general") return (z, random) => mean(z) + Math.max(0, sd(z)) * drawNormal(random);
      return (z, random) => mean(z) + Math.abs(sd(z)) * drawNormal(random);
    }
    case "uniform": {
      const [min, max] = [entry.min, entry.max].map(compileCurve);
      return (z, random) => {
        const [low, high] = [min(z), max(z)];
        if (low > high) throw ruleFault(rule, z, `min (${low}) lies above max (${high})`);
        return low + (high - low) * random();
      };
    }
    case "gamma": {
      const [shape, scale, offset] = [entry.shape, entry.scale, entry.offset].map(compileCurve);
      return (z, random) => {
        const [k, theta] = [shape(z), scale(z)];
        if (!(k >= 0 && theta >= 0 && Number.isFinite(k)))
          throw ruleFault(rule, z, `shape (${k}) and scale (${theta}) must be finite and not negative`);
        return offset(z) + (k === 0 || theta === 0 ? 0 : theta * drawGamma(random, k));
      };
    }
  }
}

/** The entry of a rule that each population uses. */
export function entriesByPopulation(book: RuleBook, name: string): readonly Entry[] {
  const { group, entries } = findRule(book, name, "book");
  const count = populationCount(book);
  if (group === "general") return Array(count).fill(entries[0]);
  if (entries.length >= count) return entries.slice(0, count);
  throw new InputError(
    `book, rule "${name}"`,
    `has ${entries.length} entries, but needs one for each of ${count} populations`,
  );
}

export function drawsByPopulation(book: RuleBook, name: string): Draw[] {
  return entriesByPopulation(book, name).map((entry) => drawOf(entry, book.rules[name].group, name));
}

/** The value of a rule that gives every grain the same. */
export function constantOfRule(book: RuleBook, name: string): number | undefined {
  const values = entriesByPopulation(book, name).map((entry) => {
    if (entry.type === "exact") return constantOf(entry.value);
    return entry.type === "normal" && constantOf(entry.sd) === 0 ? constantOf(entry.mean) : undefined;
  });
  return values.every((value) => value === values[0]) ? values[0] : undefined;
}
