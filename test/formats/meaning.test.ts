import path from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseHeading } from "../../src/formats/csv/heading.ts";
import { meaningOf } from "../../src/formats/meaning/index.ts";
import { call } from "../../src/operations/runtime/call.ts";
import { scratch } from "../scratch.ts";

const of = (...values) => Float64Array.from(values);
const read = (name, text, options = {}, warn = () => {}) =>
  call(name, { path: path.join(scratch({ "a.csv": text }), "a.csv"), ...options }, { warn });
const model = (text, options, warn) => read("adm.read", text, options, warn);
const counts = (text, options, warn) => read("assemblage.read_abundances", text, options, warn);

/** Does what each refusal says first, `name = "value"` or `Set name to true`, until the file is read. */
async function advised(reader, text, options = {}) {
  try {
    return await reader(text, options);
  } catch (error) {
    const steps = [...error.message.matchAll(/(\w+) = "([^"]+)"|(?:Set|and) (\w+) to true/g)];
    const more = Object.fromEntries(steps.map(([, name, value, flag]) => (flag ? [flag, true] : [name, value])));
    if (Object.keys(more).every((name) => name in options)) throw error;
    return advised(reader, text, { ...options, ...more });
  }
}

it.each([
  ["Age (cal yr BP)", "age", "yr BP"],
  ["age_ka", "age", "ka"],
  ["Age..cal.ka.B.P..", "age", "ka BP"],
  ["calBP", "age", "yr BP"],
  ["14C age", "radiocarbon age", "14C yr BP"],
  ["ageolder", "bound", null],
  ["min95%", "bound", null],
  ["X97.5.", "bound", null],
  ["Age e [±]", "error", "±"],
  ["depth_cm", "depth", "cm"],
  ["Top Depth CSF-A (m)", "depth", "m"],
  ["Water depth (m)", "place", "m"],
  ["Unnamed: 0", "row number", null],
  ["CaCO3 [%]", "measurement", "%"],
  ...["Ach min", "Dry oct", "Jm+Bp", "Other ID", "N. pachyderma", "2km"].map((name) => [name, null, null]),
])("takes %s for: %s", (heading, role, unit) => {
  expect(meaningOf({ ...parseHeading(heading), heading, values: of(7) })).toMatchObject({ role, unit });
});

