import { z } from "zod";
import type { Adm } from "../../adm/index.ts";
import { stepTimes } from "../../coupling/virtual-core/index.ts";
import { type Curve, levelAt } from "../../numerics/index.ts";
import { adm } from "../adm/values.ts";
import { listOf } from "../values/common.ts";
import { functionValue } from "../values/functions.ts";
import { exactly, type Need, type Rules, type Site } from "./need.ts";

const timesOf = (site: Site, model: Adm): Float64Array => stepTimes(model, site.read("time_step", z.number()));

function atGradientValues(site: Site, sections: readonly { adm: Adm; gradient: Curve }[]): Need {
  return exactly(
    sections.flatMap(({ adm, gradient }) => Array.from(timesOf(site, adm), (time) => levelAt(gradient, time))),
  );
}

/** A gradient is read at the time steps alone, so no event can fall between the points that a client is asked for. */
export const assemblageRules: Rules = {
  "assemblage.simulate_in_section": {
    gradient: (site) => exactly(timesOf(site, site.read("adm", adm))),
    gradient_map: (site) =>
      atGradientValues(site, [{ adm: site.read("adm", adm), gradient: site.read("gradient", functionValue) }]),
  },
  "assemblage.drill_cores": {
    "sites.*.gradient": (site) =>
      exactly(site.read("sites.*.adm", z.array(adm)).flatMap((model) => [...timesOf(site, model)])),
    gradient_map: (site) =>
      atGradientValues(site, site.read("sites", listOf(z.object({ adm, gradient: functionValue })))),
  },
};
