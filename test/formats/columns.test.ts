import fs from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { readTable, writeTable } from "../../src/api/formats.ts";
import { scratch } from "../scratch.ts";

const core = { depth: Float64Array.of(0.5, 1.5), lithology: ["mud", "sand"] };

it.each(["csv", "arrow", "parquet", "h5"])("reads back a table written as %s into a new folder", async (ending) => {
  const file = path.join(scratch(), "new", `core.${ending}`);
  await writeTable(file, core, { depth: "m" });
  expect(await readTable(file)).toEqual({ table: core, units: { depth: "m" } });
  expect(fs.readdirSync(path.dirname(file))).toEqual([`core.${ending}`]);
});

it("refuses uneven columns, and keeps the earlier file", async () => {
  const file = path.join(scratch(), "core.csv");
  await writeTable(file, core);
  await expect(writeTable(file, { ...core, age: Float64Array.of(1) })).rejects.toThrow('has 1 rows, but "depth" has 2');
  expect((await readTable(file)).table).toEqual(core);
});
