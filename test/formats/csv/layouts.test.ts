import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readCsv } from "../../../src/formats/csv/read.ts";
import { call } from "../../../src/operations/runtime/call.ts";
import { scratch } from "../../scratch.ts";
import { readContent as read } from "../read-file.ts";

const tableOf = async (content, options = {}) => (await read(content, options)).table;

describe("missing values", () => {
  it.each([
    "# Missing Values: -999",
    "# Missing_Values:\t-999.0",
    "# Missing value = -99, -999",
    "Missing data are denoted by -999.",
    "# In the table, -999 indicates missing values",
    '/* DATA DESCRIPTION:\nComment:\t"u*/v; -999 = no data\n*/',
    `${'# Title:\t"Cores\n'.repeat(5)}# Missing Values: -999\n#`,
  ])("are declared by %j", async (line) => {
    expect(await tableOf(`${line}\nage\tlevel\n1\t-999.00\n2\t5\n`)).toEqual({ age: [1, 2], level: [null, 5] });
  });

  it("are declared as a word, or by an ESRI grid", async () => {
    expect(await tableOf("# Missing Values: nd\na,b\n1,nd\n2,5\n")).toEqual({ a: [1, 2], b: [null, 5] });
    const grid = "ncols 2\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 5\nNODATA_value 0\n0 1\n2 3\n";
    expect(await tableOf(grid)).toEqual({ V1: [null, 2], V2: [1, 3] });
  });

  it.each(["# Missing values: 2", "# Missing data: 1, 2"])(
    "are not declared by the count or years in %j",
    async (line) => {
      const { table, warnings } = await read(`${line}\na,b\n1,2\n`);
      expect(table).toEqual({ a: [1], b: [2] });
      expect(warnings.at(-1)).toContain("2 may be the code for a missing value");
    },
  );

  it("are asked for where a cell looks like one, and the answer works", async () => {
    const text = "a,b,c,d\n1,-999,n.d.,TRUE\n2,5,n.d.,?\n3,6,7,FALSE\n";
    expect((await read(text)).warnings).toEqual([
      expect.stringMatching(/-999 in column "b".*list it in missing/),
      expect.stringMatching(/row 2: column "c".*"n.d.".*list it in missing/),
      expect.stringMatching(/row 3: column "d".*"\?"/),
    ]);
    expect(await read(text, { missing: [-999, "n.d.", "?"] })).toEqual({
      table: { a: [1, 2, 3], b: [null, 5, 6], c: [null, null, 7], d: [true, null, false] },
      units: {},
      warnings: [],
    });
  });

  it("reach the readers of abundances and models", async () => {
    const folder = scratch({ "a.csv": "sample,A,B\nx,1,-9\ny,2,3\n", "b.csv": "t,h\n0,0\n1,99\n" });
    const { abundances } = await call("assemblage.read_abundances", {
      path: `${folder}/a.csv`,
      missing: -9,
      blank_as_zero: true,
    });
    expect([...abundances.B]).toEqual([0, 3]);
    await expect(call("adm.read", { path: `${folder}/b.csv`, missing: 99 })).rejects.toThrow(/row 3.*missing/);
  });
});

describe("a header", () => {
  it.each(
    Object.entries({
      "under titles of groups": "Where,,Taxa,\nid,depth,Aa,Bb",
      "with cells merged downwards": "id,depth,Taxa,\n,,Aa,Bb",
      "of three rows": "id,Core,,\n,depth,Taxa,\n,,Aa,Bb",
      "under a title that is repeated for each column": "id,depth,Taxa,Taxa\n,,Aa,Bb",
      "under another full row": "Label,Position,First,Second\nid,depth,Aa,Bb",
      "over units in brackets": "id,depth,Aa,Bb\n[],[m in core],[share],[share]",
      "over a labelled row of units": "id,depth,Aa,Bb\nUnits,cm,%,per gram",
      "over units with a word for the labels": "id,depth,Aa,Bb\nname,cm,%,%",
    }),
  )("is found %s", async (_, header) => {
    const table = { id: ["x", "y"], depth: [1, 4], Aa: [2, 5], Bb: [3, 6] };
    expect(await tableOf(`${header}\nx,1,2,3\ny,4,5,6\n`)).toEqual(table);
  });

  it("takes the titles of groups where they tell names apart", async () => {
    const table = await tableOf("depth,Mg,,Sr,\n,mean,sd,mean,sd\n1,2,3,4,5\n");
    expect(Object.keys(table)).toEqual(["depth", "Mg mean", "Mg sd", "Sr mean", "Sr sd"]);
  });

  it("is joined whole on request", async () => {
    const text = "Core 1\ndepth,age\ntop,median\n1,2\n";
    expect((await read(text)).warnings).toEqual([expect.stringContaining("header_rows")]);
    expect(await tableOf(text, { header_rows: 2 })).toEqual({ "depth top": [1], "age median": [2] });
  });

  it.each(["n.d.,n.d.", "bdl,<0.1", "x,x"])("does not take in a first row of %s", async (row) => {
    expect(await tableOf(`a,b\n${row}\n1,2\n`, { missing: row.split(",") })).toEqual({ a: [null, 1], b: [null, 2] });
    expect(Object.keys(await tableOf(`a,b\n${row}\n1,2\n`))).toEqual(["a", "b"]);
  });

  it("may have labels such as 5%, under sentences with a year", async () => {
    const text = "Shorelines\nAs they were measured in 2004 by us\nage 5% 95%\n1 2 3\n4 5 6\n";
    expect(await tableOf(text)).toEqual({ age: [1, 4], "5%": [2, 5], "95%": [3, 6] });
  });

  it("keeps its spaces between tabs that leave columns empty", async () => {
    expect(await tableOf(`age one\t\tb\t\t\n${"1\t\t2\t\t\n".repeat(9)}`)).toEqual({
      "age one": Array(9).fill(1),
      b: Array(9).fill(2),
    });
  });
});

