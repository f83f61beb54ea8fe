import fs from "node:fs";
import path from "node:path";
import { inflateSync } from "node:zlib";
import { expect, it } from "vitest";
import { addressOf, openChunkWriter } from "../../../src/formats/hdf5/chunk-writer.ts";
import { deflateChunk } from "../../../src/formats/hdf5/deflate.ts";
import { lookup3 } from "../../../src/formats/hdf5/lookup3.ts";
import { readHdf5 } from "../../../src/formats/hdf5/reader.ts";
import { createChunked, writeHdf5 } from "../../../src/formats/hdf5/writer.ts";
import { scratch } from "../../scratch.ts";

const noise = (length) => Float64Array.from({ length }, (_, i) => Math.sin(i + 1) * 2 ** (i % 40));
const bytesOf = (values) => Buffer.from(values.buffer, values.byteOffset, values.byteLength);
const read = (file) => readHdf5(file, (open) => open.read("/a"));

async function begin(shape, chunks, compression = 3) {
  const file = path.join(scratch(), "a.h5");
  const dataset = { shape, chunks, compression, address: 0 };
  await writeHdf5(file, (root) => {
    dataset.address = addressOf(createChunked(root, { name: "a", dtype: "<d", ...dataset }));
  });
  return { file, dataset, writer: openChunkWriter(file) };
}

it("has the hash that Bob Jenkins gives for his example", () => {
  expect(lookup3(Buffer.from("Four score and seven years ago"))).toBe(0x17770551);
});

// HDF5 pages an index beyond 1,024 chunks, and widens its entries at chunks of 256 and 65,536 bytes.
it.for([
  ["1 1 1", "1 1 1"],
  ["31 1 1", "31 1 1"],
  ["33 1 1", "32 1 1"],
  ["1024 1 1", "1 1 1"],
  ["1025 1 1", "1 1 1"],
  ["2048 1 1", "1 1 1"],
  ["37 11 13 3", "16 10 10 3"],
  ["9 1 1 8191", "1 1 1 8191"],
  ["9 1 1 8192", "1 1 1 8192"],
  ["95 10 10", "1 1 1"],
])("writes a shape of %s in chunks of %s so that HDF5 reads the same bits", async (sizes) => {
  const [shape, chunks] = sizes.map((text) => text.split(" ").map(Number));
  const { file, dataset, writer } = await begin(shape, chunks);
  const layer = shape.slice(1).reduce((a, b) => a * b);
  const values = noise(shape[0] * layer).fill(-0, 3, 9);
  for (let first = 0; first < shape[0]; first += 2 * chunks[0]) {
    writer.write(dataset, first, values.subarray(first * layer, (first + 2 * chunks[0]) * layer));
  }
  writer.close();
  expect(bytesOf(await read(file)).equals(bytesOf(values))).toBe(true);
});

it("leaves zeros where nothing was written, and a file that is refused until it is closed", async () => {
  const { file, dataset, writer } = await begin([3, 1, 2], [1, 1, 2]);
  writer.write(dataset, 1, Float64Array.of(4, 5));
  await expect(read(file)).rejects.toThrow("still being written");
  writer.close();
  expect([...(await read(file))]).toEqual([0, 0, 4, 5, 0, 0]);
});

it("notices damage in a chunk that was not worth deflating", async () => {
  const { file, dataset, writer } = await begin([100, 1, 1], [100, 1, 1]);
  writer.write(dataset, 0, noise(100));
  writer.close();
  const bytes = fs.readFileSync(file);
  const at = bytes.indexOf(bytesOf(noise(100)));
  expect(at).toBeGreaterThan(0);
  bytes[at + 400] ^= 1;
  fs.writeFileSync(file, bytes);
  await expect(read(file)).rejects.toThrow(/damaged/);
});

it.for([
  ["noise as it is", noise(4800), 3, 1, 1.001],
  ["noise too at a high level", noise(4800), 4, 0.9, 0.999],
  ["scattered zeros", noise(4800).map((x, i) => (i % 3 ? 0 : x)), 3, 0.3, 0.45],
  ["rows that repeat", noise(4800).map((_, i, all) => all[i % 30]), 3, 0, 0.05],
  ["whole numbers", noise(4800).map((_, i) => i), 3, 0, 0.3],
  ["nothing at level 0", new Float64Array(4800), 0, 1, 1.001],
])("packs %s", ([, values, level, least, most]) => {
  const packed = deflateChunk(values, level);
  expect(inflateSync(packed).equals(bytesOf(values))).toBe(true);
  expect(packed.length / values.byteLength).toBeGreaterThan(least);
  expect(packed.length / values.byteLength).toBeLessThan(most);
});
