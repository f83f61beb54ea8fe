/**
 * Some cells of a (record, y, x, facies) dataset, record by record. The cost is in unpacking chunks, and CarboKitten
 * makes a chunk of each whole record; so all wanted cells of a chunk are taken in one read, for many records at once.
 */
import { sizeOf } from "../../base/index.ts";
import type { Hdf5Reader } from "../hdf5/reader.ts";

/** A cell's indices in the dataset, from 0. */
export type Spot = readonly [y: number, x: number];

/** The smallest box around the wanted cells that share their chunks. */
interface Tile {
  readonly start: readonly number[];
  readonly count: readonly number[];
  /** For each of these cells, its place among all that are wanted, and its place in the box. */
  readonly targets: readonly number[];
  readonly sources: readonly number[];
}

/** Numbers in one read: what is aimed for, and what is allowed so as not to unpack a deep chunk twice. */
const BLOCK_NUMBERS = 2 ** 19;
const DEEP_BLOCK_NUMBERS = 2 ** 23;
/** HDF5 sets up a selection for every chunk of a read before it starts. */
const MOST_CHUNKS_DEEP = 256;

function tilesOf(spots: readonly Spot[], [, height, width]: readonly number[]): Tile[] {
  const members = new Map<string, number[]>();
  for (const [n, [y, x]] of spots.entries()) {
    const key = `${Math.floor(y / height)},${Math.floor(x / width)}`;
    const targets = members.get(key) ?? [];
    members.set(key, targets);
    targets.push(n);
  }
  return Array.from(members.values(), (targets) => {
    const start = [0, 1].map((axis) => targets.reduce((least, n) => Math.min(least, spots[n][axis]), Infinity));
    const count = [0, 1].map((axis) =>
      targets.reduce((most, n) => Math.max(most, spots[n][axis] - start[axis] + 1), 0),
    );
    const sources = targets.map((n) => (spots[n][0] - start[0]) * count[1] + spots[n][1] - start[1]);
    return { start, count, targets, sources };
  });
}

/** How many records to read at once: whole chunks, if they fit. */
function blockDepth(chunkDepth: number, recordSize: number): number {
  if (chunkDepth * recordSize > DEEP_BLOCK_NUMBERS) return Math.max(1, Math.floor(DEEP_BLOCK_NUMBERS / recordSize));
  return chunkDepth * Math.min(MOST_CHUNKS_DEEP, Math.max(1, Math.floor(BLOCK_NUMBERS / (chunkDepth * recordSize))));
}

/** Splits rising records into blocks, none of which spans a chunk that holds no wanted record. */
function* blocksOf(records: Int32Array, chunkDepth: number, depth: number): Generator<Int32Array> {
  const apart = (k: number, size: number): number => Math.floor(records[k] / size) - Math.floor(records[k - 1] / size);
  for (let from = 0, to = 1; to <= records.length; to++) {
    if (to < records.length && apart(to, depth) === 0 && apart(to, chunkDepth) <= 1) continue;
    yield records.subarray(from, to);
    from = to;
  }
}

function gather(box: Float64Array, tile: Tile, block: Int32Array, width: number, frames: Float64Array): void {
  const { targets, sources } = tile;
  const frameSize = frames.length / block.length;
  for (const [k, record] of block.entries()) {
    const from = (record - block[0]) * sizeOf(tile.count) * width;
    for (let n = 0; n < targets.length; n++) {
      for (let f = 0; f < width; f++)
        frames[k * frameSize + targets[n] * width + f] = box[from + sources[n] * width + f];
    }
  }
}

/** One frame, [cell, facies], for each of `records`, which rise. */
export function* readFrames(
  file: Hdf5Reader,
  path: string,
  spots: readonly Spot[],
  records: Int32Array,
): Generator<Float64Array> {
  const { shape, chunks } = file.dataset(path);
  const chunk = chunks ?? shape.with(0, 1);
  const facies = shape.slice(3);
  const width = sizeOf(facies);
  const tiles = tilesOf(spots, chunk);
  const frameSize = spots.length * width;
  const largest = tiles.reduce((most, { count }) => Math.max(most, sizeOf(count) * width), frameSize);
  for (const block of blocksOf(records, chunk[0], blockDepth(chunk[0], largest))) {
    const frames = new Float64Array(block.length * frameSize);
    for (const tile of tiles) {
      const start = [block[0], ...tile.start, ...facies.map(() => 0)];
      const count = [block[block.length - 1] - block[0] + 1, ...tile.count, ...facies];
      gather(file.read(path, { start, count }), tile, block, width, frames);
    }
    for (let k = 0; k < block.length; k++) yield frames.subarray(k * frameSize, (k + 1) * frameSize);
  }
}
