import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { expect, it } from "vitest";
import { blocksOf } from "../../../src/formats/csv/decode.ts";
import { plainNumber } from "../../../src/formats/csv/numerals.ts";
import { readCsv, readCsvFile } from "../../../src/formats/csv/read.ts";
import { scratch } from "../../scratch.ts";

const TEXT = '/* a\nb */\ntime [Myr];name;late\n0,5;"one\n""two"";\n";1\n\n1,25;é‰😀;2\n2;NA;x\n\x1a';

it.each(["\n", "\r\n", "\r"])("reads the same wherever blocks end, with the line end %j", (end) => {
  for (const encoding of ["utf8", "utf16le"] as const) {
    const bytes = Buffer.from(`\ufeff${TEXT.replaceAll("\n", end)}`, encoding);
    for (let size = 1; size <= bytes.length; size++) {
      const { columns, place } = readCsv("a.csv", blocksOf(bytes, size));
      expect(columns.map(({ values }) => [...values])).toEqual([
        [0.5, 1.25, 2],
        [`one${end}"two";${end}`, "é‰😀", null],
        ["1", "2", "x"],
      ]);
      expect(place(1)).toBe("a.csv, row 6");
    }
  }
});

it("finds Windows-1252, and text among numbers, in the last row of a long file", () => {
  const rows = Array.from({ length: 20_000 }, (_, i) => `${i},${i}\n`).join("");
  const file = path.join(scratch({ "a.csv": Buffer.from(`a,b\n${rows}1,\x89`, "latin1") }), "a.csv");
  const [a, b] = readCsvFile(file).columns;
  expect([a.values.length, a.values[19_999], b.values[19_999], b.values[20_000]]).toEqual([
    20_001,
    19_999,
    "19999",
    "‰",
  ]);
});

it("refuses a file that grows while it is read", () => {
  const file = path.join(scratch({ "a.csv": Buffer.from("a,\xe9\n1,2\n", "latin1") }), "a.csv");
  expect(() => readCsvFile(file, { warn: () => fs.appendFileSync(file, "3,4\n") })).toThrow(
    "changed while it was read",
  );
});

it("rounds a short decimal as JavaScript does", () => {
  const numerals = fc.stringMatching(/^-?(\d{1,9}\.?\d{0,9}|\.\d{1,16})$/);
  fc.assert(
    fc.property(numerals, (text) => Object.is(plainNumber(text, "."), Number(text))),
    { numRuns: 5000 },
  );
});
