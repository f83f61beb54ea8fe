/** Production curves: a growth rate in m/Myr for an insolation in W/m² and a water depth in m. */
import {
  checkFinite,
  type Dimension,
  defaultMonitor,
  InputError,
  inBaseUnit,
  type Monitor,
  type Quantity,
} from "../../base/index.ts";
import { findNegative, interpolate, tableCurve } from "../../numerics/index.ts";
import { nonNegative, type Optional, positive, unknownKind, wholeNumber } from "./checks.ts";
import { tabulatePelagic } from "./pelagic.ts";
import { resolvePoints, type TableInput } from "./points.ts";
import type { LightResponse, Physics, Points, Production } from "./setup.ts";

type LightInput = Optional<{
  maximum_growth_rate: Quantity;
  extinction_coefficient: Quantity;
  saturation_intensity: Quantity;
}>;

/** `table_size` counts the nodes of insolation, then those of depth. */
type PelagicInput = { readonly kind: "pelagic_production" } & LightInput &
  Optional<{ maximum_production_depth: Quantity; table_size: readonly number[] }>;

export type ProductionInput =
  | Quantity
  | { readonly kind: "no_production" }
  | ({ readonly kind: "benthic_production" } & LightInput)
  | PelagicInput
  | TableInput
  | ((insolation: number, depth: number) => number);

/** What a curve depends on besides its own parameters. */
export interface Lighting {
  readonly physics: Physics;
  readonly least_insolation: number;
  readonly greatest_insolation: number;
}

const MOST_NODES = 2 ** 24;

function lightResponse(input: LightInput, rateIs: Dimension, physics: Physics, name: string): LightResponse {
  const k = nonNegative(input.extinction_coefficient ?? 0, "inverse length", `${name}.extinction_coefficient`);
  return {
    maximum_growth_rate: nonNegative(input.maximum_growth_rate ?? 0, rateIs, `${name}.maximum_growth_rate`),
    extinction_coefficient: k,
    saturation_intensity: positive(input.saturation_intensity ?? 1, "light intensity", `${name}.saturation_intensity`),
    wetness: physics === "corrected" ? 1 : k,
  };
}

/** Light-limited growth on the sea floor, g = gₘ · tanh(I e^(−k·w) / Iₖ) (Bosscher & Schlager 1992). */
function benthic(response: LightResponse): Production {
  const { maximum_growth_rate, extinction_coefficient: k, saturation_intensity, wetness } = response;
  return {
    kind: "benthic",
    ...response,
    rate: (insolation, depth) =>
      wetness * depth > 0
        ? maximum_growth_rate * Math.tanh((insolation / saturation_intensity) * Math.exp(-k * depth))
        : 0,
  };
}

function pelagic(input: PelagicInput, lighting: Lighting, name: string): Production {
  const response = lightResponse(input, "inverse time", lighting.physics, name);
  const size = input.table_size ?? [1000, 1000];
  const isSteady = lighting.least_insolation === lighting.greatest_insolation;
  const insolations = isSteady ? 1 : wholeNumber(size[0], `${name}.table_size[1]`, 2);
  const depths = wholeNumber(size[1], `${name}.table_size[2]`, 2);
  if (insolations * depths > MOST_NODES) {
    throw new InputError(`${name}.table_size`, `asks for ${insolations * depths} nodes; the most is ${MOST_NODES}`);
  }
  const greatest_depth = positive(input.maximum_production_depth ?? 200, "length", `${name}.maximum_production_depth`);
  const axes = { ...lighting, insolations, depths, greatest_depth };
  return { kind: "pelagic", ...response, ...tabulatePelagic(response, axes) };
}

function byDepth({ x, y }: Points, name: string, monitor: Monitor): Production {
  const negative = findNegative(tableCurve(x, y), 0, Math.max(0, x[x.length - 1]));
  if (negative) {
    monitor.warn(`${name} is ${negative.y} m/Myr at a depth of ${negative.x} m. A run takes a negative rate as 0.`);
  }
  return { kind: "table", x, y, rate: (_, depth) => interpolate(x, y, depth) };
}

export function resolveProduction(
  input: ProductionInput,
  lighting: Lighting,
  name: string,
  monitor: Monitor = defaultMonitor,
): Production {
  if (typeof input === "function") {
    const rate = (insolation: number, depth: number): number => {
      const value = input(insolation, depth);
      if (!Number.isFinite(value)) checkFinite(`${name} at a depth of ${depth} m`, value);
      return value;
    };
    return { kind: "function", rate };
  }
  if (typeof input !== "object") {
    return byDepth({ x: Float64Array.of(0), y: Float64Array.of(inBaseUnit(input, "rate", name)) }, name, monitor);
  }
  switch (input.kind) {
    case "no_production":
      return { kind: "none", rate: () => 0 };
    case "benthic_production":
      return benthic(lightResponse(input, "rate", lighting.physics, name));
    case "pelagic_production":
      return pelagic(input, lighting, name);
    case "table":
      return byDepth(resolvePoints(input, "length", "rate", name), name, monitor);
    default:
      throw unknownKind(input, name);
  }
}
