/** Subsidence that varies, as two datasets that CarboKitten passes over and that files with one rate lack. */
import type { Group } from "h5wasm/node";
import { zeros } from "../../base/index.ts";
import { fieldOf, type GridSize, type Header, toMatrix } from "../../platform/index.ts";
import type { Hdf5Reader } from "../hdf5/reader.ts";
import { writeNumbers } from "../hdf5/writer.ts";
import { checkShape } from "./layout.ts";

const WEIGHTS = "subsidence_weights";
const AMOUNTS = "subsidence_amounts";

export function writeSubsidence(input: Group, { weights, amounts }: NonNullable<Header["subsidence"]>): void {
  const [terms, nx, ny] = weights.shape;
  const onDisk = zeros(terms, ny, nx);
  for (let k = 0; k < terms; k++) {
    const map = fieldOf({ nx, ny }, (i, j) => weights.data[(k * nx + i) * ny + j]);
    onDisk.data.set(map, k * map.length);
  }
  writeNumbers(input, WEIGHTS, onDisk);
  writeNumbers(input, AMOUNTS, amounts);
}

export function readSubsidence(file: Hdf5Reader, [nx, ny]: GridSize, steps: number): Pick<Header, "subsidence"> {
  const paths = [WEIGHTS, AMOUNTS].map((name) => `/input/${name}`);
  const missing = paths.filter((path) => file.kind(path) !== "dataset");
  if (missing.length === paths.length) return {};
  if (missing.length > 0) throw file.fault(missing[0], "this dataset is missing, so the subsidence is unknown");
  const terms = Math.max(1, file.dataset(paths[1]).shape[0] ?? 1);
  checkShape(file, paths[0], [terms, ny, nx], "terms, y, x");
  checkShape(file, paths[1], [terms, steps + 1], "terms, and one entry for the start and one a step");
  const [onDisk, amounts] = paths.map((path) => file.read(path));
  const weights = zeros(terms, nx, ny);
  for (let start = 0; start < onDisk.length; start += nx * ny) {
    weights.data.set(toMatrix(onDisk.subarray(start, start + nx * ny), { nx, ny }).data, start);
  }
  return { subsidence: { weights, amounts: { shape: [terms, steps + 1], data: amounts } } };
}
