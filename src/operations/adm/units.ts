import { z } from "zod";
import * as core from "../../adm/index.ts";
import { operation } from "../runtime/operation.ts";
import { SECTION } from "./examples.ts";
import { anyModel, tiePointUnits } from "./values.ts";

const label = z.string().nullable();

export const getTUnit = operation({
  name: "adm.get_t_unit",
  summary: "Label of the time unit, if there is one.",
  cites: ["admtools"],
  params: z.strictObject({ x: anyModel }),
  result: label,
  example: { x: SECTION },
  bounded: true,
  run: ({ x }) => x.t_unit,
});

export const getLUnit = operation({
  name: "adm.get_l_unit",
  summary: "Label of the length unit, if there is one.",
  cites: ["admtools"],
  params: z.strictObject({ x: anyModel }),
  result: label,
  example: { x: SECTION },
  bounded: true,
  run: ({ x }) => x.l_unit,
});

export const setTUnit = operation({
  name: "adm.set_t_unit",
  summary: "Relabel the time unit, without converting the times.",
  cites: ["admtools"],
  params: z.strictObject({ x: anyModel, t_unit: label.describe("The new label; null removes it.") }),
  result: anyModel,
  example: { x: SECTION, t_unit: "kyr" },
  bounded: true,
  run: ({ x, t_unit }) => core.withUnits(x, { t_unit }),
  units: (_, model) => tiePointUnits(model),
});

export const setLUnit = operation({
  name: "adm.set_l_unit",
  summary: "Relabel the length unit, without converting the heights.",
  cites: ["admtools"],
  params: z.strictObject({ x: anyModel, l_unit: label.describe("The new label; null removes it.") }),
  result: anyModel,
  example: { x: SECTION, l_unit: "cm" },
  bounded: true,
  run: ({ x, l_unit }) => core.withUnits(x, { l_unit }),
  units: (_, model) => tiePointUnits(model),
});
