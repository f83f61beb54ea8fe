/** Where each generation of CarboKitten keeps its output. On disk the axes are (record, y, x, facies). */
import {
  boxOf,
  boxSize,
  type DataSet,
  FLUXES,
  type Generation,
  type Header,
  hasTimesByRecord,
  isByFacies,
  type StoredField,
} from "../../platform/index.ts";
import type { Hdf5Reader } from "../hdf5/reader.ts";

export type Layout = Pick<Header, "generation" | "grid_size" | "n_facies">;

export function datasetPath(generation: Generation, group: string, field: StoredField): string {
  if (!hasTimesByRecord(generation)) return `/${group}/${field}`;
  return field === "sediment_thickness" ? "/sediment_height" : `/${field}`;
}

/** Before 0.6 the fluxes have no record 0. */
export function firstRecord(generation: Generation, field: StoredField): number {
  return isByFacies(field) && (generation === "0.5" || hasTimesByRecord(generation)) ? 1 : 0;
}

export function requiredFields(generation: Generation): StoredField[] {
  return [...FLUXES, generation === "post-0.6" ? "bathymetry" : "sediment_thickness"];
}

export function checkShape(file: Hdf5Reader, path: string, expected: readonly number[], axes: string): void {
  const { shape } = file.dataset(path);
  if (String(shape) === String(expected)) return;
  throw file.fault(path, `has the shape (${shape.join(", ")}), but must have (${expected.join(", ")}): ${axes}`);
}

/** The fields that a set has, each of the shape that the header implies. */
export function presentFields(file: Hdf5Reader, layout: Layout, group: string, set: DataSet): StoredField[] {
  const { generation, grid_size, n_facies } = layout;
  const [sx, sy] = boxSize(boxOf(set.slice, grid_size));
  const known = requiredFields(generation);
  if (firstRecord(generation, "active_layer") === 0) known.push("active_layer");
  const present = known.filter((field) => file.kind(datasetPath(generation, group, field)) === "dataset");
  for (const field of present) {
    const path = datasetPath(generation, group, field);
    const shape = [set.n_records - firstRecord(generation, field), sy, sx];
    if (isByFacies(field)) checkShape(file, path, [...shape, n_facies], "records, y, x, facies");
    else checkShape(file, path, shape, "records, y, x");
    file.checkRoom(path, sx * sy * (isByFacies(field) ? n_facies : 1), 1);
  }
  return present;
}

/** No file names its version. For one with output groups, the first group that can tell decides. */
export function generationOfGroups(file: Hdf5Reader, groups: readonly string[]): Generation {
  for (const group of groups) {
    const records = (field: StoredField): number | undefined => {
      const path = `/${group}/${field}`;
      return file.kind(path) === "dataset" ? file.dataset(path).shape[0] : undefined;
    };
    const thickness = records("sediment_thickness");
    if (thickness === undefined && records("bathymetry") !== undefined) return "post-0.6";
    const flux = FLUXES.map(records).find((length) => length !== undefined);
    if (thickness !== undefined && flux !== undefined) return flux === thickness - 1 ? "0.5" : "0.6";
  }
  return "grid_size_x" in file.attributes("/input") ? "0.6" : "0.5";
}
