import { z } from "zod";
import { bacon, bchronology, clam } from "../chronology/index.ts";

/** What the section itself settles. */
const SETTLED = {
  dates: true,
  cc: true,
  delta_r: true,
  delta_std: true,
  postbomb: true,
  curve: true,
  age_unit: true,
  depth_unit: true,
  seed: true,
} as const;

export const estimator = z.discriminatedUnion("kind", [
  bacon.params.omit(SETTLED).extend({ kind: z.literal("bacon") }),
  bchronology.params.omit(SETTLED).extend({ kind: z.literal("bchronology") }),
  clam.params.omit(SETTLED).extend({ kind: z.literal("clam") }),
]);
