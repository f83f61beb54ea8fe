import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { tableFromIPC, tableToIPC } from "apache-arrow";
import fc from "fast-check";
import { parquetReadObjects } from "hyparquet";
import { parquetWriteBuffer } from "hyparquet-writer";
import { describe, expect, it } from "vitest";
import { readIpc } from "../../src/formats/arrow/read.ts";
import { writeIpcFile } from "../../src/formats/arrow/write.ts";
import { readParquet } from "../../src/formats/parquet/read.ts";
import { crc32, plainCrc32 } from "../../src/formats/table/crc32.ts";
import { call } from "../../src/operations/runtime/call.ts";
import { readSweepTable } from "../../src/study/sweep/read-table.ts";
import { scratch } from "../scratch.ts";

const fixture = (name: string) => path.join(import.meta.dirname, "../fixtures/formats", name);
const table = { t: Float64Array.of(0.5, Number.NaN, 7), name: ["a", null, "é"] };
const hasNanoarrow = spawnSync("Rscript", ["-e", "library(nanoarrow)"]).status === 0;

async function written(ending: string, columns: object = table) {
  const file = path.join(scratch(), `a.${ending}`);
  await call("table.write", { table: columns, path: file, units: { t: "Myr" } });
  return file;
}

/** Makes the 7 an 8, and returns the new bytes. */
function changeInPlace(file: string) {
  const bytes = fs.readFileSync(file);
  // Snappy may pack the six lower bytes, which are zero.
  bytes[bytes.indexOf(Uint8Array.of(0x1c, 0x40))] = 0x20;
  fs.writeFileSync(file, bytes);
  return bytes;
}

it("computes CRC-32 alike with and without zlib, whole or in parts", () => {
  expect(plainCrc32(Buffer.from("123456789"))).toBe(0xcbf43926);
  fc.assert(
    fc.property(fc.uint8Array(), fc.uint8Array(), (a, b) => {
      expect(crc32(b, crc32(a))).toBe(plainCrc32(Buffer.concat([a, b])));
      expect(plainCrc32(b, plainCrc32(a))).toBe(crc32(Buffer.concat([a, b])));
    }),
  );
});

describe.each([
  ["arrow", readIpc],
  ["arrows", readIpc],
  ["parquet", readParquet],
])("our .%s", (ending, read) => {
  it("is never read as another table after one flipped bit, wherever that is", async () => {
    const bytes = fs.readFileSync(await written(ending));
    const { columns } = await read("a", bytes);
    let opened = 0;
    for (let bit = 0; bit < 8 * bytes.length; bit++) {
      const copy = Buffer.from(bytes);
      copy[bit >> 3] ^= 1 << (bit & 7);
      const outcome = await read("a", copy).catch((error) => error);
      if (outcome.name === "InputError") continue;
      expect(outcome.columns).toEqual(columns);
      opened++;
    }
    // Only a flip in the unused bytes that follow Parquet's checksum gets past it.
    expect(opened).toBeLessThanOrEqual(ending === "parquet" ? 8 * 7 : 0);
  });

  it("is refused, and not taken for text, if its first bytes are damaged", async () => {
    const file = await written(ending);
    fs.writeFileSync(file, fs.readFileSync(file).fill("a", 0, 2));
    await expect(call("table.read", { path: file })).rejects.toThrow(/damaged/);
  });

  it("has the same bytes each time, and its checksum in a wide table too", async () => {
    const wide = { ...table, ...Object.fromEntries(Array.from({ length: 300 }, (_, i) => [`x${i}`, [i, 0, 0]])) };
    const file = await written(ending, wide);
    expect(fs.readFileSync(file).equals(fs.readFileSync(await written(ending, wide)))).toBe(true);
    expect((await call("table.read", { path: file })).table.x299[0]).toBe(299);
    changeInPlace(file);
    await expect(call("table.read", { path: file })).rejects.toThrow("does not match its checksum");
  });

  it("still opens after pyarrow has changed it and kept its metadata", async () => {
    expect(await call("table.read", { path: fixture(`pyarrow/edited.${ending}`) })).toEqual({
      table: { t: Float64Array.of(1, 2, 3), name: ["=A1", null, "12"], kept: [true, null, false] },
      units: { t: "Myr" },
    });
  });

  it("opens after a change in place once it is saved anew, as the message says", async () => {
    const file = await written(ending);
    const bytes = changeInPlace(file);
    await expect(call("table.read", { path: file })).rejects.toThrow(/a\.\w+: .*on purpose.*save it anew/);
    if (ending === "parquet") {
      const rows = await parquetReadObjects({ file: new Uint8Array(bytes).buffer });
      const columnData = [{ name: "t", type: "DOUBLE", data: rows.map(({ t }) => t) }];
      fs.writeFileSync(file, Buffer.from(parquetWriteBuffer({ columnData })));
    } else fs.writeFileSync(file, tableToIPC(tableFromIPC(bytes)));
    expect((await call("table.read", { path: file })).table.t).toEqual(Float64Array.of(0.5, Number.NaN, 8));
  });
});

it.runIf(hasNanoarrow || process.env.CI)("opens a stream that was changed in place once R has saved it", async () => {
  const file = await written("arrows");
  changeInPlace(file);
  const script = "f <- commandArgs(TRUE); nanoarrow::write_nanoarrow(nanoarrow::read_nanoarrow(f[1]), f[2])";
  execFileSync("Rscript", ["-e", script, file, `${file}.new`]);
  expect(await call("table.read", { path: `${file}.new` })).toEqual({
    table: { ...table, t: Float64Array.of(0.5, Number.NaN, 8) },
    units: { t: "Myr" },
  });
});

it("guards a sweep's table, which is written in batches", async () => {
  const file = path.join(scratch(), "sweep.arrow");
  writeIpcFile(file, [{ t: new Float64Array(50_000) }, { t: table.t }], {});
  expect((await readSweepTable(file)).plain.t.at(-1)).toBe(7);
  changeInPlace(file);
  await expect(readSweepTable(file)).rejects.toThrow("does not match its checksum");
});

it("does not take text in another program's table for a checksum", async () => {
  const text = "hyparquet for stratahub crc32 0123abcd";
  const bytes = Buffer.from(parquetWriteBuffer({ columnData: [{ name: "writer", type: "STRING", data: [text] }] }));
  expect((await readParquet("a", bytes)).columns[0].values).toEqual([text]);
});