describe("a model", () => {
  const DOWN = { ages: true, depths: true };
  const CORE = { kind: "adm", t: of(-30, -20, -10), h: of(-5, -2, -1) };
  const COLUMNS = {
    Leg: [77, 77, 77],
    Sample: [1, 2, 3],
    "Unnamed: 0": [0, 1, 2],
    error: [1, 2, 3],
    "Age min [ka]": [9, 18, 27],
    "Depth top": [0.5, 1.5, 4.5],
    "14C age": [9, 17, 26],
    "Ba/Al": [0.1, 0.2, 0.4],
    "Sed rate [cm/ka]": [3, 2, 1],
    remark: ["a", "b", "c"],
  };

  it("is the same beside any other columns, in any order", async () => {
    const all = { ...COLUMNS, depth_cm: [1, 2, 5], "Age (cal ka BP)": [10, 20, 30] };
    const orders = fc.shuffledSubarray(Object.keys(all), { minLength: 8 });
    const holdsBoth = (names) => names.includes("depth_cm") && names.includes("Age (cal ka BP)");
    const property = fc.asyncProperty(orders.filter(holdsBoth), async (names) => {
      const rows = [0, 1, 2].map((row) => names.map((name) => all[name][row]));
      const result = await model([names, ...rows].join("\n"), DOWN);
      expect(result).toMatchObject({ ...CORE, t_unit: "ka", l_unit: "cm" });
      expect(result.columns_read.used).toEqual({ "Age (cal ka BP)": "age", depth_cm: "depth" });
      expect(Object.keys(result.columns_read.left)).toHaveLength(names.length - 2);
    });
    await fc.assert(property, { seed: 1, numRuns: 25 });
  });

  it.each([
    ["Bacon's summary", "depth,min,max,median,mean\n1,8,12,10,11\n2,15,25,20,21\n5,25,35,30,31"],
    ["clam's", "depth,min95%,max95%,best,acc.rate\n1,8,12,10,1\n2,15,25,20,2\n5,25,35,30,3"],
    ["two depth scales", "mbsf,mcd,age\n1,1,10\n2,3,20\n5,7,30"],
    ["percentiles", "depth,age_50,age_5,age_95\n1,10,8,12\n2,20,15,25\n5,30,25,35"],
    ["a row of totals", "bed,depth,age\na,1,10\nb,2,20\nc,5,30\nTotal,8,60"],
    ["a total under the depths", "depth;age\n1,0;10\n2,0;20\n5,0;30\nTotal;60"],
    ["an undated row", "depth,age\n0,\n1,10\n2,20\n5,30"],
    ["calendar years", "depth,year\n1,-10\n2,-20\n5,-30"],
    ["ages that are called time", "time [ka BP],depth\n10,1\n20,2\n30,5"],
    ["a repeated name that is not used", "depth,age,d18O,d18O\n1,10,3,4\n2,20,2,1\n5,30,3,3"],
  ])("is read by following the advice on %s", async (_, text) => {
    expect(await advised(model, text)).toMatchObject(CORE);
  });

  it("takes times beside depths as they stand, and warns", async () => {
    const warnings = [];
    const read = await model("time,depth\n0,0\n1,10", {}, (message) => warnings.push(message));
    expect(read).toMatchObject({ t: of(0, 1), h: of(0, 10) });
    expect(warnings).toEqual([expect.stringContaining('"depth" seems to hold depths')]);
  });

  it("names the file's columns in a refusal", async () => {
    await expect(model("z,median,mean\n1,1,1\n2,2,2", DOWN)).rejects.toThrow(/"median", "mean".*time_column/);
    await expect(model("depth,Age cal\n1,10\n2,30\n3,20", DOWN)).rejects.toThrow(/"Age cal" goes from 20 to 30/);
    await expect(model("depth,14C age\n1,10\n2,30", DOWN)).rejects.toThrow(/"14C age".*time_column/);
  });

  it("keeps models whose labels are words of the vocabulary", async () => {
    const { labels } = await model("Unnamed: 0,t,Site,site 2,top [m],P5\n0,0,7,0,0,0\n1,1,7,0,2,3");
    expect(labels).toEqual(["site 2", "top", "P5"]);
    expect((await model("time,top,middle,base\n0,0,0,0\n1,1,2,3")).labels).toEqual(["top", "middle", "base"]);
    for (const name of ["thickness", "elevation", "section"])
      expect((await model(`t,${name}\n0,0\n1,4`)).h).toEqual(of(0, 4));
  });

  const ENSEMBLE = {
    kind: "multiadm",
    members: [
      { t: CORE.t, h: CORE.h },
      { t: of(-33, -22, -11), h: CORE.h },
    ],
  };
  it.each([
    ["depth,V1,V2\n1,10,11\n2,20,22\n5,30,33", {}],
    ["depth,median,age.1,age.2\n1,10,10,11\n2,21,20,22\n5,31,30,33", {}],
    ['"","X1","X2"\n"1.0",10,11\n"2.0",20,22\n"5.0",30,33', { height_column: "row_name" }],
    ["1,10,11\n2,20,22\n5,30,33", { height_column: "V1" }],
    ["V1,V2\n10,11\n20,22\n30,33", { positions: [1, 2, 5] }],
    ["1,2,5\n10,20,30\n11,22,33", { members_in_rows: true }],
    ['"","V1","V2","V3"\n"1",10,20,30\n"2",11,22,33', { members_in_rows: true, positions: [1, 2, 5] }],
    ["iteration,depth,age\n1,1,10\n1,2,20\n1,5,30\n2,1,11\n2,2,22\n2,5,33", {}],
  ])("is an ensemble in %j", async (text, options) => {
    expect(await model(text, { ...DOWN, ...options })).toMatchObject(ENSEMBLE);
    if (Object.keys(options).length > 0) await expect(model(text, DOWN)).rejects.toThrow(Object.keys(options)[0]);
  });

  it("is taken by other operations as it is read", async () => {
    const x = await model("depth [mbsf],age [cal ky BP],error\n1,10,1\n2,20,1\n5,30,1", DOWN);
    expect(await call("adm.get_total_duration", { x })).toBe(20);
    expect((await call("grains.rule_book_from_adm", { adm: x })).kind).toBe("rule_book");
  });
});

