import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { parquetWriteFile } from "hyparquet-writer";
import { expect, it } from "vitest";
import { writeArrays } from "../../src/formats/hdf5/write-arrays.ts";
import { typedSheet } from "../../src/formats/table/format.ts";
import { longForm } from "../../src/formats/table/lists.ts";
import { toJsonValue } from "../../src/formats/wire/index.ts";
import { call } from "../../src/operations/runtime/call.ts";
import { ROOT, stratahub } from "../command.ts";
import { scratch } from "../scratch.ts";

/** The heights `at` of the times [0.5, 1], [] and [1.5] in the model h = 2t, beside `whole`, [0, 4]; then three runs that fail. */
const SWEEP = path.join(ROOT, "test/fixtures/formats/sweep-1.arrow");

async function read(params: object) {
  const warnings: string[] = [];
  const { table, units } = await call("table.read", params, { warn: (message) => warnings.push(message) });
  return { table: toJsonValue(table), units, warnings };
}

it("gives a row for each entry of a list, and keeps the runs that have none", async () => {
  expect(await read({ path: SWEEP, columns: ["at.t", "entry", "at", "adm.h.2"] })).toEqual({
    table: {
      "at.t": [0.5, 1, null, 1.5, 0.5, 1, null, 1.5],
      entry: [1, 2, null, 1, 1, 2, null, 1],
      at: [1, 2, null, 3, null, null, null, null],
      "adm.h.2": [4, 4, 4, 4, -1, -1, -1, -1],
    },
    units: { at: "m" },
    warnings: [expect.stringMatching(/holds lists in "at.t", "at", so each row is repeated/)],
  });
});

it("gives a row a run if no list is asked for", async () => {
  expect(await read({ path: SWEEP, columns: ["replicate"] })).toMatchObject({
    table: { replicate: [1, 1, 1, 1, 1, 1] },
    warnings: [],
  });
});

it("refuses the position in a list without a list", async () => {
  await expect(read({ path: SWEEP, columns: ["entry"] })).rejects.toThrow("name a column of lists too");
});

it("reads lists from Parquet, with their gaps", async () => {
  const file = path.join(scratch(), "lists.parquet");
  const list = (name: string, element: object) => [
    { name, repetition_type: "OPTIONAL", converted_type: "LIST", num_children: 1 },
    { name: "list", repetition_type: "REPEATED", num_children: 1 },
    { name: "element", repetition_type: "OPTIONAL", ...element },
  ];
  parquetWriteFile({
    filename: file,
    schema: [
      { name: "root", num_children: 2 },
      ...list("h", { type: "DOUBLE" }),
      ...list("taxon", { type: "BYTE_ARRAY", converted_type: "UTF8" }),
    ],
    columnData: [
      { name: "h", data: [[1.5, null], null, [], [4]] },
      { name: "taxon", data: [[null, "b"], ["c"], null, []] },
    ],
  });
  expect((await call("table.read", { path: file }, { warn() {} })).table).toEqual({
    h: Float64Array.of(1.5, Number.NaN, Number.NaN, Number.NaN, 4),
    taxon: [null, "b", "c", null, null],
    entry: Float64Array.of(1, 2, 1, Number.NaN, 1),
  });
});

it("inspects and converts a sweep's table, and says where it pads", async () => {
  expect(stratahub(["info", SWEEP]).stdout).toMatch(/^Table of 6 rows.*\n {2}at +number list +m +1, 2, 3\n/s);
  const csv = path.join(scratch(), "sweep.csv");
  expect(stratahub(["convert", SWEEP, csv])).toMatchObject({ status: 0, stderr: expect.stringContaining("filled up") });
  expect((await read({ path: csv })).table).toMatchObject({
    at: [1, 2, null, null, 3, null, null, null, null, null],
    whole: [0, 4, 0, 4, 0, 4, null, null, null, null],
  });
});

it("loses no entry and no row in the long form", () => {
  const list = fc.option(fc.array(fc.integer(), { maxLength: 4 }));
  fc.assert(
    fc.property(fc.array(fc.tuple(list, list)), (rows) => {
      const lists = [0, 1].map((k) => ({
        name: ["entry", "b"][k],
        unit: null,
        values: Float64Array.from(rows.flatMap((row) => row[k] ?? [])),
        lengths: rows.map((row) => row[k]?.length ?? null),
      }));
      const stored = [{ name: "row", unit: null, values: Float64Array.from(rows.keys()) }, ...lists];
      const { columns } = longForm(typedSheet("f", stored, {}), undefined);
      expect(columns.map(({ name }) => name)).toEqual(["row", "entry", "b", "entry_"]);
      const [row, a, b, entry] = columns.map(({ values }) => [...values]);
      expect([...new Set(row)]).toEqual([...rows.keys()]);
      for (const [k, long] of [a, b].entries()) {
        expect(long).toEqual(row.map((r, i) => rows[r][k]?.[entry[i] - 1] ?? Number.NaN));
        expect(long.filter(Number.isFinite)).toEqual([...lists[k].values]);
      }
    }),
    { seed: 1 },
  );
});

it("reads an archive's matrix as a row an entry", async () => {
  const folder = scratch();
  const matrix = { path: "m", unit: "m", array: { shape: [2, 3], data: Float64Array.of(1, 2, 3, 4, 5, 6) } };
  await writeArrays(`${folder}/one.h5`, [matrix], {});
  expect(stratahub(["convert", "one.h5", "one.csv"], folder).status).toBe(0);
  expect(fs.readFileSync(`${folder}/one.csv`, "utf8")).toBe(
    "axis_1,axis_2,m [m]\n1,1,1\n1,2,2\n1,3,3\n2,1,4\n2,2,5\n2,3,6\n",
  );
  await writeArrays(`${folder}/two.h5`, [matrix, { path: "v", array: { shape: [1], data: Float64Array.of(7) } }], {});
  expect(await read({ path: `${folder}/two.h5` })).toMatchObject({
    table: { v: [7] },
    warnings: [expect.stringContaining("/m was left out")],
  });
  expect((await read({ path: `${folder}/two.h5`, sheet: "m" })).table.m).toEqual([1, 2, 3, 4, 5, 6]);
});

it("inspects every data file of an archive", () => {
  for (const name of ["fossils.h5", "section.arrow", "results.json", "study.json"])
    expect(stratahub(["info", `test/fixtures/archives/format-1/${name}`])).toMatchObject({ status: 0, stderr: "" });
});

it("lists the steps of a study", () => {
  const folder = scratch({ "a.toml": 'steps.fossils = { op = "paleo.p3" }' });
  expect(stratahub(["info", "a.toml"], folder).stdout).toBe("Document of 1 field(s)\n  steps  fossils\n");
});
