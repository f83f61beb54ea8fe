/** How exposed rock is worn down, and the properties of a facies that decide how fast. */
import { defaultMonitor, InputError, inBaseUnit, type Monitor, type Quantity } from "../../base/index.ts";
import { nonNegative, type Optional, positive, unknownKind } from "./checks.ts";
import type { Denudation, Rock } from "./setup.ts";

export type DenudationInput =
  | { readonly kind: "no_denudation" }
  | { readonly kind: "physical_erosion" }
  | { readonly kind: "empirical_denudation"; readonly precip: Quantity }
  | ({ readonly kind: "dissolution" } & Readonly<Record<"temp" | "precip" | "pco2" | "reactionrate", Quantity>>);

export type RockInput = Optional<{
  reactive_surface: Quantity;
  mass_density: Quantity;
  infiltration_coefficient: number;
  erodibility: Quantity;
}>;

/** In K: wide of where water is liquid, and far above any air temperature in °C. */
const [COLDEST, HOTTEST] = [200, 400];

function temperature(quantity: Quantity, name: string): number {
  const kelvin = inBaseUnit(quantity, "temperature", name);
  if (kelvin >= COLDEST && kelvin <= HOTTEST) return kelvin;
  throw new InputError(name, `must be from ${COLDEST} to ${HOTTEST} K, but is ${quantity}; 20 °C is 293.15 K`);
}

function partialPressure(quantity: Quantity, name: string, monitor: Monitor): number {
  const atm = nonNegative(quantity, "pressure", name);
  if (atm > 1) monitor.warn(`${name} is ${atm} atm, more than today's whole atmosphere; 400 ppm is 0.0004 atm.`);
  return atm;
}

export function resolveDenudation(input: DenudationInput, name: string, monitor: Monitor = defaultMonitor): Denudation {
  switch (input.kind) {
    case "no_denudation":
    case "physical_erosion":
      return { kind: input.kind };
    case "empirical_denudation":
      return { kind: input.kind, precip: nonNegative(input.precip, "rate", `${name}.precip`) };
    case "dissolution":
      return {
        kind: input.kind,
        temp: temperature(input.temp, `${name}.temp`),
        precip: nonNegative(input.precip, "rate", `${name}.precip`),
        pco2: partialPressure(input.pco2, `${name}.pco2`, monitor),
        reactionrate: positive(input.reactionrate, "rate", `${name}.reactionrate`),
      };
    default:
      throw unknownKind(input, name);
  }
}

export function resolveRock(input: RockInput, name: string): Rock {
  const required = <Field extends keyof Rock>(field: Field): NonNullable<RockInput[Field]> => {
    const value = input[field];
    if (value == null)
      throw new InputError(`${name}.${field}`, "is required of every facies where there is denudation");
    return value;
  };
  const rock = {
    reactive_surface: positive(required("reactive_surface"), "inverse length", `${name}.reactive_surface`),
    mass_density: positive(required("mass_density"), "density", `${name}.mass_density`),
    infiltration_coefficient: required("infiltration_coefficient"),
    erodibility: nonNegative(required("erodibility"), "rate", `${name}.erodibility`),
  };
  const share = rock.infiltration_coefficient;
  if (share >= 0 && share <= 1) return rock;
  throw new InputError(`${name}.infiltration_coefficient`, `must lie between 0 and 1, but is ${share}`);
}
