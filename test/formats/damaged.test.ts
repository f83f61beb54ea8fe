/** One example for each check on Arrow, Parquet and workbooks. `test/fuzz` looks for what these miss. */
import fs from "node:fs";
import path from "node:path";
import zlib from "node:zlib";
import * as arrow from "apache-arrow";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { ByteWriter, ParquetWriter } from "hyparquet-writer";
import { compressFrameSync } from "lz4-napi";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { checkDeltas, checkPrefixes, checkRuns } from "../../src/formats/parquet/encodings.ts";
import { snappy } from "../../src/formats/parquet/snappy.ts";
import { structLength } from "../../src/formats/parquet/thrift.ts";
import { gzip, lz4Frames, zstd } from "../../src/formats/table/codecs.ts";
import { call } from "../../src/operations/runtime/call.ts";
import { scratch } from "../scratch.ts";

const fixture = (name: string) => fs.readFileSync(path.join(import.meta.dirname, "../fixtures/formats", name));
const hex = (digits: string) => Buffer.from(digits.replaceAll(" ", ""), "hex");
const int32 = (...values: number[]) => Buffer.from(Int32Array.from(values).buffer);
const int64 = (...values: number[]) => Buffer.from(BigInt64Array.from(values, BigInt).buffer);

async function read(bytes: Uint8Array) {
  return (await call("table.read", { path: `${scratch({ core: bytes })}/core` }, { warn() {} })).table;
}

const refuses = (bytes: Uint8Array, cause: string) =>
  expect(read(bytes)).rejects.toMatchObject({
    name: "InputError",
    subject: expect.stringMatching(/core$/),
    fault: expect.stringContaining(cause),
  });

/** A copy with the last `old` overwritten. */
function replaced(bytes: Uint8Array, old: Buffer | string, fresh: Buffer | string) {
  const copy = Buffer.from(bytes);
  expect(copy.includes(old)).toBe(true);
  Buffer.from(fresh).copy(copy, copy.lastIndexOf(old));
  return copy;
}

it.each([
  ["bad_crc.parquet", 'a page of column "t" fails its checksum'],
  ["bad_crc.xlsx", "xl/worksheets/sheet1.xml fails its checksum"],
  ["bad_zstd.parquet", "data packed with zstd fails its checks"],
  ["eats_memory.arrows", "its metadata points beyond its own end"],
  ["eats_memory.parquet", "its metadata points beyond its own end"],
  ["spins.parquet", "a run of values reaches beyond"],
])("refuses %s, which has one flipped bit", (name, cause) => refuses(fixture(`damaged/${name}`), cause));

it.each(["good.parquet", "good.xlsx"])("reads %s, which has none", async (name) => {
  const columns = Object.values(await read(fixture(`damaged/${name}`)));
  expect(columns.map(({ length }) => length)).toEqual([200, 200, 200, 200]);
});

it.each(["brotli.parquet", "zstd.parquet", "lz4.feather"])("reads zeros packed tightly as %s", async (name) => {
  const { zero } = await read(fixture(`pyarrow/zeros-${name}`));
  expect([zero.length, zero.some((value) => value !== 0)]).toEqual([100_000, false]);
});

