import type { Header } from "../../platform/index.ts";
import { type Mark, swatch } from "../marks.ts";
import { categoryColours, OKABE_ITO, type Rgb, rgbOf } from "../palettes.ts";

const { blue, orange, green, purple, sky, vermilion, yellow } = OKABE_ITO;

/** CarboKitten's order, so that figures of both can stand side by side. */
const ORDER = [blue, orange, green, purple, sky, vermilion, yellow];

export interface FaciesLook {
  readonly names: readonly string[];
  readonly colours: readonly string[];
  readonly legend: readonly Mark[];
  /** The colour of a facies counted from 1; NaN has none. */
  rgb(facies: number): Rgb | undefined;
}

export function faciesLook({ facies }: Header): FaciesLook {
  const names = facies.map(({ name }, f) => String(name || `Facies ${f + 1}`));
  const colours = names.length > ORDER.length ? categoryColours(names.length) : ORDER.slice(0, names.length);
  const channels = colours.map(rgbOf);
  return { names, colours, legend: names.map((name, f) => swatch(name, colours[f])), rgb: (f) => channels[f - 1] };
}
