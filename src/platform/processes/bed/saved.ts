/** The buffer's share of a state. It holds only the layers that are in use. */
import { InputError } from "../../../base/index.ts";
import { sumOf } from "../../../numerics/index.ts";
import { toMatrix } from "../../input/matrix.ts";
import type { Grid } from "../../model/grid.ts";
import { checkAmounts, loadStack, planeFrom, toStack } from "../../model/saved-fields.ts";
import type { SavedBuffer } from "../../model/state.ts";
import type { SedimentBuffer } from "./buffer.ts";

const NAME = "state.restart.buffer";

export function saveBuffer(buffer: SedimentBuffer, layers: number, grid: Grid): SavedBuffer {
  return {
    sediment_buffer_size: layers,
    depositional_resolution: buffer.resolution,
    top: toStack(buffer.top, grid),
    held: toMatrix(buffer.held, grid),
    beneath: buffer.buried(),
  };
}

export function restoreBuffer(buffer: SedimentBuffer, layers: number, grid: Grid, saved: SavedBuffer): void {
  const own = { sediment_buffer_size: layers, depositional_resolution: buffer.resolution };
  for (const name of ["sediment_buffer_size", "depositional_resolution"] as const) {
    if (own[name] === saved[name]) continue;
    throw new InputError("state", `was made with ${name} ${saved[name]}, but input.${name} is ${own[name]}; keep it`);
  }
  const held = planeFrom(saved.held, grid, `${NAME}.held`);
  const odd = held.find((count) => !Number.isInteger(count) || count < 0 || count > buffer.room);
  if (odd !== undefined) {
    throw new InputError(`${NAME}.held`, `must hold whole numbers from 0 to ${buffer.room}, but has ${odd}`);
  }
  const expected = sumOf(held) * buffer.facies;
  if (saved.beneath.length !== expected) {
    throw new InputError(`${NAME}.beneath`, `has ${saved.beneath.length} numbers, but \`held\` calls for ${expected}`);
  }
  checkAmounts(saved.beneath, `${NAME}.beneath`);
  loadStack(buffer.top, saved.top, grid, `${NAME}.top`);
  buffer.setBuried(held, saved.beneath);
}
