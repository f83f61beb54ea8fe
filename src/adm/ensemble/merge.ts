import { InputError, isSameUnit } from "../../base/index.ts";
import type { Adm, ModelUnits, Multiadm } from "../model.ts";

function sharedUnit(models: readonly ModelUnits[], field: keyof ModelUnits): string | null {
  const [unit = null, ...others] = new Set(models.flatMap((model) => model[field] ?? []));
  const other = others.find((label) => !isSameUnit(label, unit ?? label));
  if (other === undefined) return unit;
  throw new InputError(
    field,
    `is "${unit}" in one model and "${other}" in another. An ensemble has one unit, and nothing is converted: ` +
      `bring the models to the same unit, and relabel them with adm.set_${field}.`,
  );
}

/** One ensemble of every model and member, in order. If any have labels, the others get their number as one. */
export function mergeModels(models: readonly (Adm | Multiadm)[]): Multiadm {
  if (models.length === 0) throw new InputError("models", "an ensemble needs at least one model.");
  const members = models.flatMap((x) => (x.kind === "adm" ? [{ t: x.t, h: x.h }] : x.members));
  const labels = models.flatMap((x) => (x.kind === "adm" ? [null] : (x.labels ?? x.members.map(() => null))));
  return {
    kind: "multiadm",
    members,
    ...(labels.some((label) => label !== null) && { labels: labels.map((label, i) => label ?? String(i + 1)) }),
    t_unit: sharedUnit(models, "t_unit"),
    l_unit: sharedUnit(models, "l_unit"),
  };
}

export function splitMultiadm({ members, t_unit, l_unit }: Multiadm): Adm[] {
  return members.map(({ t, h }) => ({ kind: "adm", t, h, t_unit, l_unit }));
}
