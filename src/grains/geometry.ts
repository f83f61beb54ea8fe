import { checkChoice, checkFinite, checkPositive, InputError } from "../base/index.ts";
import type { Random } from "../numerics/index.ts";

/** All in m. A cuboid needs `height`, `width` and `length`; a cylinder lies on its side and needs `radius` and `length`. */
export interface Geometry {
  /** Of the centre. */
  readonly depth: number;
  readonly geometry?: "cuboid" | "cylinder";
  readonly radius?: number | null;
  readonly height?: number | null;
  readonly width?: number | null;
  readonly length?: number | null;
}

export const GEOMETRY_DEFAULTS = { geometry: "cuboid" } as const;

export interface Container {
  /** In m³. */
  readonly volume: number;
  /** The parameters that set the volume, for a message. */
  readonly sizes: string;
  /** The depth of a point drawn uniformly from the volume. */
  drawDepth(random: Random): number;
}

export function containerOf(options: Geometry): Container {
  const { depth, geometry = GEOMETRY_DEFAULTS.geometry } = options;
  checkFinite("depth", depth);
  checkChoice("geometry", geometry, ["cuboid", "cylinder"]);
  const size = (name: "radius" | "height" | "width" | "length"): number => {
    const value = options[name];
    if (value == null) throw new InputError(name, `is required for a ${geometry}`);
    checkPositive(name, value);
    return value;
  };
  if (geometry === "cuboid") {
    const height = size("height");
    return {
      volume: height * size("width") * size("length"),
      sizes: "height, width, length",
      drawDepth: (random) => depth + height * (random() - 0.5),
    };
  }
  const radius = size("radius");
  return {
    volume: Math.PI * radius ** 2 * size("length"),
    sizes: "radius, length",
    drawDepth: (random) => depth + radius * Math.sqrt(random()) * Math.cos(Math.PI * random()),
  };
}
