import path from "node:path";
import h5 from "h5wasm/node";
import { describe, expect, it } from "vitest";
import { inBaseUnit } from "../../src/base/index.ts";
import { call } from "../../src/operations/runtime/call.ts";
import { scratch } from "../scratch.ts";
import { readContent, readFile } from "./read-file.ts";

const of = (...values) => Float64Array.from(values);
const read = (name, file, options = {}) => call(name, { path: file, ...options }, { warn: () => {} });
const saved = (text) => path.join(scratch({ "a.csv": text }), "a.csv");
const model = (text, options) => read("adm.read", saved(text), options);
const species = async (text, options) =>
  Object.keys((await read("assemblage.read_abundances", saved(text), options)).abundances);
const DOWN = { ages: true, depths: true };

describe("the unit of a heading", () => {
  it.each([
    ...["Age (kcal BP)", "Age [kcal yr BP]", "age_calkyBP", "agekyr", "Age (k.y. B.P.)", "Age..k.y..B.P.."].map(
      (heading) => [heading, 1e-3],
    ),
    ...["Age (10^3 yr BP)", "Age [10³ yr BP]", "Age (103 yr)", "Age..10.3.yr.BP.", "Age (x1000 years)"].map(
      (heading) => [heading, 1e-3],
    ),
    ["age_thousands_of_years", 1e-3],
    ["Age (k yr BP)", 1e-3],
    ["Age (M years)", 1],
    ...["Age (millions of years ago)", "Age (10^6 yr)", "Age (m.y.)", "Age [Ma; GTS2020]"].map((name) => [name, 1]),
    ...["cal ybp", "Age [yr BP 1950]", "age_103_yr", "Age 106 yr"].map((heading) => [heading, 1e-6]),
  ])("%s is %d Myr, and is not negated again", async (heading, size) => {
    const { t, t_unit } = await model(`depth,${heading}\n1,10\n2,20`, DOWN);
    expect(t).toEqual(of(-20, -10));
    expect(inBaseUnit(`1 ${t_unit}`, "time", "t")).toBe(size);
  });

  it("is not the year after a factor that has no prefix", async () => {
    expect((await model("depth,Age (10^4 yr)\n1,10\n2,20", DOWN)).t_unit).toBeNull();
  });

  it.each([
    ["cm below seafloor", "length", 0.01],
    ["m b.s.f.", "length", 1],
    ["m/m.y.", "rate", 1],
    ["cm/k.y.", "rate", 10],
    ["cm/1000 yr", "rate", 10],
    ["kcal BP", "time", -0.001],
  ] as const)("%s converts", (unit, dimension, size) => {
    expect(inBaseUnit(`1 ${unit}`, dimension, "x")).toBe(size);
  });
});

describe("a model", () => {
  it.each([
    ["Bchron's dates", "id,ages,ageSds,position,thickness\na,10,3,1,1\nb,20,3,2,2\nc,30,4,5,2"],
    ["OxCal's summary", "name,z,from,to,median\na,1,12,8,10\nb,2,25,15,20\nc,5,35,25,30"],
    ["percentiles", "depth,Age_2.5,Age_50,Age_97.5\n1,8,10,12\n2,15,20,25\n5,25,30,35"],
    ["a speleothem's dates", "Distance from top (mm),238U (ppb),Corrected age\n1,100,10\n2,101,20\n5,102,30"],
    ["positions beside proxies", "age,position,Mg\n10,1,7\n20,2,2\n30,5,9"],
  ])("is one from %s", async (_, text) => {
    expect(await model(text, DOWN)).toMatchObject({ kind: "adm", t: of(-30, -20, -10), h: of(-5, -2, -1) });
  });

  it("may still be labelled z or transect", async () => {
    expect((await model("time,y,z,transect\n0,0,0,0\n1,1,2,3")).labels).toEqual(["y", "z", "transect"]);
    expect((await model("time,z,w\n0,0,0\n1,1,0")).labels).toEqual(["z", "w"]);
  });

  it("is read from columns with the names of bounds once they are listed", async () => {
    const text = "time,min,max\n0,0,0\n1,1,2";
    await expect(model(text)).rejects.toThrow(/"min", "max".*models in columns/);
    expect((await model(text, { columns: ["min", "max"] })).labels).toEqual(["min", "max"]);
  });
});