describe("a codec", () => {
  const text = Buffer.from("limestone");
  const withChanged = (packed: Buffer) => replaced(packed, "lime", "time");

  it("checks the content size and checksum of a zstd frame", async () => {
    const unpack = await zstd();
    const frame = hex("28 b5 2f fd 24 09 49 00 00 6c 69 6d 65 73 74 6f 6e 65 ff c6 1b 66");
    expect(Buffer.from(unpack(frame, 9))).toEqual(text);
    expect(() => unpack(withChanged(frame), 9)).toThrow("zstd fails its checks");
    expect(() => unpack(replaced(frame, hex("fd 24 09"), hex("fd 24 0a")), 9)).toThrow("zstd fails its checks");
  });

  it.each([
    ["LZ4's content", lz4Frames("a"), compressFrameSync(text, { contentChecksum: true })],
    ["LZ4's blocks", lz4Frames("a"), compressFrameSync(text, { blockChecksums: true })],
    ["gzip", gzip, zlib.gzipSync(text, { level: 0 })],
  ])("checks the checksum of %s, and the declared length", (_, unpack, packed) => {
    expect(Buffer.from(unpack(packed, 9))).toEqual(text);
    expect(() => unpack(withChanged(packed), 9)).toThrow("fails its checks");
    for (const length of [8, 10]) expect(() => unpack(packed, length)).toThrow("fails its checks");
    expect(() => unpack(packed, 9e8)).toThrow("are said to hold 900000000");
  });

  it("refuses a literal of Snappy whose length would lead backwards", () => {
    expect(() => snappy(hex("09 fc fa ff ff ff 00 00"), 9)).toThrow("Snappy fails its checks");
  });
});

describe("Arrow", () => {
  const ipc = (values: unknown[], type: arrow.DataType) =>
    arrow.tableToIPC(new arrow.Table({ a: arrow.vectorFromArray(values, type) }));
  const text = ipc(["ab", "cde", "f"], new arrow.Utf8());
  const numbers = ipc([1, null, 3, 4, 5], new arrow.Float64());
  const batch = arrow.tableFromArrays({ a: Float64Array.of(1, 2) });
  const twoBatches = batch.concat(batch);

  it.each([
    ["falling offsets", text, int32(0, 2, 5, 6), int32(0, 5, 2, 6), "offsets that fall"],
    ["an offset past the text", text, int32(0, 2, 5, 6), int32(0, 2, 5, 99), "point outside"],
    ["bytes that are no text", text, "cde", hex("63 ff 65"), "not UTF-8"],
    ["a null count that is too low", numbers, int64(5, 1), int64(5, 0), "missing values"],
    ["a null count that is too high", numbers, int64(5, 1), int64(5, 2), "missing values"],
    ["a column shorter than its batch", numbers, int64(5, 1), int64(4, 1), "differ in length"],
    ["a buffer that is too short", numbers, int64(40), int64(32), "fewer values"],
    ["a buffer outside its batch", numbers, int64(40), int64(4000), "a buffer reaches beyond"],
    [
      "an index outside the dictionary",
      ipc(["x", "y", "y", "x"], new arrow.Dictionary(new arrow.Utf8(), new arrow.Int32())),
      int32(0, 1, 1, 0),
      int32(0, 1, 2, 0),
      "outside its dictionary",
    ],
    [
      "a list longer than its entries",
      ipc([[1], [2, 3, 4]], new arrow.List(new arrow.Field("", new arrow.Float64()))),
      int32(0, 1, 4),
      int32(0, 1, 2e9),
      "point outside",
    ],
  ])("refuses %s", (_, good, old, fresh, cause) => refuses(replaced(good, old, fresh), cause));

  it("refuses a column of nulls that no memory could hold", async () => {
    let bytes = ipc(Array(77).fill(null), new arrow.Null());
    while (Buffer.from(bytes).includes(int64(77))) bytes = replaced(bytes, int64(77), int64(2e9));
    await refuses(bytes, "too many entries");
  });

  it("reads no stream as a shorter table, wherever it is cut", async () => {
    const stream = Buffer.from(arrow.tableToIPC(twoBatches));
    expect((await read(stream)).a).toEqual(Float64Array.of(1, 2, 1, 2));
    for (let end = 8; end < stream.length; end += 8) await refuses(stream.subarray(0, end), "cut short");
    await refuses(Buffer.concat([stream, stream]), "more follows the end");
    const second = stream.lastIndexOf(int32(-1), -9);
    await refuses(stream.fill(0, second + 4, second + 8), "more follows the end");
  });

  it("refuses a file whose footer leaves out a batch", async () => {
    const file = Buffer.from(arrow.tableToIPC(twoBatches, "file"));
    const list = Buffer.concat([int32(2), int64(file.indexOf(int32(-1)))]);
    await refuses(replaced(file, list, int32(1)), "leaves out a batch");
  });

  it("reads a dictionary that grows and is replaced", async () => {
    expect((await read(fixture("pyarrow/deltas.arrows"))).zone).toEqual([..."aaabce"]);
  });
});

