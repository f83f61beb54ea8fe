import type { Monitor } from "../../base/index.ts";
import type { Header } from "../../platform/index.ts";
import { resolveProduction } from "../../platform/index.ts";
import { line } from "../marks.ts";
import type { Panel } from "../panel.ts";
import { numberLabel } from "../scale.ts";
import { faciesLook } from "./facies.ts";

export const LEAST_DEPTH = 0.1;
const POINTS = 400;
const USUAL_INSOLATION = 400;

export interface Light {
  /** In W/m², if the file gives it. */
  readonly insolation: number | undefined;
  readonly max_depth: number;
}

export function productionPanel(header: Header, light: Light, monitor: Monitor): Panel {
  const { max_depth, insolation = USUAL_INSOLATION } = light;
  if (light.insolation === undefined)
    monitor.warn(`The file has no insolation; the curves are for ${insolation} W/m².`);
  const { names, colours } = faciesLook(header);
  const depths = Array.from({ length: POINTS }, (_, i) => LEAST_DEPTH + ((max_depth - LEAST_DEPTH) * i) / (POINTS - 1));
  const lighting = { physics: "corrected", least_insolation: insolation, greatest_insolation: insolation } as const;
  // Before CarboKitten 0.6 every facies was benthic, and none had a type.
  const marks = header.facies.flatMap(({ type = "benthic", ...stored }, f) => {
    if (type === "none") return [];
    const response = {
      maximum_growth_rate: Number(stored.maximum_growth_rate),
      extinction_coefficient: Number(stored.extinction_coefficient),
      saturation_intensity: Number(stored.saturation_intensity),
    };
    const isStored = Object.values(response).every(Number.isFinite) && response.saturation_intensity > 0;
    if (!isStored || (type !== "benthic" && type !== "pelagic")) {
      monitor.warn(`The file does not hold the production curve of ${names[f]}, so it is not drawn.`);
      return [];
    }
    const input = { ...response, kind: `${type}_production`, maximum_production_depth: max_depth } as const;
    // A stored run is drawn as it was, even with a negative growth rate, which a new run refuses.
    const production = resolveProduction({ ...input, maximum_growth_rate: 1 }, lighting, names[f]);
    const rates = depths.map((depth) => response.maximum_growth_rate * production.rate(insolation, depth));
    return [line(rates, depths, { colour: colours[f], width: 2, label: names[f] })];
  });
  return {
    x: { title: `Production at ${numberLabel(Number(insolation.toPrecision(4)))} W/m²`, unit: "m/Myr" },
    y: { title: "Water depth", unit: "m", domain: [max_depth, 0] },
    marks,
  };
}
