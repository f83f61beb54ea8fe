import fs from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { call } from "../../../src/operations/runtime/call.ts";
import { scratch } from "../../scratch.ts";

const of = (...values) => Float64Array.from(values);

async function read(content, operation = "table.read", options = {}) {
  const file = path.join(scratch(), "a.csv");
  fs.writeFileSync(file, content);
  const warnings: string[] = [];
  const result = await call(operation, { path: file, ...options }, { warn: (message) => warnings.push(message) });
  return { ...result, warnings };
}

it.each(["-,-", "-,", "–,—", "----,------"])("leaves out the row %s under the header, and says so", async (row) => {
  expect(await read(`a,b\n${row}\n0,1\n2,3\n`)).toEqual({
    table: { a: of(0, 2), b: of(1, 3) },
    units: {},
    warnings: [expect.stringContaining("row 2 has only dashes")],
  });
});

it("takes a long dash among units for no unit", async () => {
  expect(await read("a,b\nMyr,–\n0,1\n")).toEqual({ table: { a: of(0), b: of(1) }, units: { a: "Myr" }, warnings: [] });
});

it("makes no barren sample of a row of dashes", async () => {
  const { abundances } = await read("sample,a,b\n-,,\nx,1,2\n", "assemblage.read_abundances", { blank_as_zero: true });
  expect(abundances).toEqual({ a: of(1), b: of(2) });
});

it("keeps dashes that also stand further down, or among nothing but text", async () => {
  expect((await read("a,b\n-,-\n1,2\n-,3\n")).table).toEqual({ a: ["-", "1", "-"], b: ["-", "2", "3"] });
  expect((await read("a,b\n-,-\nx,y\n")).table).toEqual({ a: ["-", "x"], b: ["-", "y"] });
});