describe("Parquet", () => {
  /** A plain file of 40 rows. `falsify` changes what its footer will say. */
  function parquet(falsify = (_: ParquetWriter) => {}) {
    const writer = new ByteWriter();
    const schema = [
      { name: "root", num_children: 1 },
      { name: "a", type: "DOUBLE", repetition_type: "OPTIONAL" },
    ];
    const file = new ParquetWriter({ writer, schema, codec: "UNCOMPRESSED" });
    const data = Array.from({ length: 40 }, (_, i) => Math.min(i, 2));
    file.write({ columnData: [{ name: "a", data, encoding: "RLE_DICTIONARY" }] });
    falsify(file);
    file.finish();
    return writer.getBytes();
  }
  const chunkOf = (file: ParquetWriter) => file.row_groups[0].columns[0].meta_data;
  const withRows = (rows: bigint) => (file: ParquetWriter) => {
    file.num_rows = file.row_groups[0].num_rows = chunkOf(file).num_values = rows;
  };

  it.each([
    ["more rows than its groups", (file) => Object.assign(file, { num_rows: 90_000_000n }), "do not add up"],
    ["more values than rows", (file) => Object.assign(chunkOf(file), { num_values: 41n }), "does not fit"],
    ["two types for a column", (file) => Object.assign(chunkOf(file), { type: "INT64" }), "does not fit"],
    ["a column past the end", (file) => Object.assign(chunkOf(file), { total_compressed_size: 9999n }), "beyond"],
    ["fewer rows than its pages", withRows(39n), "more values than its column"],
    ["more rows than its pages", withRows(90_000_000n), "cannot be decoded"],
    ["too many rows", withRows(10n ** 10n), "too many to read"],
    ["a negative number of members", (file) => Object.assign(file.schema[1], { num_children: -1 }), "no tree"],
  ])("refuses a footer with %s", (_, falsify, cause) => refuses(parquet(falsify), cause));

  it("refuses an index outside the dictionary", async () => {
    expect((await read(parquet())).a.at(-1)).toBe(2);
    // A run of 32 times the index 2.
    await refuses(replaced(parquet(), hex("aa 40 02"), hex("aa 40 03")), "outside its dictionary");
  });

  it("holds lists, runs, blocks and prefixes against their bytes", () => {
    expect(structLength(hex("19 25 02 04 00 ff"))).toBe(5);
    expect(() => structLength(hex("19 f5 ff ff ff 0f 02 00"))).toThrow("cannot be decoded");
    expect(() => checkRuns(hex("fe ff ff ff 07 01"), 1, 5)).toThrow("longer than its page");
    expect(() => checkRuns(hex("ff ff ff 7f"), 0, 5)).toThrow("longer than its page");
    expect(() => checkRuns(hex("08 01"), 1, 5)).toThrow("fewer values");
    expect(() => checkDeltas(hex("80 01 fb ff ff ff 0f 02 00"))).toThrow("impossible size");
    expect(() => checkPrefixes(hex("80 01 04 01 fe ff 7f  80 01 04 01 00"), 1)).toThrow("repeats more");
  });

  it("reads every encoding that pyarrow writes", async () => {
    const each = (entry: (i: number) => unknown) => Array.from({ length: 40 }, (_, i) => entry(i));
    expect(await read(fixture("pyarrow/encodings.parquet"))).toEqual({
      step: Float64Array.from(each((i) => 3 * i)),
      count: Float64Array.from(each((i) => (i % 7 ? i * i : Number.NaN))),
      depth: Float64Array.from(each((i) => i / 4)),
      sample: each((i) => `core ${String(i).padStart(3, "0")}`),
      note: each((i) => "x".repeat(i % 4)),
      zone: each((i) => "abc"[Math.floor(i / 15)]),
      kept: each((i) => i % 3 === 0),
    });
  });
});

