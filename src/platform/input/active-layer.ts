/** The settings of the sediment buffer and of the loose sediment above it. */
import { InputError, inBaseUnit, type Monitor, type Quantity, ROUNDING_NOISE } from "../../base/index.ts";
import { sumOf } from "../../numerics/index.ts";
import { nonNegative, type Optional, oneOf, positive, wholeNumber } from "./checks.ts";
import { type MatrixInput, matrixEntries } from "./grid.ts";
import type { ActiveLayerSetup } from "./setup.ts";

export const SOLVERS = ["forward_euler", "rk4"] as const;

export type ActiveLayerInput = Optional<{
  sediment_buffer_size: number;
  depositional_resolution: Quantity;
  disintegration_rate: Quantity;
  disintegration_transfer: MatrixInput;
  lithification_time: Quantity;
  intertidal_zone: Quantity;
  transport_solver: (typeof SOLVERS)[number];
  transport_substeps: "adaptive" | number;
  save_active_layer: boolean;
}>;

const MOST_SUBSTEPS = 1_000_000;

/** Shares that were typed with three decimals still sum to 1. */
const MOST_GIVEN = 1.005;

function resolveTransfer(matrix: MatrixInput, facies: number, monitor: Monitor): Float64Array {
  const name = "input.disintegration_transfer";
  const axes = "a row for each facies that receives, a column for each that gives";
  const shares = Float64Array.from(matrixEntries(matrix, [facies, facies], axes, name));
  const odd = shares.findIndex((share) => !(share >= 0 && share <= 1 + ROUNDING_NOISE));
  if (odd >= 0) {
    const entry = `${name}[${Math.floor(odd / facies) + 1}][${(odd % facies) + 1}]`;
    throw new InputError(entry, `must be a share from 0 to 1, but is ${shares[odd]}`);
  }
  for (let giver = 0; giver < facies; giver++) {
    const sum = sumOf(shares.filter((_, at) => at % facies === giver));
    if (sum <= MOST_GIVEN) continue;
    monitor.warn(
      `${name}: column ${giver + 1} sums to ${sum}, so reworking makes sediment. A column is the facies that gives.`,
    );
  }
  return shares;
}

export function resolveActiveLayer(input: ActiveLayerInput, facies: number, monitor: Monitor): ActiveLayerSetup {
  const { disintegration_transfer: transfer, lithification_time: halfLife } = input;
  const substeps = input.transport_substeps ?? "adaptive";
  return {
    sediment_buffer_size: wholeNumber(input.sediment_buffer_size ?? 50, "input.sediment_buffer_size", 1),
    depositional_resolution: positive(input.depositional_resolution ?? 0.5, "length", "input.depositional_resolution"),
    disintegration_rate: nonNegative(input.disintegration_rate ?? 50, "rate", "input.disintegration_rate"),
    disintegration_transfer: transfer == null ? null : resolveTransfer(transfer, facies, monitor),
    lithification_time: halfLife == null ? null : positive(halfLife, "time", "input.lithification_time"),
    intertidal_zone: inBaseUnit(input.intertidal_zone ?? 0, "length", "input.intertidal_zone"),
    transport_solver: oneOf(input.transport_solver ?? "forward_euler", SOLVERS, "input.transport_solver"),
    transport_substeps:
      substeps === "adaptive" ? substeps : wholeNumber(substeps, "input.transport_substeps", 1, MOST_SUBSTEPS),
    save_active_layer: input.save_active_layer ?? false,
  };
}
