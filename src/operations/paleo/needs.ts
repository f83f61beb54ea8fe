/** Where these operations need the values of a function that lives in a client. */

import { z } from "zod";
import { type Curve, levelAt } from "../../numerics/index.ts";
import { LAST_OCC_DEFAULTS } from "../../paleo/index.ts";
import { adm } from "../adm/values.ts";
import { between, exactly, extent, type Need, type Needs, type Rule, type Site } from "../runtime/need.ts";
import { vector } from "../values/common.ts";
import { functionValue } from "../values/functions.ts";

/** Where the events, fossils, samples or taxa lie. */
const positions = z.union([
  vector,
  z.object({ hmin: vector, hmax: vector }).transform(({ hmin, hmax }) => hmin.map((low, i) => (low + hmax[i]) / 2)),
  z
    .object({ t: vector.optional(), h: vector.optional(), pos: vector.optional() })
    .transform(({ t, h, pos }) => t ?? h ?? pos ?? new Float64Array()),
]);

export const atItems: Rule = (site) => exactly(site.read("x", positions));

export function atLevelsOf(gradient: string): Rule {
  return (site) => {
    const curve = site.read(gradient, functionValue);
    return exactly(Array.from(site.read("x", positions), (position) => levelAt(curve, position)));
  };
}

export const numberAt = (site: Site, path: string, preset: number): number =>
  site.read(path, z.number().default(preset));

/** The part of the model in which the taxon lives, in time or in height. */
export function lifespan(site: Site, domain: string): Need & { form: "adaptive" } {
  const { t, h } = site.read("adm", adm);
  if (domain !== "time") return between(extent(h), h);
  const [start, end] = extent(t);
  return between([start, Math.max(start, Math.min(site.read("t_ext", z.number()), end))]);
}

export function overValuesOf(curve: Curve, x: Float64Array): Need {
  const [from, to] = extent(x);
  const corners = (curve.corners ?? new Float64Array()).filter((corner) => corner >= from && corner <= to);
  if (curve.level) return exactly([...x, ...corners].map((position) => levelAt(curve, position)));
  // The value just below a corner counts too, where the curve jumps there.
  const below = corners.map((corner) => Math.max(from, corner - 1e-12 * (to - from)));
  const values = [...x, ...corners, ...below].map((position) => curve.at(position));
  const [least, greatest] = extent(values);
  return least < greatest ? between([least, greatest]) : exactly(values);
}

export function filterNeeds(
  chance: string,
  gradient: "gc" | "ctc",
  domain: "niche_domain" | "taphonomy_domain",
): Needs {
  const span = (site: Site): Need & { form: "adaptive" } =>
    lifespan(site, site.read(domain, z.string().default(LAST_OCC_DEFAULTS[domain])));
  return {
    [gradient]: span,
    [chance]: (site) =>
      overValuesOf(site.read(gradient, functionValue.prefault(LAST_OCC_DEFAULTS[gradient])), span(site).x),
  };
}
