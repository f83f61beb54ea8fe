import type { Adm } from "../../adm/index.ts";
import { InputError } from "../../base/index.ts";
import { checkBook, getRuleBook, type RuleBook, withRule } from "../../grains/index.ts";
import { sectionAxes, type Top } from "./axes.ts";

export interface FromAdmOptions extends Top {
  /** Gives the other rules. By default they are placeholders. */
  readonly book?: RuleBook | null;
}

/** The least number above `x`. */
function nextAbove(x: number): number {
  if (x === 0) return Number.MIN_VALUE;
  const value = Float64Array.of(x);
  new BigInt64Array(value.buffer)[0] += x > 0 ? 1n : -1n;
  return value[0];
}

/**
 * A book whose age rule is the model, in years against depth in m. A rule averages knots of equal depth, so the two
 * sides of a hiatus get neighbouring numbers as depths: no grain can lie between them, and none gets a lost age.
 */
export function ruleBookFromAdm(adm: Adm, options: FromAdmOptions = {}): RuleBook {
  const book = options.book ?? getRuleBook();
  checkBook(book);
  const { time, height } = sectionAxes(adm, options);
  const { t, h } = adm;
  const [depths, ages]: number[][] = [[], []];
  for (let i = h.length - 1; i >= 0; i--) {
    const boundsBed = h[i] > h[i - 1] || h[i] < h[i + 1];
    if (!boundsBed) continue;
    depths.push(Math.max(height.fromModel(h[i]), depths.length > 0 ? nextAbove(depths[depths.length - 1]) : -Infinity));
    ages.push(time.fromModel(t[i]));
  }
  if (depths.length === 0) throw new InputError("adm", "is one hiatus, with no sediment to draw grains from");
  const value = { kind: "table", x: Float64Array.from(depths), y: Float64Array.from(ages) } as const;
  return withRule(book, "age", { group: "general", entries: [{ type: "exact", value }] });
}
