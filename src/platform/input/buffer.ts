/** Checks of a sediment buffer that a user gives. Amounts are in layers. */
import { InputError, type NdArray } from "../../base/index.ts";
import { sumOf } from "../../numerics/index.ts";

/** A full layer that was typed with six decimals still counts as full. */
const MOST_IN_LAYER = 1 + 1e-5;

export function checkAmounts(amounts: Float64Array, name: string): void {
  const odd = amounts.find((amount) => !(amount >= 0 && Number.isFinite(amount)));
  if (odd !== undefined) throw new InputError(name, `holds ${odd}, but amounts must be finite and at least 0`);
}

export function checkBuffer({ shape: [layers, facies], data }: NdArray): void {
  if (data.length === 0) throw new InputError("buffer", "needs at least one layer and one facies");
  for (let layer = 0; layer < layers; layer++) {
    const name = `buffer[${layer + 1}]`;
    const amounts = data.subarray(layer * facies, (layer + 1) * facies);
    checkAmounts(amounts, name);
    const sum = sumOf(amounts);
    if (sum > MOST_IN_LAYER) throw new InputError(name, `sums to ${sum}, but a full layer sums to 1`);
  }
}
