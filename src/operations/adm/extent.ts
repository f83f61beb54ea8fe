import { z } from "zod";
import * as core from "../../adm/index.ts";
import { operation } from "../runtime/operation.ts";
import { vector } from "../values/common.ts";
import { SECTION } from "./examples.ts";
import { admOrSac, anyModel, inLengthUnit, inTimeUnit, oneOrEach } from "./values.ts";

export const getTTp = operation({
  name: "adm.get_t_tp",
  summary: "Times of the tie points.",
  cites: ["admtools"],
  params: z.strictObject({ x: anyModel }),
  result: oneOrEach(vector),
  example: { x: SECTION },
  bounded: true,
  run: ({ x }) => core.tieTimes(x),
  units: inTimeUnit,
});

export const getLTp = operation({
  name: "adm.get_l_tp",
  summary: "Heights of the tie points.",
  cites: ["admtools"],
  params: z.strictObject({ x: anyModel }),
  result: oneOrEach(vector),
  example: { x: SECTION },
  bounded: true,
  run: ({ x }) => core.tieHeights(x),
  units: inLengthUnit,
});

export const minTime = operation({
  name: "adm.min_time",
  summary: "The earliest time.",
  cites: ["admtools"],
  params: z.strictObject({ x: admOrSac }),
  result: z.number(),
  example: { x: SECTION },
  bounded: true,
  run: ({ x }) => core.minTime(x),
  units: inTimeUnit,
});

export const maxTime = operation({
  name: "adm.max_time",
  summary: "The latest time.",
  cites: ["admtools"],
  params: z.strictObject({ x: admOrSac }),
  result: z.number(),
  example: { x: SECTION },
  bounded: true,
  run: ({ x }) => core.maxTime(x),
  units: inTimeUnit,
});

export const minHeight = operation({
  name: "adm.min_height",
  summary: "The least height.",
  cites: ["admtools"],
  params: z.strictObject({ x: admOrSac }),
  result: z.number(),
  example: { x: SECTION },
  bounded: true,
  run: ({ x }) => core.minHeight(x),
  units: inLengthUnit,
});

export const maxHeight = operation({
  name: "adm.max_height",
  summary: "The greatest height.",
  cites: ["admtools"],
  params: z.strictObject({ x: admOrSac }),
  result: z.number(),
  example: { x: SECTION },
  bounded: true,
  run: ({ x }) => core.maxHeight(x),
  units: inLengthUnit,
});

export const getTotalDuration = operation({
  name: "adm.get_total_duration",
  summary: "The latest time minus the earliest.",
  cites: ["admtools"],
  params: z.strictObject({ x: anyModel }),
  result: oneOrEach(z.number()),
  example: { x: SECTION },
  bounded: true,
  run: ({ x }) => core.totalDuration(x),
  units: inTimeUnit,
});

export const getTotalThickness = operation({
  name: "adm.get_total_thickness",
  summary: "The greatest height minus the least.",
  cites: ["admtools"],
  params: z.strictObject({ x: anyModel }),
  result: oneOrEach(z.number()),
  example: { x: SECTION },
  bounded: true,
  run: ({ x }) => core.totalThickness(x),
  units: inLengthUnit,
});
