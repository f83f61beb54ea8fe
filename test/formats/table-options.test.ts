import path from "node:path";
import { expect, it } from "vitest";
import { call } from "../../src/operations/runtime/call.ts";
import { scratch } from "../scratch.ts";

const read = (name, text, options = {}) =>
  call(name, { path: path.join(scratch({ "a.csv": text }), "a.csv"), ...options });
const of = (...values) => Float64Array.from(values);
const CORE = "Depth [m],Age [ka]\n0,0\n2,10\n3,30\n";

it("turns ages and depths into a model, oldest first", async () => {
  expect(await read("adm.read", CORE, { ages: true, depths: true })).toMatchObject({
    t: of(-30, -10, 0),
    h: of(-3, -2, 0),
    t_unit: "ka",
  });
  await expect(read("adm.read", CORE)).rejects.toThrow(/Set ages to true/);
  await expect(read("adm.read", CORE, { ages: true })).rejects.toThrow(/row 3.*set depths to true/);
});

it("turns the ages of a sea-level curve into times", async () => {
  expect(await read("table.read", "BP [ka],level\n0,1\n20,-120\n", { ages: true, time_column: "bp" })).toEqual({
    table: { time: of(-20, 0), level: of(-120, 1) },
    units: { time: "ka" },
  });
});

it("reads an ensemble from a long table, or one member of it", async () => {
  const text = "member,t,h\n1,0,0\n1,1,2\n2,0,0\n2,2,1\n2,3,5\n";
  const second = { t: of(0, 2, 3), h: of(0, 1, 5) };
  expect((await read("adm.read", text)).members).toEqual([{ t: of(0, 1), h: of(0, 2) }, second]);
  expect(await read("adm.read", text, { columns: [2] })).toMatchObject({ kind: "adm", ...second });
});

it("reads a model beside a column of remarks", async () => {
  expect(await read("adm.read", "t,h,remark\n0,0,base\n1,2,\n")).toMatchObject({ kind: "adm", h: of(0, 2) });
});

it("takes no decimal mark from a label", async () => {
  expect((await read("table.read", 'x,bed\n1.234,top\n2,"1,5"\n3,base\n')).table.x).toEqual(of(1.234, 2, 3));
});

it("reads species in rows, once told so", async () => {
  const text = "species,1,2\ndepth [m],0.5,1.5\nBolivina,3,0\nUvigerina,1,7\n";
  expect(await read("assemblage.read_abundances", text, { species_in_rows: true })).toEqual({
    columns_read: { used: { species: "taxon", 1: "sample", 2: "sample" }, left: {} },
    abundances: { Bolivina: of(3, 0), Uvigerina: of(1, 7) },
    samples: { sample: ["1", "2"], depth: of(0.5, 1.5) },
    units: { depth: "m" },
  });
  await expect(read("assemblage.read_abundances", "taxon,a,b\nBolivina,3,0\n")).rejects.toThrow(/species_in_rows/);
});

it("keeps a blank count as unknown, once told so", async () => {
  const { abundances } = await read("assemblage.read_abundances", "a,b\n1,\n2,3\n", { blank_as_unknown: true });
  expect(abundances.b).toEqual(of(Number.NaN, 3));
});