describe("a column that was not asked for", () => {
  it("may share its name, and namesakes can be asked for as the refusal says", async () => {
    const text = "a,b [m],b [m]\n1,2,3\n";
    expect(await tableOf(text, { columns: ["a"] })).toEqual({ a: [1] });
    for (const columns of [null, ["B"], ["b [m]"]])
      await expect(read(text, { columns })).rejects.toThrow('"b #1" or "b #2"');
    expect(await read(text, { columns: ["b #2"] })).toMatchObject({ table: { "b #2": [3] }, units: { "b #2": "m" } });
  });

  it("may lack a name", async () => {
    const text = "a\tb\t\n1\t2\tbroken\n3\t4\t\n5\t6\t\n";
    await expect(read(text)).rejects.toThrow('where this one is "V3"');
    expect(await tableOf(text, { columns: ["a", "V3"] })).toEqual({ a: [1, 3, 5], V3: ["broken", null, null] });
  });
});

describe("the end of a table", () => {
  it.each([
    "a,b\n1,2\n3,4\nSource: Smith, J., 2004",
    "a,b\n1,2\n3,4\nSource: Smith, and others",
    "a;b\n1;2\n3;4\n;\nMeasured twice;\n* dry;",
    "a b\n1 2\n3 4\n\nAll as measured in 2004",
  ])("may have a note, as in %j", async (text) => {
    expect(await read(text)).toMatchObject({
      table: { a: [1, 3], b: [2, 4] },
      warnings: [expect.stringContaining("a note")],
    });
  });

  it("is no note if it could be a sample, or data follows", async () => {
    expect(await tableOf("id,n\nx,1\ncore top,\n")).toEqual({ id: ["x", "core top"], n: [1, null] });
    expect((await tableOf("a,b\n1,2\nhiatus,\n3,4\n")).a).toEqual(["1", "hiatus", "3"]);
    expect((await tableOf("a,b\n1,2\nhiatus,\n", { last_row: 3 })).a).toEqual(["1", "hiatus"]);
    await expect(read("id,n\nx,1\ny")).rejects.toThrow("has 1 cell");
  });

  it("is asked for where another table follows", async () => {
    const text = "a b\n1 2\n3 4\n5 6\n\nThe second table\nc d e\n7 8 9\n";
    await expect(read(text)).rejects.toThrow(/row 6.*skip or last_row/);
    expect(await tableOf(text, { last_row: 5 })).toEqual({ a: [1, 3, 5], b: [2, 4, 6] });
    expect(await tableOf(text, { skip: 6 })).toEqual({ c: [7], d: [8], e: [9] });
  });
});

it("warns of a leading zero among numbers, but not among labels", async () => {
  expect((await read("id,n\n007,12\n010,05\n100,7\n")).warnings).toEqual([
    expect.stringMatching(/row 3: column "n".*"05"/),
  ]);
});

it("reads Fortran's exponents, but not labels like them", async () => {
  expect(await tableOf("a,b\n-0.167D-01,1D2\n")).toEqual({ a: [-0.0167], b: ["1D2"] });
});

it("loses and changes no number between a preamble and a note", () => {
  const cell = fc.option(fc.integer({ min: -99, max: 99 }));
  const rows = fc.array(fc.tuple(fc.nat(), cell, cell), { minLength: 2 });
  const property = fc.property(rows, fc.constantFrom(",", ";", "\t", " "), (entries, separator) => {
    const lines = [["a", "b", "c"], ...entries].map((row) => row.map((entry) => entry ?? -999).join(separator));
    const text = ["# Missing Values: -999", ...lines, "", "Source: our own work"].join("\n");
    expect(readCsv("a.csv", Buffer.from(text)).columns.map(({ values }) => [...values])).toEqual(
      [0, 1, 2].map((i) => entries.map((row) => row[i] ?? Number.NaN)),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});
