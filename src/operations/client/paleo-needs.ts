import { z } from "zod";
import { type Curve, levelAt } from "../../numerics/index.ts";
import { adm } from "../adm/values.ts";
import { levels } from "../paleo/values.ts";
import { vector } from "../values/common.ts";
import { functionValue } from "../values/functions.ts";
import { between, exactly, extent, type Need, type Rule, type Rules, type Site } from "./need.ts";

/** Where the events, fossils, samples or taxa lie. */
const positions = z.union([
  vector,
  z.object({ hmin: vector, hmax: vector }).transform(({ hmin, hmax }) => hmin.map((low, i) => (low + hmax[i]) / 2)),
  z
    .object({ t: vector.optional(), h: vector.optional(), pos: vector.optional() })
    .transform(({ t, h, pos }) => t ?? h ?? pos ?? new Float64Array()),
]);

const atItems: Rule = (site) => exactly(site.read("x", positions));

function atLevelsOf(gradient: string): Rule {
  return (site) => {
    const curve = site.read(gradient, functionValue);
    return exactly(Array.from(site.read("x", positions), (position) => levelAt(curve, position)));
  };
}

const numberAt = (site: Site, path: string, preset: number): number => site.read(path, z.number().default(preset));

/** The part of the model in which the taxon lives, in time or in height. */
function lifespan(site: Site, domain: string): Need & { form: "adaptive" } {
  const { t, h } = site.read("adm", adm);
  if (domain !== "time") return between(extent(h), h);
  const [start, end] = extent(t);
  return between([start, Math.max(start, Math.min(site.read("t_ext", z.number()), end))]);
}

function overValuesOf(curve: Curve, x: Float64Array): Need {
  const [from, to] = extent(x);
  const corners = (curve.corners ?? new Float64Array()).filter((corner) => corner >= from && corner <= to);
  if (curve.level) return exactly([...x, ...corners].map((position) => levelAt(curve, position)));
  // The value just below a corner counts too, where the curve jumps there.
  const below = corners.map((corner) => Math.max(from, corner - 1e-12 * (to - from)));
  const values = [...x, ...corners, ...below].map((position) => curve.at(position));
  const [least, greatest] = extent(values);
  return least < greatest ? between([least, greatest]) : exactly(values);
}

function filterRules(chance: string, gradient: string, domain: string, preset: string): Record<string, Rule> {
  const span = (site: Site): Need & { form: "adaptive" } =>
    lifespan(site, site.read(domain, z.string().default(preset)));
  return {
    [gradient]: span,
    [chance]: (site) => overValuesOf(site.read(gradient, functionValue.prefault(1)), span(site).x),
  };
}

const lastOccurrence: Record<string, Rule> = {
  rate: (site) => lifespan(site, "time"),
  ...filterRules("niche", "gc", "niche_domain", "time"),
  ...filterRules("pres_potential", "ctc", "taphonomy_domain", "strat"),
};

export const paleoRules: Rules = {
  "paleo.apply_niche": { gc: atItems, niche_def: atLevelsOf("gc") },
  "paleo.apply_taphonomy": { ctc: atItems, pres_potential: atLevelsOf("ctc") },
  "paleo.evaluate": { f: (site) => exactly(site.read("x", levels)) },
  "paleo.last_occ": lastOccurrence,
  "paleo.p3_var_rate": { x: (site) => between([numberAt(site, "from", 0), numberAt(site, "to", 1)]) },
  "paleo.range_offset": lastOccurrence,
  "paleo.rej_samp": { f: (site) => between([site.read("x_min", z.number()), site.read("x_max", z.number())]) },
  "paleo.thin": { thin: atItems },
};
