/** The fixtures are made-up sheets, as LibreOffice 7.4 saved them in English, German and French settings. */
import fs from "node:fs";
import path from "node:path";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { expect, it } from "vitest";
import { toJsonValue } from "../../src/formats/wire/index.ts";
import { call } from "../../src/operations/runtime/call.ts";
import { scratch } from "../scratch.ts";

const fixture = (name: string) => path.join(import.meta.dirname, "../fixtures/formats/libreoffice", name);
const read = async (file: string) => toJsonValue((await call("table.read", { path: file }, { warn() {} })).table);

it.each(["core.xlsx", "core-en.csv", "core-utf16.csv", "core-de.csv", "core-fr-1252.csv"])(
  "reads a sheet with a title, number formats and formulas from %s",
  async (name) => {
    expect(await read(fixture(name))).toMatchObject({
      sample: ["007", "008", "010"],
      time: [0, 0.5, 1.234],
      height: [0, 1.5, 2.25],
      grains: [1200, 3, 45000],
      share: name === "core.xlsx" ? [0.125, 0.5, 1] : [12.5, 50, 100],
      flux: [1.5e-7, 2e5, -3],
      logged: ["2020-03-14", "2021-11-02", "2022-01-30"],
      twice: [0, null, 4.5],
      note: ['sand, "fine"; grey', "two\nlines", null],
    });
  },
);

it("never counts a formula that failed as zero", async () => {
  await expect(
    call("assemblage.read_abundances", { path: fixture("failed-formula.xlsx"), blank_as_zero: true }),
  ).rejects.toThrow('row 3: "#DIV/0!" in column "Aa" is not a number');
});

it.each([
  ['<c r="C3"><f>1+1</f><v/></c>', ["3", "#UNCALCULATED!", "1"]],
  ['<c r="C3" s="0"><f t="shared" si="0"/></c>', ["3", "#UNCALCULATED!", "1"]],
  ['<c r="C3" t="e"><v>#REF!</v></c>', ["3", "#REF!", "1"]],
  ['<c r="C3" t="str"><f>""</f><v></v></c>', [3, null, 1]],
])("tells a formula without a value from a blank in %s", async (cell, counts) => {
  const parts = unzipSync(fs.readFileSync(fixture("failed-formula.xlsx")));
  const sheet = "xl/worksheets/sheet1.xml";
  parts[sheet] = strToU8(strFromU8(parts[sheet]).replace(/<c r="C3".*?<\/c>/, cell));
  const file = path.join(scratch(), "edited.xlsx");
  fs.writeFileSync(file, zipSync(parts));
  expect((await read(file)).Aa).toEqual(counts);
});

it("takes no row that begins with a failed formula for a comment", async () => {
  const folder = scratch({ "a.csv": "#N/A,1\n2,3\n", "b.csv": "a,b\n1,2\n#DIV/0!,\n" });
  expect(await read(`${folder}/a.csv`)).toEqual({ V1: [null, 2], V2: [1, 3] });
  expect(await read(`${folder}/b.csv`)).toEqual({ a: ["1", "#DIV/0!"], b: [2, null] });
});

it("names the formats that it cannot read", async () => {
  await expect(read(fixture("core.ods"))).rejects.toThrow(/OpenDocument.*Save it as .xlsx/);
  const folder = scratch({ "a.fods": '<?xml version="1.0"?>\n<office:document/>\n' });
  await expect(read(`${folder}/a.fods`)).rejects.toThrow("is an XML document");
});