describe("abundances", () => {
  const TWO = { "Aulina alba": of(12, 3, 40), "Borella minor": of(5, 31, 2) };
  const beside = (heading, ...cells) =>
    [`Aulina alba,Borella minor,${heading}`, `12,5,${cells[0]}`, `3,31,${cells[1]}`, `40,2,${cells[2]}`].join("\n");

  it.each([
    ["Leg", 77, 77, 78],
    ["CaCO3 [%]", 30, 20, 50],
    ["Pollen sum", 17, 34, 42],
    ["Specimens counted", 300, 300, 310],
    ["Aulina (sum of forms)", 12, 3, 40],
    ["Comments", "", "", ""],
    ["Preservation", "P", "G", "P"],
  ])("leave %s to the samples", async (heading, ...cells) => {
    const { abundances, columns_read } = await counts(beside(heading, ...cells), { blank_as_zero: true });
    expect(abundances).toEqual(TWO);
    expect(Object.keys(columns_read.left)).toHaveLength(1);
  });

  it.each([
    ["Alle", 17, 34, 42],
    ["Fahrt", 412, 412, 412],
    ["Aulina alba + Cerina lata", 13, 3, 45],
    ["Humus [%]", 30, 20, 50],
  ])("ask about %s", async (heading, ...cells) => {
    const { name } = parseHeading(heading);
    await expect(counts(beside(heading, ...cells))).rejects.toThrow(`"${name}" may not be species`);
    expect((await counts(beside(heading, ...cells), { sample_columns: [name] })).abundances).toEqual(TWO);
  });

  it("leave an unmarked sum of a taxon's forms, and a count beside shares", async () => {
    const sum = await counts("Aulina left,Aulina right,Aulina,Cerina\n12,5,17,1\n3,31,34,9\n40,2,42,4");
    expect(sum.columns_read.left).toEqual({ Aulina: "total" });
    expect((await counts("Aulina,Borella,Anzahl\n20.5,79.5,352\n8,92,410")).columns_read.left).toEqual({
      Anzahl: "count",
    });
  });

  it.each([
    ["a repeated taxon", "Aulina alba,Borella minor,Aulina alba\n10,5,2\n3,31,0\n39,2,1"],
    ["a row of totals", "sample,Aulina alba,Borella minor\na,12,5\nb,3,31\nc,40,2\nTotal,55,38"],
    ["taxa in rows", "code,name,group,k1,k2,k3,Total\nAa,Aulina alba,TRSH,12,3,40,55\nBm,Borella minor,UPHE,5,31,2,38"],
    ["a repeated row", "taxon,a,b,c\nAulina alba,10,3,39\nBorella minor,5,31,2\nAulina alba,2,0,1"],
    [
      "long form",
      "id,depth,taxon,n\n1,4,Aulina alba,12\n2,4,Borella minor,5\n3,8,Borella minor,31\n4,8,Aulina alba,3\n" +
        "5,9,Aulina alba,39\n6,9,Borella minor,2\n7,9,Aulina alba,1",
    ],
  ])("are read by following the advice on %s", async (_, text) => {
    expect((await advised(counts, text)).abundances).toEqual(TWO);
  });

  it("ask about a sum that stands in for its forms in some samples, and warn of shares above 100 %", async () => {
    const text = "Aulina s [%],Aulina d [%],Aulina [%],Cerina [%]\n10,10.1,20,80\n30,5,35,65\n1,8,9,91\n0,0,50,50";
    await expect(counts(text)).rejects.toThrow(/some samples have "Aulina", but none of the parts/);
    const { abundances } = await counts(text, { sample_columns: ["Aulina s", "Aulina d"] });
    expect(Object.keys(abundances)).toEqual(["Aulina", "Cerina"]);
    const warnings = [];
    await counts("a [%],b [%],c [%]\n60,40,30\n50,50,20", {}, (warning) => warnings.push(warning));
    expect(warnings).toEqual([expect.stringContaining("over 103 %")]);
  });

  it("take one unit where the taxa have two", async () => {
    const { abundances } = await advised(counts, "a [#],b [#],a [%],b [%]\n1,3,25,75\n2,2,50,50");
    expect(Object.values(abundances)).toEqual([of(1, 2), of(3, 2)]);
  });

  it("count a taxon without a row as absent", async () => {
    const text = "sample,depth,taxon,count\nk1,4,a,12\nk1,4,b,5\nk2,18,a,3";
    expect(await advised(counts, text)).toMatchObject({
      abundances: { a: of(12, 3), b: of(5, 0) },
      samples: { sample: ["k1", "k2"], depth: of(4, 18) },
    });
  });

  it("take letters only with a number for each", async () => {
    const text = "Sample,Type,Aulina alba,Borella minor\nk0,X,R,\nk1,X,,C\nk2,X,A,2";
    await expect(counts(text, { blank_as_zero: true })).rejects.toThrow(/"R", "A", "C" in .* codes/);
    await expect(counts(text, { blank_as_zero: true, codes: { R: 1, A: 30 } })).rejects.toThrow(
      /"C" in "Borella minor"/,
    );
    const { abundances } = await counts(text, { blank_as_zero: true, codes: { R: 1, C: 10, A: 30 } });
    expect(abundances).toEqual({ "Aulina alba": of(1, 0, 30), "Borella minor": of(0, 10, 2) });
    const turned = await counts("taxon,k1,k2\na,R,C\nb,C,3", { species_in_rows: true, codes: { R: 1, C: 10 } });
    expect(turned.abundances).toEqual({ a: of(1, 10), b: of(10, 3) });
  });
});

it("gives negated ages a unit of time", async () => {
  expect(await read("table.read", "Depth_cm,Age (cal yr BP)\n1,10\n2,20", { ages: true, depths: true })).toEqual({
    table: { height: of(-2, -1), time: of(-20, -10) },
    units: { height: "cm", time: "yr" },
  });
});
