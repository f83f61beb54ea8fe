import fs from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { readAdmTable } from "../../../src/formats/adm-table.ts";
import { juliaFloat, readCsvExport } from "../../../src/formats/carbokitten/csv.ts";
import { readMetadata, writeMetadata } from "../../../src/formats/carbokitten/metadata.ts";
import { scratch } from "../../scratch.ts";

const saved = (text) => path.join(scratch({ "a.csv": text }), "a.csv");

it("spells numbers as Julia does", () => {
  expect([0, 50, 0.0002, 4e-5, 4.775657302469489e-7, -1.5e6].map(juliaFloat).join(" ")).toBe(
    "0.0 50.0 0.0002 4.0e-5 4.775657302469489e-7 -1.5e6",
  );
});

it("gives an old export the names of 0.6, and warns of its fault", async () => {
  const warnings = [];
  const result = await readCsvExport(saved("time [Myr],sc12_f1 [m],sc12_f2 [m]\n0.0,1.0,2.0\n"), {
    warn: (text) => warnings.push(text),
  });
  expect(result).toMatchObject({
    kind: "stratigraphic_column",
    labels: ["12"],
    table: { sc_12_f2: Float64Array.of(2) },
  });
  expect(warnings).toEqual([expect.stringContaining("too thick")]);
});

it("writes metadata back as it stood", () => {
  const file = path.join(scratch(), "a.toml");
  writeMetadata(file, readMetadata("examples/data/synthetic.toml"));
  expect(fs.readFileSync(file, "utf8")).toBe(fs.readFileSync("examples/data/synthetic.toml", "utf8"));
});

it("picks models by label, in the order asked for", async () => {
  const result = await readAdmTable("examples/data/synthetic_adm.csv", { columns: [2, "1"] });
  expect(result).toMatchObject({
    labels: ["2", "1"],
    t_unit: "Myr",
    members: [{ h: Float64Array.of(0, 2, 5.5, 8.25) }, {}],
  });
});

it.each([
  ["t,a,b\n0,0,1\n\n1,1,0\n", /row 4, column "b": height falls/],
  ["t,a\n1,0\n0,1\n", /row 3: "t" goes from 1 to 0/],
  ["t,a\n0,0\n1,two\n", /row 3: "two" in column "a" is not a number/],
  ["t,a\n0,0\n1,\n", /row 3: .* is missing/],
  ["t,a [m],b [cm]\n0,0,0\n1,1,1\n", /"b" is in cm/],
  ["t,wd_1\n0,0\n1,1\n", /water_depth export/],
])("refuses the model %j", async (text, message) => {
  await expect(readAdmTable(saved(text))).rejects.toThrow(message);
});
