/** Where these operations need the values of a function that lives in a client. */
import { z } from "zod";
import type { Adm } from "../../adm/index.ts";
import { stepTimes } from "../../coupling/index.ts";
import { type Curve, levelAt } from "../../numerics/index.ts";
import { exactly, type Need, type Site } from "../runtime/need.ts";

/** A gradient is read at the time steps alone, so no event can fall between the points that a client is asked for. */
export const timesOf = (site: Site, model: Adm): Float64Array => stepTimes(model, site.read("time_step", z.number()));

export function atGradientValues(site: Site, sections: readonly { adm: Adm; gradient: Curve }[]): Need {
  return exactly(
    sections.flatMap(({ adm, gradient }) => Array.from(timesOf(site, adm), (time) => levelAt(gradient, time))),
  );
}
