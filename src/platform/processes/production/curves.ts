/** Production curves: a growth rate in m/Myr for an insolation in W/m² and a water depth in m. */
import { checkFinite, defaultMonitor, InputError, type Monitor, type Quantity } from "../../../base/index.ts";
import { findNegative, interpolate, tableCurve } from "../../../numerics/index.ts";
import { type Points, resolvePoints, tableOf } from "../../input/points.ts";
import type { Physics } from "../../input/setup.ts";
import { asGiven, type GivenTo, integer, kind, oneKindOf, quantity, type Type } from "../../parameters/index.ts";
import { type LightResponse, type PelagicTable, tabulatePelagic } from "./pelagic.ts";

/** A growth rate in m/Myr, uncapped. Every kind has `rate`; a kernel may compute the same from the other fields. */
export type Production = { readonly rate: (insolation: number, depth: number) => number } & (
  | { readonly kind: "none" }
  | ({ readonly kind: "benthic" } & LightResponse)
  | ({ readonly kind: "pelagic"; readonly table: PelagicTable } & LightResponse)
  /** Rate by depth, whatever the light. A constant rate is a table of one point. */
  | ({ readonly kind: "table" } & Points)
  | { readonly kind: "function" }
);

/** What a curve depends on besides its own parameters. */
export interface Lighting {
  readonly physics: Physics;
  readonly least_insolation: number;
  readonly greatest_insolation: number;
}

type Curve = (lighting: Lighting) => Production;

const MOST_NODES = 2 ** 24;

function lightParameters(unit: "m/Myr" | "1/Myr") {
  return {
    maximum_growth_rate: { type: quantity(unit, "at least 0"), default: 0, help: "gₘ, the rate in full light." },
    extinction_coefficient: {
      type: quantity("1/m", "at least 0"),
      default: 0,
      help: "k, how fast light fades with depth. In CarboKitten's physics nothing grows if it is 0.",
    },
    saturation_intensity: {
      type: quantity("W/m^2", "more than 0"),
      default: 1,
      help: "Iₖ, the light beyond which growth levels off.",
    },
  };
}

function lightResponse(light: Omit<LightResponse, "wetness">, { physics }: Lighting): LightResponse {
  return { ...light, wetness: physics === "corrected" ? 1 : light.extinction_coefficient };
}

const none = kind(
  { kind: "no_production", help: "Nothing grows.", parameters: {} },
  (): Curve => () => ({ kind: "none", rate: () => 0 }),
);

const benthic = kind(
  {
    kind: "benthic_production",
    help: "Light-limited growth on the sea floor, gₘ · tanh(I e^(−k·w) / Iₖ) (Bosscher & Schlager 1992).",
    parameters: lightParameters("m/Myr"),
  },
  (light): Curve =>
    (lighting) => {
      const response = lightResponse(light, lighting);
      const { maximum_growth_rate, extinction_coefficient: k, saturation_intensity, wetness } = response;
      return {
        kind: "benthic",
        ...response,
        rate: (insolation, depth) =>
          wetness * depth > 0
            ? maximum_growth_rate * Math.tanh((insolation / saturation_intensity) * Math.exp(-k * depth))
            : 0,
      };
    },
);

const nodes = integer(2);

const pelagic = kind(
  {
    kind: "pelagic_production",
    help: "Growth in the water column: gₘ times the integral of tanh(I e^(−k·z) / Iₖ) down to the sea floor.",
    parameters: {
      ...lightParameters("1/Myr"),
      maximum_production_depth: {
        type: quantity("m", "more than 0"),
        default: 200,
        help: "The depth to which the rate is tabulated.",
      },
      table_size: {
        type: asGiven<readonly number[]>({ is: "pair", entry: integer(1).form }),
        default: [1000, 1000],
        help: "The nodes of that table along insolation, and along depth.",
      },
    },
  },
  ({ table_size: size, maximum_production_depth: greatest_depth, ...light }, name, scope): Curve =>
    (lighting) => {
      const response = lightResponse(light, lighting);
      const isSteady = lighting.least_insolation === lighting.greatest_insolation;
      const insolations = isSteady ? 1 : nodes.read(size[0], `${name}.table_size[1]`, scope);
      const depths = nodes.read(size[1], `${name}.table_size[2]`, scope);
      if (insolations * depths > MOST_NODES) {
        throw new InputError(`${name}.table_size`, `asks for ${insolations * depths} nodes; the most is ${MOST_NODES}`);
      }
      const axes = { ...lighting, insolations, depths, greatest_depth };
      return { kind: "pelagic", ...response, ...tabulatePelagic(response, axes) };
    },
);

function byDepth({ x, y }: Points, name: string, monitor: Monitor): Curve {
  const negative = findNegative(tableCurve(x, y), 0, Math.max(0, x[x.length - 1]));
  if (negative) {
    monitor.warn(`${name} is ${negative.y} m/Myr at a depth of ${negative.x} m. A run takes a negative rate as 0.`);
  }
  return () => ({ kind: "table", x, y, rate: (_, depth) => interpolate(x, y, depth) });
}

const table = kind(
  {
    kind: "table",
    help: "A rate by depth, whatever the light.",
    parameters: tableOf(["m", "The water depths."], ["m/Myr", "The rate at each."]),
  },
  (table, name, { monitor }) => byDepth(resolvePoints(table, "m", "m/Myr", name), name, monitor),
);

type Growth = (insolation: number, depth: number) => number;

function fromFunction(growth: Growth, name: string): Curve {
  const rate: Growth = (insolation, depth) => {
    const value = growth(insolation, depth);
    if (!Number.isFinite(value)) checkFinite(`${name} at a depth of ${depth} m`, value);
    return value;
  };
  return () => ({ kind: "function", rate });
}

const constant = quantity("m/Myr");
const kinds = oneKindOf([none, benthic, pelagic, table]);

export type ProductionInput = Quantity | GivenTo<typeof kinds> | Growth;

export const productionCurve: Type<ProductionInput, Curve> = {
  form: { is: "union", members: [constant.form, kinds.form], id: "Production" },
  unit: "m/Myr",
  read(given, name, scope) {
    if (typeof given === "function") return fromFunction(given, name);
    if (typeof given === "object") return kinds.read(given, name, scope);
    return byDepth(
      { x: Float64Array.of(0), y: Float64Array.of(constant.read(given, name, scope)) },
      name,
      scope.monitor,
    );
  },
};

export function resolveProduction(
  given: ProductionInput,
  lighting: Lighting,
  name: string,
  monitor: Monitor = defaultMonitor,
): Production {
  return productionCurve.read(given, name, { monitor })(lighting);
}
