import type { Group } from "h5wasm/node";
import { isByFacies, type StoredField, sinkingSince } from "../../platform/index.ts";
import { addressOf, type ChunkWriter, type EmptyDataset } from "../hdf5/chunk-writer.ts";
import { createChunked, writeAttributes } from "../hdf5/writer.ts";
import { type Block, planSet, type SetPlan } from "./blocks.ts";
import type { RunDescription } from "./description.ts";

function createField(
  group: Group,
  field: StoredField,
  plan: SetPlan,
  facies: number,
  compression: number,
): EmptyDataset {
  const last = isByFacies(field) ? [facies] : [];
  const shape = [plan.set.n_records, plan.window.ny, plan.window.nx, ...last];
  const layout = { shape, chunks: [...plan.chunk, ...last], compression };
  return { ...layout, address: addressOf(createChunked(group, { name: field, dtype: "<d", ...layout })) };
}

/** −0 does not count, since it would be read back as 0. */
function isAllZero(values: Float64Array): boolean {
  for (let i = 0; i < values.length; i++) if (!Object.is(values[i], 0)) return false;
  return true;
}

/** Turns a block's thickness H, in place, into the elevation of the sea floor, η₀ + H − subsidence. */
function toBathymetry(values: Float64Array, block: Block, plan: SetPlan, { header }: RunDescription): void {
  const { x0, y0, nx, ny } = plan.window;
  const { axes, grid_size, initial_topography } = header;
  const sunk = sinkingSince(header, axes.t[0]);
  for (let record = block.first, at = 0; record < block.first + block.count; record++) {
    const time = axes.t[record * plan.set.write_interval];
    for (let j = y0; j < y0 + ny; j++) {
      for (let i = x0; i < x0 + nx; i++, at++) {
        const cell = i * grid_size[1] + j;
        values[at] = initial_topography.data[cell] + values[at] - sunk(cell, time);
      }
    }
  }
}

/** Creates an output group at its full size, and gives the function that writes a block to it, using the block up. */
export function createSet(
  root: Group,
  description: RunDescription,
  name: string,
  compression: number,
): (block: Block, file: ChunkWriter) => void {
  const plan = planSet(description, name);
  const group = root.create_group(name);
  writeAttributes(group, { slice: String(plan.set.slice), write_interval: plan.set.write_interval });
  const create = (field: StoredField): EmptyDataset =>
    createField(group, field, plan, description.header.n_facies, compression);
  const datasets = plan.fields.map(create);
  const bathymetry = create("bathymetry");
  return (block, file) => {
    const write = (dataset: EmptyDataset, values: Float64Array): void => {
      // A chunk that is never written reads as zeros.
      if (!isAllZero(values)) file.write(dataset, block.first, values);
    };
    for (const [i, field] of plan.fields.entries()) {
      const values = block.arrays[i].subarray(0, block.count * plan.sizes[i]);
      write(datasets[i], values);
      if (field !== "sediment_thickness") continue;
      toBathymetry(values, block, plan, description);
      write(bathymetry, values);
    }
  };
}
