import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { expect, it } from "vitest";
import { InputError } from "../../../src/base/index.ts";
import { readCsv } from "../../../src/formats/csv/read.ts";
import { writeCsv } from "../../../src/formats/csv/write.ts";
import { scratch } from "../../scratch.ts";

const read = (content, options = {}) =>
  readCsv("a.csv", Buffer.from(content), options).columns.map(({ name, unit, values }) => [name, unit, [...values]]);

const CLEAN = "time [Myr],height [m]\n-0.5,1\n1.25,1200.5\n";
const TIME = ["time", "Myr", [-0.5, 1.25]];
const HEIGHT = ["height", "m", [1, 1200.5]];

it.each(
  Object.entries({
    "a byte-order mark and CRLF": `\ufeff${CLEAN.replaceAll("\n", "\r\n")}`,
    "CR line ends": CLEAN.replaceAll("\n", "\r"),
    "UTF-16": Buffer.from(`\ufeff${CLEAN}`, "utf16le"),
    "big-endian UTF-16 without a mark": Buffer.from(CLEAN, "utf16le").swap16(),
    "semicolons and decimal commas": "time [Myr];height [m]\n-0,5;1\n1,25;1.200,5\n",
    "quoted decimal commas": 'time [Myr],height [m]\n"-0,5",1\n"1,25","1200,5"\n',
    "aligned columns": " time [Myr]  height [m]\n  -0.5    1\n  1.25 \t 1200.5 \n",
    "a Unicode minus": CLEAN.replace("-", "−"),
    "titles, comments and blank rows": `Core A\nSummer, as logged\n# note\n\n${CLEAN},\n\n`,
    "PANGAEA's block": `/* DATA:\nCitation:\t"A, B\n*/\n${CLEAN.replaceAll(",", "\t")}`,
    "a commented header": `# ${CLEAN}`,
    "trailing empty columns": CLEAN.replaceAll("\n", ",,\n"),
    "units in the cells": "time,height\n-0.5 Myr,1 m\n1.25 Myr,1200.5 m\n",
    "a row of units": "time,height\nMyr,m\n-0.5,1\n1.25,1200.5\n",
    "units given twice": CLEAN.replace("\n", "\nMyr,m\n"),
    "R's mangled names": '"time..Myr.","height..m."\n-0.5,1\n1.25,1200.5\n',
  }),
)("reads a table with %s like its clean form", (_, content) => {
  expect(read(content)).toEqual([TIME, HEIGHT]);
});

it("reads the row names of R's write.table, which have no header cell", () => {
  expect(read('"time [Myr]" "height [m]"\n"a" -0.5 1\n"b" 1.25 1200.5\n')).toEqual([
    ["row_name", null, ["a", "b"]],
    TIME,
    HEIGHT,
  ]);
});

it("reads quoted names with spaces, which another separator would leave with an open quote", () => {
  expect(read('"t [kyr]","core A [cm]"\n0,1\n')[1]).toEqual(["core A", "cm", [1]]);
});

it("reads the signs in which Windows-1252 differs from Latin-1", () => {
  expect(read(Buffer.from("d18O [\x89]\n1\n", "latin1"))).toEqual([["d18O", "‰", [1]]]);
});

it("loses no value of a bare list, and keeps the zeros of a label", () => {
  expect(read("0\n-0.4\n")).toEqual([["V1", null, [0, -0.4]]]);
  expect(read("id,n\n007,1\n010,2\n")[0]).toEqual(["id", null, ["007", "010"]]);
});

it("leaves it to the user whether 1,234 has decimals", () => {
  const text = "a;b\n1,234;5\n";
  expect(() => read(text)).toThrow(/row 2: "1,234".*Set decimal/);
  expect(read(text, { decimal: "," })[0][2]).toEqual([1.234]);
  expect(read(text, { decimal: "." })[0][2]).toEqual([1234]);
});

it.each([
  ["", /a.csv: is empty/],
  ["a,b\n1,2\n\n3\n", /row 4: has 1 cell, but the header has 2/],
  ["a,b\n1,2,3\n2,5,6\n", /row 2: has 3 cells/],
  ["h\n0,5\n1,5\n", /set decimal/],
  ['a,b\n1,2\n"3,4\n', /row 3: a quotation mark/],
  ["s1,2\ns2,3\n", /Set header/],
])("refuses %j", (text, message) => {
  expect(() => read(text)).toThrow(message);
});

it("keeps a formula as text for a spreadsheet, and reads it back", () => {
  const file = path.join(scratch(), "a.csv");
  writeCsv(file, { "=A1": ["@x", "'+y"], n: Float64Array.of(-1, Number.NaN) });
  expect(fs.readFileSync(file, "utf8")).toBe("'=A1,n\n'@x,-1\n''+y,NA\n");
  expect(read(fs.readFileSync(file))[0]).toEqual(["=A1", null, ["@x", "'+y"]]);
});

it("reads back every bit, name and label that it writes", () => {
  const file = path.join(scratch(), "a.csv");
  const text = fc.string({ unit: fc.constantFrom(..."xy é,;\t\n\"=#[]'") }).map((start) => `${start}z`);
  const rows = fc.array(fc.tuple(text, fc.double(), fc.double()), { minLength: 1 });
  const property = fc.property(text, rows, (name, entries) => {
    const [labels, a, b] = [0, 1, 2].map((i) => entries.map((entry) => entry[i]));
    writeCsv(file, { [name]: labels, a: Float64Array.from(a), b: Float64Array.from(b) }, { units: { a: "m" } });
    expect(read(fs.readFileSync(file))).toEqual([
      [name, null, labels],
      ["a", "m", a],
      ["b", null, b],
    ]);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

it("gives any text equally long columns or an InputError", () => {
  const pieces = fc.string({
    unit: fc.constantFrom(...'01a,,;\t \n\n\r".#[]-', "NA", " m", "/*", "*/"),
    maxLength: 40,
    size: "max",
  });
  const property = fc.property(pieces, (text) => {
    let columns: ReturnType<typeof read>;
    try {
      columns = read(text);
    } catch (error) {
      if (error instanceof InputError) return true;
      throw error;
    }
    return new Set(columns.map((column) => column[2].length)).size === 1;
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});
