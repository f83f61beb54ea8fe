/** One cell's stack of layers, in CarboKitten's physics. Amounts are in layers. */
import { defaultMonitor, InputError, type Monitor, type NdArray, zeros } from "../../../base/index.ts";
import { sumOf } from "../../../numerics/index.ts";
import { type MatrixInput, matrixEntries, matrixShape } from "../../input/matrix.ts";
import { plainEngine } from "../../kernels/kernels.ts";
import { OVERFLOW_WARNING, SedimentBuffer } from "./buffer.ts";

/** A full layer that was typed with six decimals still counts as full. */
const MOST_IN_LAYER = 1 + 1e-5;

function checkAmounts(amounts: Float64Array, name: string): void {
  const odd = amounts.find((amount) => !(amount >= 0 && Number.isFinite(amount)));
  if (odd !== undefined) throw new InputError(name, `holds ${odd}, but amounts must be finite and at least 0`);
}

function stackOf(buffer: MatrixInput): SedimentBuffer {
  const [layers, facies] = matrixShape(buffer);
  if (layers * facies === 0) throw new InputError("buffer", "needs at least one layer and one facies");
  const axes = "a row for each layer, a column for each facies";
  const data = Float64Array.from(matrixEntries(buffer, [layers, facies], axes, "buffer"));
  for (let layer = 0; layer < layers; layer++) {
    const name = `buffer[${layer + 1}]`;
    const amounts = data.subarray(layer * facies, (layer + 1) * facies);
    checkAmounts(amounts, name);
    const sum = sumOf(amounts);
    if (sum > MOST_IN_LAYER) throw new InputError(name, `sums to ${sum}, but a full layer sums to 1`);
  }
  const shape = { plane: 1, facies, layers, resolution: 1, physics: "carbokitten" } as const;
  const stack = new SedimentBuffer(shape, plainEngine(8 * facies).arena);
  stack.load(0, data);
  return stack;
}

function layersOf(stack: SedimentBuffer, shape: readonly number[]): NdArray {
  const { facies } = stack;
  return { shape, data: zeros(...shape).data.map((_, k) => stack.amount(0, Math.floor(k / facies), k % facies)) };
}

/** Lays a parcel, an amount of each facies, on a `buffer` with a row for each layer from the top. That is left as it was. */
export function pushSediment(
  { buffer, parcel }: { readonly buffer: MatrixInput; readonly parcel: ArrayLike<number> },
  monitor: Monitor = defaultMonitor,
): { buffer: NdArray } {
  const stack = stackOf(buffer);
  const amounts = Float64Array.from(parcel);
  checkAmounts(amounts, "parcel");
  if (amounts.length !== stack.facies) {
    throw new InputError("parcel", `has ${amounts.length} entries, but the buffer has ${stack.facies} facies`);
  }
  stack.push(0, amounts);
  if (stack.overflowed) monitor.warn(OVERFLOW_WARNING);
  return { buffer: layersOf(stack, matrixShape(buffer)) };
}

/** Takes an `amount` off the top of a `buffer` with a row for each layer from the top. That is left as it was. */
export function popSediment({ buffer, amount }: { readonly buffer: MatrixInput; readonly amount: number }): {
  buffer: NdArray;
  parcel: Float64Array;
} {
  const stack = stackOf(buffer);
  const taken = Float64Array.of(amount);
  checkAmounts(taken, "amount");
  const parcel = new Float64Array(stack.facies);
  stack.pop(0, taken, parcel);
  return { buffer: layersOf(stack, matrixShape(buffer)), parcel };
}
