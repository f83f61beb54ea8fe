import fs from "node:fs";
import path from "node:path";
import zlib from "node:zlib";
import { unzipSync, zipSync } from "fflate";
import { expect, it, vi } from "vitest";
import { rangeIndex } from "../../src/formats/table/pandas-index.ts";
import { readContent, readFile } from "./read-file.ts";

const fixture = (name) => path.join(import.meta.dirname, "../fixtures/formats/brought", name);
const tableOf = async (name, options = {}) => (await readFile(fixture(name), options)).table;

it.each([
  ["packed.nc", { age: [0, 1, 2], level: [12, null, -45] }],
  ["dim.nc", { age: [4, 5, 6], depth: [1, 2, 3] }],
  ["flags.h5", { dated: [true, false, true, true], depth: [4, 18, 35, 61] }],
  ["int64.h5", { id: ["9007199254740993", "9007199254740995", "1700000000123456789"] }],
  ["duck_uint32.parquet", { u: [3000000000, 3000000001, 3000000002] }],
  ["chartsheet.xlsx", { time: [0, 1], height: [0, 5] }],
])("reads %s", async (name, table) => {
  expect(await tableOf(name)).toEqual(table);
});

it.each([
  ["even_index.parquet", "depth", [5, 10, 15, 20]],
  ["pd_range_index.feather", "depth", [0, 10, 20, 30]],
  ["group_titles.xlsx", "Aulina alba", [12, 3, 40, 7]],
  ["merged_header.xlsx", "Depth", [4, 18, 35, 61]],
])("finds in %s the column %s", async (name, column, values) => {
  expect((await tableOf(name))[column]).toEqual(values);
});

it("takes no index from pandas' note if it has no name, or the rows have changed since", () => {
  const note = (name, stop) => JSON.stringify({ index_columns: [{ kind: "range", name, start: 0, stop, step: 1 }] });
  const columns = [{ name: "a", unit: null, values: Float64Array.of(7, 8) }];
  expect([note("i", 2), note(null, 2), note("i", 3), "{"].map((text) => rangeIndex(text, columns).length)).toEqual([
    1, 0, 0, 0,
  ]);
});

it.each([
  ["flags.h5", "depth", 35, [4, 18, null, 61]],
  ["group_titles.xlsx", "Depth", 35, [4, 18, null, 61]],
  ["even_index.parquet", "depth", "15", [5, 10, null, 20]],
])("takes missing values for %s", async (name, column, missing, values) => {
  expect((await tableOf(name, { missing }))[column]).toEqual(values);
});

it("takes no formula for 0 that was never calculated, but one that was", async () => {
  const { table, warnings } = await readFile(fixture("xlsxwriter_formula.xlsx"));
  expect(Object.values(table)[1]).toEqual(Array(3).fill("#UNCALCULATED!"));
  expect(warnings).toEqual([expect.stringContaining("recalculate")]);
  const parts = unzipSync(fs.readFileSync(fixture("xlsxwriter_formula.xlsx")));
  const workbook = Buffer.from(Buffer.from(parts["xl/workbook.xml"]).toString().replace(' fullCalcOnLoad="1"', ""));
  const saved = await readContent(zipSync({ ...parts, "xl/workbook.xml": workbook }));
  expect(Object.values(saved.table)[1]).toEqual([0, 0, 0]);
});

it("reads a workbook's dates, times and durations as they are shown, in any time zone", async () => {
  expect(await tableOf("dates.xlsx")).toEqual({
    n: [1, 2],
    d: ["2020-02-29", "2020-03-01"],
    dt: ["2021-03-04T05:06:07.000Z", "2021-03-04T23:59:59.000Z"],
    t: ["01:02:03", "13:00:00"],
    dur: ["36:00:00", "02:00:00"],
    old: ["1900-01-15", "1950-01-01"],
  });
  const zone = vi.stubEnv("TZ", "Asia/Tokyo");
  const { d } = await tableOf("iso_dates.xlsx").finally(() => zone.unstubAllEnvs());
  expect(d).toEqual(["2020-01-02T03:04:00.000Z", "2020-01-02"]);
});

it.each(["big-endian.arrows", "big-endian.arrow"])("refuses %s", async (name) => {
  await expect(tableOf(name)).rejects.toThrow("is a big-endian Arrow file");
});

it("reads a table that is packed with gzip", async () => {
  expect((await readContent(zlib.gzipSync("a;b\n1,5;2\n"))).table).toEqual({ a: [1.5], b: [2] });
  const workbook = zlib.gzipSync(fs.readFileSync(fixture("chartsheet.xlsx")));
  expect((await readContent(workbook, { sheet: 1 })).table.height).toEqual([0, 5]);
});

it("refuses a gzip file that is cut short, holds another, or unpacks to too much", async () => {
  const packed = zlib.gzipSync("a,b\n1,2\n");
  await expect(readContent(packed.subarray(0, -3))).rejects.toThrow("damaged gzip file");
  await expect(readContent(zlib.gzipSync(packed))).rejects.toThrow("another gzip file");
  const many = Buffer.concat(Array(501).fill(zlib.gzipSync(Buffer.alloc(1e6, "1\n"))));
  await expect(readContent(many)).rejects.toThrow("unpacks to more than 500 MB");
});

it.each([
  [/Excel 97.*Save it as .xlsx/, "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"],
  [/classic netCDF.*nccopy/, "CDF\x01\0\0\0\0"],
  [/MATLAB.*writetable/, "MATLAB 5.0 MAT-file, Platform: GLNXA64"],
  [/RData.*write.csv/, zlib.gzipSync("RDX3\nX\n\0\0\0\x03")],
  [/RDS.*readRDS/, zlib.gzipSync("X\n\0\0\0\x03")],
  [/SQLite.*sqlite3/, "SQLite format 3\0"],
  [/Tilia/, '\xef\xbb\xbf<?xml version="1.0"?>\r\n<TiliaFile>'],
  [/LiPD.*Unzip/, zipSync({ "bag/data/metadata.jsonld": new Uint8Array(1) })],
  [/zip archive.*Unpack/, zipSync({ "a.csv": new Uint8Array(1) })],
  [/web page/, "\n<!DOCTYPE html>\n<html>"],
  [/JSON/, '[\n {"a": 1}]'],
  [/Newick/, "((a:1,b:1):1,c:2);\n"],
  [/NEXUS/, "#NEXUS\nbegin trees;"],
  [/LAS well log/, "# A well\n~Version Information\n VERS.  2.0 :\n"],
])("names what is no table: %s", async (message, content) => {
  await expect(readContent(typeof content === "string" ? Buffer.from(content, "latin1") : content)).rejects.toThrow(
    message,
  );
});

it.each(["CDF,b\n1,2\n", "(a),b\n1,(2);\n", "X\n1\n"])("takes %j for no other format", async (text) => {
  expect(Object.values((await readContent(text)).table)[0]).toEqual([1]);
});
