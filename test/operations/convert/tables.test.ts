import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { call } from "../../../src/operations/runtime/call.ts";
import { scratch } from "../../scratch.ts";

const ENDINGS = ["csv", "arrow", "arrows", "parquet", "h5"];
const AWKWARD = [
  "=A1",
  "'=A1",
  "'",
  "007",
  "12",
  "1,5",
  "-3",
  "NA",
  "TRUE",
  "m",
  "a/b",
  ".",
  "# x",
  " é ",
  "a\nb",
  "x [m]",
];

const text = fc.oneof(fc.constantFrom(...AWKWARD), fc.string({ maxLength: 5 }));
const number = fc.oneof(fc.double(), fc.constantFrom(0, -0, Number.NaN, 1.234, 5e-324));

const tables = fc.integer({ min: 1, max: 12 }).chain((rows) => {
  const list = (entry) => fc.array(entry, { minLength: rows, maxLength: rows });
  const column = fc.oneof(
    list(number).map((values) => Float64Array.from(values)),
    list(fc.option(text)).filter((values) => values.some((entry) => entry !== null)),
    list(fc.option(fc.boolean())).filter((values) => values.some((entry) => entry !== null)),
  );
  const name = text.filter((given) => given.trim() !== "");
  const columns = fc.uniqueArray(fc.tuple(name, column, fc.constantFrom(null, "m", "m/Myr", "‰")), {
    minLength: 1,
    maxLength: 4,
    selector: ([given]) => given,
  });
  return columns.map((all) => ({
    table: Object.fromEntries(all.map(([given, values]) => [given, values])),
    units: Object.fromEntries(all.flatMap(([given, , unit]) => (unit ? [[given, unit]] : []))),
  }));
});

const tiePoints = fc
  .uniqueArray(fc.double({ min: -1e6, max: 1e6, noNaN: true }), {
    minLength: 2,
    maxLength: 5,
    comparator: "SameValueZero",
  })
  .map((values) => ({ t: Float64Array.from(values).sort(), h: Float64Array.from(values, Math.atan).sort() }));
const units = { t_unit: fc.constantFrom(null, "Myr"), l_unit: fc.constantFrom(null, "cm") };
const models = fc.oneof(
  fc.tuple(fc.record({ kind: fc.constantFrom("adm", "sac"), ...units }), tiePoints).map(([a, b]) => ({ ...a, ...b })),
  fc.integer({ min: 1, max: 3 }).chain((n) =>
    fc.record(
      {
        kind: fc.constant("multiadm"),
        members: fc.array(tiePoints, { minLength: n, maxLength: n }),
        labels: fc.array(text, { minLength: n, maxLength: n }),
        seed: fc.constantFrom(7, "7", "reef"),
        ...units,
      },
      { requiredKeys: ["kind", "members", "t_unit", "l_unit"] },
    ),
  ),
);

describe.each(ENDINGS)("a .%s file", (ending) => {
  it("keeps every bit, gap, name and unit of a table", async () => {
    const folder = scratch();
    const [first, second] = [path.join(folder, `a.${ending}`), path.join(folder, "b.arrow")];
    const property = fc.asyncProperty(tables, async (given) => {
      await call("table.write", { ...given, path: first });
      await call("table.convert_file", { path: first, to: second });
      const back = await call("table.read", { path: second });
      expect(back).toEqual(given);
      expect(Object.keys(back.table)).toEqual(Object.keys(given.table));
    });
    await fc.assert(property, { seed: 1, numRuns: ending === "csv" ? 200 : 40 });
  });

  it("keeps a model, a curve or an ensemble", async () => {
    const file = path.join(scratch(), `a.${ending}`);
    const property = fc.asyncProperty(models, async (x) => {
      await call("adm.write", { x, path: file });
      expect(await call("adm.read", { path: file })).toEqual(x);
    });
    await fc.assert(property, { seed: 1, numRuns: 40 });
  });

  it("keeps the sign of zero among many zeros, and the columns of a table without rows", async () => {
    const file = path.join(scratch(), `a.${ending}`);
    for (const table of [
      { a: new Float64Array(500).fill(-0, 250) },
      { a: new Float64Array(), b: new Float64Array() },
    ]) {
      await call("table.write", { table, path: file });
      expect((await call("table.read", { path: file })).table).toEqual(table);
    }
  });
});

it.each(["arrow", "parquet", "h5"])("refuses a .%s file that was cut short", async (ending) => {
  const file = path.join(scratch(), `a.${ending}`);
  await call("table.write", { table: { a: [1, 2] }, path: file });
  fs.truncateSync(file, fs.statSync(file).size - 20);
  await expect(call("table.read", { path: file })).rejects.toThrow(/cut short/);
});
