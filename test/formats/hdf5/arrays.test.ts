import fs from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { InputError } from "../../../src/base/index.ts";
import { describeHdf5 } from "../../../src/formats/hdf5/describe.ts";
import { readHdf5 } from "../../../src/formats/hdf5/reader.ts";
import { isHdf5 } from "../../../src/formats/hdf5/signature.ts";
import { writeArrays } from "../../../src/formats/hdf5/write-arrays.ts";
import { writeHdf5 } from "../../../src/formats/hdf5/writer.ts";
import { scratch } from "../../scratch.ts";

const ramp = (...shape) => ({ shape, data: new Float64Array(shape.reduce((a, b) => a * b)).map((_, i) => i / 7) });

async function written(arrays, attributes = {}) {
  const file = path.join(scratch(), "récif.h5");
  await writeArrays(file, arrays, attributes);
  return file;
}

it("lists the arrays that it wrote, with groups, units and the format's version", async () => {
  const file = await written(
    [
      { path: "a/b/height", array: ramp(2, 3), unit: "µm" },
      { path: "a/none", array: { shape: [0, 4], data: new Int32Array(0) } },
      { path: "flag", array: { shape: [], data: Uint8Array.of(1) } },
    ],
    { seed: 3e9, step: 0.5, title: "Récif", blank: "" },
  );
  expect(isHdf5(file)).toBe(true);
  expect(await describeHdf5(file)).toEqual({
    attributes: { format: "stratahub arrays", format_version: 1, seed: 3e9, step: 0.5, title: "Récif", blank: "" },
    datasets: [
      { path: "a/b/height", shape: [2, 3], dtype: "float64", unit: "µm" },
      { path: "a/none", shape: [0, 4], dtype: "int32" },
      { path: "flag", shape: [], dtype: "uint8" },
    ],
  });
});

it.for([[2_200_000], [2, 70_000], [90, 30, 50]])("reads back a compressed array of shape %s", async (shape) => {
  const array = ramp(...shape);
  const data = await readHdf5(await written([{ path: "x", array }]), (reader) => reader.read("/x"));
  expect(Buffer.from(data.buffer).equals(Buffer.from(array.data.buffer))).toBe(true);
});

it("reads a box of a dataset", async () => {
  const file = await written([{ path: "x", array: { shape: [2, 3], data: Int32Array.of(1, 2, 3, 4, 5, 6) } }]);
  const box = await readHdf5(file, (reader) => reader.read("/x", { start: [0, 1], count: [2, 2] }));
  expect([...box]).toEqual([2, 3, 5, 6]);
});

it("fails when a write fails", async () => {
  const twice = { path: "x", array: ramp(2) };
  await expect(written([twice, twice])).rejects.toThrow(/could not be written: .*already exists/);
});

it("names what is wrong with a file that it cannot open", async () => {
  const whole = fs.readFileSync(await written([{ path: "x", array: ramp(5000) }]));
  const folder = scratch({ "empty.h5": "", "text.h5": "time,height\n", "cut.h5": whole.subarray(0, 9000) });
  const faults = { absent: "no such file", empty: "is empty", text: "is not an HDF5 file", cut: "is cut short" };
  for (const [name, fault] of Object.entries(faults)) {
    await expect(describeHdf5(path.join(folder, `${name}.h5`))).rejects.toThrow(`${name}.h5: ${fault}`);
  }
  expect(isHdf5(path.join(folder, "text.h5"))).toBe(false);
});

it("gives no numbers from a damaged chunk, and goes on working", async () => {
  const file = await written([{ path: "x", array: ramp(100_000) }]);
  const bytes = fs.readFileSync(file);
  const damaged = path.join(scratch({ "bad.h5": bytes.fill(7, bytes.length - 900, bytes.length - 800) }), "bad.h5");
  const reading = readHdf5(damaged, (reader) => reader.read("/x"));
  await expect(reading).rejects.toThrow(InputError);
  await expect(reading).rejects.toThrow("bad.h5, /x: is damaged");
  expect((await readHdf5(file, (reader) => reader.read("/x")))[99_995]).toBe(14_285);
});

it("does not follow a link into another file", async () => {
  const other = await written([{ path: "x", array: ramp(2) }]);
  const file = path.join(scratch(), "link.h5");
  await writeHdf5(file, (root) => root.create_external_link(other, "/x", "x"));
  await expect(readHdf5(file, (reader) => reader.read("/x"))).rejects.toThrow("/x: refers to data in another file");
});