describe("species", () => {
  const TAXA = ["Aulina alba", "Borella minor"];
  const beside = (name) => `${name},${TAXA}\n7,12,5\n2,3,31\n9,40,2`;

  it.each(
    "Cor,Sc,X,Easting,Plot,Month,Replicate,Chronozone level,MIS,pH,Conductivity,Mg/Ca,C/N,P/B,Fe,TC,bSiO2,>63 µm,Size fraction,Aliquot,%Planktonic,Number of taxa,Fisher alpha,Locality,Traverses,Simpson,Exotic,Organic carbon".split(
      ",",
    ),
  )("do not include %s", async (name) => {
    expect(await species(beside(name))).toEqual(TAXA);
  });

  it("may have codes that look like symbols", async () => {
    expect(await species("Ca,Fe,Ph,To,x,Ab\n1,2,3,1,1,5\n4,0,6,1,0,2")).toHaveLength(6);
  });

  it("are in doubt beside their own percentages", async () => {
    const text = beside("Aulina alba %");
    await expect(species(text)).rejects.toThrow(/"Aulina alba %" may not be species.*sample_columns/);
    expect(await species(text, { sample_columns: ["Aulina alba %"] })).toEqual(TAXA);
  });

  it("in rows have no sample called Taxon no.", async () => {
    const file = saved("Species,Taxon no.,S1,S2\nAulina alba,1,12,3\nBorella minor,2,5,31");
    const { abundances } = await read("assemblage.read_abundances", file, { species_in_rows: true });
    expect(abundances).toEqual({ "Aulina alba": of(12, 3), "Borella minor": of(5, 31) });
  });
});

describe("a text file", () => {
  it.each(["Missing Value(s): -999", "Missing values are represented by the value -999", "Missing Values: (-999)"])(
    "declares its gaps as %s",
    async (line) => {
      expect((await readContent(`# ${line}\nage\tlevel\n1\t1.5\n2\t-999`)).table.level).toEqual([1.5, null]);
    },
  );

  it.each([
    ["a few lines", "Lake X data\nNOTE: PLEASE CITE\nColumn 1: Age (yr BP)\nColumn 2: level\n\n", "  "],
    ["pages", `Lake X\nMissing value: -99\n${"It was cored, and sampled in 1998.\n".repeat(300)}DATA:\n\n`, "\t"],
  ])("may describe itself in %s", async (_, text, gap) => {
    const { table } = await readContent(`${text}Age${gap}level\n1${gap}1.5\n2${gap}2.5\n3${gap}3.5`);
    expect(table).toEqual({ Age: [1, 2, 3], level: [1.5, 2.5, 3.5] });
  });
});

it("refuses a grid for a model or for abundances, whatever the options", async () => {
  const esri = "ncols 2\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 10\n1 2\n4 5\n";
  await expect(species(esri, { header: false })).rejects.toThrow(/platform.read_grid/);
  await expect(model(esri, { ...DOWN, time_column: "V1" })).rejects.toThrow(/platform.read_grid/);
});

describe("netCDF", () => {
  async function written(write) {
    await h5.ready;
    const name = path.join(scratch({}), "a.nc");
    const file = new h5.File(name, "w");
    write((name, data, shape?) => file.create_dataset({ name, data, shape }));
    file.close();
    return name;
  }

  it("has several missing values and a valid range, both in stored numbers", async () => {
    const file = await written((add) => {
      add("a", of(1, -8, -9)).create_attribute("missing_value", of(-8, -9));
      const packed = add("b", of(-1, 100, 101));
      packed.create_attribute("valid_range", of(0, 100));
      packed.create_attribute("scale_factor", 2);
      add("c", of(-1, 0, 7)).create_attribute("valid_min", 0);
    });
    expect((await readFile(file)).table).toEqual({ a: [1, null, null], b: [null, 200, null], c: [null, 0, 7] });
  });

  it("does not give a square grid's positions as species", async () => {
    const file = await written((add) => {
      const z = add("z", of(1, 2, 3, 4), [2, 2]);
      for (const [axis, name] of ["y", "x"].entries()) {
        add(name, of(0, 10)).make_scale(name);
        z.attach_scale(axis, `/${name}`);
      }
    });
    await expect(read("assemblage.read_abundances", file)).rejects.toThrow(/holds a grid.*platform.read_grid/);
  });
});