describe("a workbook", () => {
  const good = fixture("libreoffice/core.xlsx");

  function edited(old: string | RegExp, fresh: string, part = "xl/worksheets/sheet1.xml") {
    const parts = unzipSync(good);
    expect(strFromU8(parts[part])).toMatch(old);
    return zipSync({ ...parts, [part]: strToU8(strFromU8(parts[part]).replace(old, fresh)) });
  }
  const withRow = (row: string) => edited("</sheetData>", `${row}</sheetData>`);

  it.each([
    ['<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>', "sheet1 reaches to XFD1048576"],
    ['<row r="900000"><c r="ZZ99"><v>1</v></c></row>', "900000 rows of 702 columns"],
    ['<row r="4000000000"/>', 'no sheet has a row or cell "4000000000"'],
    ["<x:row r='1e9'/>", 'no sheet has a row or cell "1e9"'],
    ['<row r="99"><c s="0" r="ZZZZZZZ99"><v>1</v></c></row>', 'no sheet has a row or cell "ZZZZZZZ99"'],
  ])("is refused for %s", (row, cause) => refuses(withRow(row), cause));

  it("is read whatever size it declares, and however far blank cells are formatted", async () => {
    const table = await read(good);
    expect(await read(edited(/<dimension ref="[^"]*"/, '<dimension ref="A1:XFD1048576"'))).toEqual(table);
    expect(await read(withRow('<row r="9999"><c r="XFC9999" s="0"></c><c r="XFD9999" s="0"/></row>'))).toEqual(table);
  });

  it("is refused if it is cut short, or its directory is wrong", async () => {
    await refuses(good.subarray(0, -30), "cut short");
    await refuses(replaced(good, "xl/styles.xml", "xl/stiles.xml"), "not where its directory says");
    const lengthAt = good.lastIndexOf("xl/styles.xml") - 22;
    const declaring = (length: number) => Buffer.from(good).fill(int32(length), lengthAt, lengthAt + 4);
    await refuses(declaring(100), "deflate fails its checks");
    await refuses(declaring(4e8), "are said to hold 400000000");
  });

  it("is read from a zip archive with sizes of 64 bits and a comment", async () => {
    expect(await read(fixture("libreoffice/core-zip64.xlsx"))).toEqual(await read(good));
  });

  it("has a fault, and no date, for a day beyond any calendar", async () => {
    expect((await read(edited("<v>43904</v>", "<v>1e12</v>"))).logged).toEqual(["#NUM!", "2021-11-02", "2022-01-30"]);
  });

  it("is not refused on a computer so busy that every step takes long", async () => {
    const rows = Array.from({ length: 3000 }, (_, i) => `<row r="${i + 1}"><c r="A${i + 1}"><v>${i}</v></c></row>`);
    const long = edited(/<sheetData>.*<\/sheetData>/s, `<sheetData>${rows.join("")}</sheetData>`);
    let now = Date.now();
    const clock = vi.spyOn(Date, "now").mockImplementation(() => {
      now += 10;
      return now;
    });
    onTestFinished(() => clock.mockRestore());
    expect((await read(long)).V1).toEqual(Float64Array.from(rows.keys()));
  });

  it("passes over a sheet that is a chart", async () => {
    const parts = unzipSync(fixture("workbook.xlsx"));
    const name = "xl/_rels/workbook.xml.rels";
    const links = strFromU8(parts[name]).replace("relationships/worksheet", "relationships/chartsheet");
    expect((await read(zipSync({ ...parts, [name]: strToU8(links) }))).Time).toEqual(Float64Array.of(0, 0.5, 1.234));
  });
});
