import { asFloat64, isSameUnit, type Monitor, type Vector } from "../base/index.ts";
import { heightAt } from "./height-at.ts";
import type { Adm } from "./model.ts";
import { checkPresent } from "./tie-points.ts";

/** A depth-depth curve: pairs of heights that formed at the same time in two sections. It may be empty. */
export interface Ddc {
  readonly kind: "ddc";
  readonly h1: Float64Array;
  readonly h2: Float64Array;
  readonly l_unit_1: string | null;
  readonly l_unit_2: string | null;
  readonly sec_1_name: string;
  readonly sec_2_name: string;
}

/** What is left out comes from {@link DDC_DEFAULTS}. */
export interface DdcInput {
  readonly h1: Vector;
  readonly h2: Vector;
  readonly l_unit_1?: string | null;
  readonly l_unit_2?: string | null;
  readonly sec_1_name?: string | null;
  readonly sec_2_name?: string | null;
}

export const DDC_DEFAULTS = { sec_1_name: "unnamed section 1", sec_2_name: "unnamed section 2" } as const;

export function createDdc(input: DdcInput): Ddc {
  const heights = { h1: asFloat64(input.h1), h2: asFloat64(input.h2) };
  const { h1, h2 } = heights;
  let sound = 0;
  while (Number.isFinite(h1[sound]) && Number.isFinite(h2[sound])) sound++;
  if (sound < Math.max(h1.length, h2.length)) checkPresent(heights, sound);
  return {
    kind: "ddc",
    ...heights,
    l_unit_1: input.l_unit_1 ?? null,
    l_unit_2: input.l_unit_2 ?? null,
    sec_1_name: input.sec_1_name ?? DDC_DEFAULTS.sec_1_name,
    sec_2_name: input.sec_2_name ?? DDC_DEFAULTS.sec_2_name,
  };
}

/** Both models' heights at every tie time of either, within the span that they share. */
export function admToDdc(adm1: Adm, adm2: Adm, monitor?: Monitor): Ddc {
  if (adm1.t_unit && adm2.t_unit && !isSameUnit(adm1.t_unit, adm2.t_unit)) {
    monitor?.warn(
      `adm1 counts time in ${adm1.t_unit} and adm2 in ${adm2.t_unit}. The times were compared unconverted.`,
    );
  }
  const start = Math.max(adm1.t[0], adm2.t[0]);
  const end = Math.min(adm1.t[adm1.t.length - 1], adm2.t[adm2.t.length - 1]);
  const all = new Float64Array(adm1.t.length + adm2.t.length);
  all.set(adm1.t);
  all.set(adm2.t, adm1.t.length);
  const times = all.sort().filter((time, i) => time >= start && time <= end && time !== all[i - 1]);
  const [h1, h2] = [adm1, adm2].map((model) => heightAt(model, times, { destructive: false }));
  return createDdc({ h1, h2, l_unit_1: adm1.l_unit, l_unit_2: adm2.l_unit });
}

/** Exchanges the two sections. */
export function flipDdc(x: Ddc): Ddc {
  return {
    kind: "ddc",
    h1: x.h2,
    h2: x.h1,
    l_unit_1: x.l_unit_2,
    l_unit_2: x.l_unit_1,
    sec_1_name: x.sec_2_name,
    sec_2_name: x.sec_1_name,
  };
}

/** Something of each of the two sections. */
export interface SectionPair<Value> {
  readonly sec_1: Value;
  readonly sec_2: Value;
}

export function sectionNames(x: Ddc): SectionPair<string> {
  return { sec_1: x.sec_1_name, sec_2: x.sec_2_name };
}

export function sectionUnits(x: Ddc): SectionPair<string | null> {
  return { sec_1: x.l_unit_1, sec_2: x.l_unit_2 };
}

export function withSectionNames(x: Ddc, { sec_1, sec_2 }: SectionPair<string>): Ddc {
  return { ...x, sec_1_name: sec_1, sec_2_name: sec_2 };
}

/** Relabels; nothing is converted. */
export function withSectionUnits(x: Ddc, { sec_1, sec_2 }: SectionPair<string | null>): Ddc {
  return { ...x, l_unit_1: sec_1, l_unit_2: sec_2 };
}
