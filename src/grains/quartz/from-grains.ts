import { InputError } from "../../base/index.ts";
import { columnOf, hasProperty, meanOf, type Sample } from "../sample.ts";
import type { Crystal } from "./crystal.ts";

/** Bailey2001's values, which serve where the grains have none. */
const DEFAULT_PAIRS_PER_GRAY = 5e7;
const DEFAULT_LIGHT = 2;

/** The one crystal that stands for all the grains of an aliquot, and what it has been through. */
export interface BuriedCrystal {
  readonly crystal: Crystal;
  /** Gy */
  readonly burial_dose: number;
  readonly true_age: number;
  readonly doserate: number;
}

function refuse(fault: string): never {
  throw new InputError("aliquot", fault);
}

function meanParameter(aliquot: Sample, name: string): number {
  if (!hasProperty(aliquot, name)) {
    refuse(`has no column "${name}". Draw it from a rule book that has a quartz model and the rule osl_doserate.`);
  }
  const mean = meanOf(aliquot, name);
  if (!Number.isFinite(mean)) refuse(`"${name}" has missing or infinite values`);
  if (mean < 0) refuse(`the mean of "${name}" must not be negative, but is ${mean}`);
  return mean;
}

function levelCount({ columns, constants }: Sample): number {
  const numbers = Object.keys({ ...columns, ...constants }).map((name) => /^osl_[nesab]([1-9]\d*)$/.exec(name)?.[1]);
  return numbers.reduce((most, number) => Math.max(most, Number(number ?? 0)), 1);
}

function meanCrystal(aliquot: Sample): Crystal {
  const traps = [];
  const centres = [];
  for (let i = 1, levels = levelCount(aliquot); i <= levels; i++) {
    const mean = (key: string): number => meanParameter(aliquot, `osl_${key}${i}`);
    const level = { n: mean("n"), e: mean("e"), s: mean("s"), a: mean("a") };
    const b = mean("b");
    if (b > 0) centres.push({ ...level, b });
    else if (centres.length === 0) traps.push({ ...level, th: mean("th"), e_th: mean("e_th") });
    else refuse(`level ${i} is an electron trap (osl_b${i} is 0), but follows a hole centre. Put all traps first.`);
  }
  if (traps.length === 0) refuse("has no electron trap: osl_b1 must be 0");
  if (centres.length === 0) refuse(`has no hole centre: osl_b${traps.length}, of the last level, must be above 0`);
  const r = hasProperty(aliquot, "osl_r") ? meanParameter(aliquot, "osl_r") : 0;
  const p = hasProperty(aliquot, "osl_p") ? meanParameter(aliquot, "osl_p") : DEFAULT_LIGHT;
  return { traps, centres, r: r === 0 ? DEFAULT_PAIRS_PER_GRAY : r, p };
}

/** Each kinetic parameter is the plain mean over the grains, and the burial dose the mean of dose rate × age. */
export function crystalOf(aliquot: Sample): BuriedCrystal {
  if (aliquot.n === 0) refuse("has no grains");
  const crystal = meanCrystal(aliquot);
  const doserate = meanParameter(aliquot, "osl_doserate");
  const rates = columnOf(aliquot, "osl_doserate");
  const dose = columnOf(aliquot, "age", "aliquot").map((age, i) => age * rates[i]);
  const burial_dose = meanOf({ kind: "sample", n: aliquot.n, columns: { dose } }, "dose");
  if (!Number.isFinite(burial_dose)) refuse('"age" has missing or infinite values');
  if (burial_dose < 0) {
    refuse(`the burial dose, the mean of osl_doserate × age, must not be negative, but is ${burial_dose} Gy`);
  }
  return { crystal, burial_dose, true_age: meanOf(aliquot, "age"), doserate };
}
