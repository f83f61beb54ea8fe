import path from "node:path";
import { describe, expect, it } from "vitest";
import { call } from "../../src/operations/runtime/call.ts";

const read = (name, columns?) =>
  call(
    "table.read",
    { path: path.join(import.meta.dirname, "../fixtures/formats/pyarrow", name), columns },
    { warn() {} },
  );
const of = (...values) => Float64Array.from(values, (value) => value ?? Number.NaN);

const decimals = of(0.3, null, -1234.57);
const days = ["2020-02-29T00:00:00.000Z", null, "1900-01-01T00:00:00.000Z"];
const nanoseconds = ["2020-09-13T12:26:40.123456789Z", null, "1969-12-31T23:59:59.999999999Z"];
const text = ["é", null, "longer than twelve bytes"];

describe.each(["feather", "parquet"])("what pyarrow wrote as .%s", (ending) => {
  it("keeps the value of each column type", async () => {
    expect(await read(`types.${ending}`)).toEqual({
      table: {
        int8: of(-128, null, 127),
        uint32: of(0, null, 4294967295),
        uint64: ["0", null, "18446744073709551615"],
        float16: of(1.5, null, -2),
        null: of(null, null, null),
        decimal32: decimals,
        decimal64: decimals,
        decimal128: decimals,
        decimal256: decimals,
        whole_decimal: ["9007199254740993", null, "-1"],
        date32: days,
        date64: days,
        no_dates: [null, null, null],
        seconds: ["1970-01-01T00:00:00.000Z", null, "1969-12-31T23:59:59.000Z"],
        microseconds: ["1970-01-01T00:00:00.001Z", null, "1969-12-31T23:59:59.999999Z"],
        nanoseconds,
        coded_times: nanoseconds,
        duration: of(90, null, -1),
        time32: of(90000, null, 1000),
        time64: of(90, null, 1),
        large_string: text,
        string_view: text,
        binary: text,
        factor: text,
        json: ["1.50", null, '{"a": 1}'],
        uuid: ["00000000-0000-0000-0000-000000000001", null, "80000000-0000-0000-0000-000000000000"],
        depth: of(0.5, null, 2),
      },
      units: { duration: "s", time32: "ms", time64: "us", depth: "m" },
    });
  });

  it("gives a row for each entry of its lists", async () => {
    expect((await read(`lists.${ending}`)).table).toEqual({
      pairs: of(1, 2, 3, null),
      decimals: of(0.3, null, -1234.57, null),
      times: [null, null, "1970-01-01T00:00:00.000001Z", "1970-01-01T00:00:00.000002Z"],
      entry: of(1, 2, 1, 2),
    });
  });

  it("is refused for bytes that are not text", async () => {
    await expect(read(`unreadable.${ending}`)).rejects.toThrow('column "bytes" holds bytes that are not UTF-8');
  });

  it.each(["bytes", "hash", "struct", "map", "matrix", "forever"])(
    "is refused by name for the column %s",
    async (name) => {
      await expect(read(`unreadable.${ending}`, ["n", name.toUpperCase()])).rejects.toThrow(`column "${name}" holds`);
    },
  );

  it("gives the columns asked for, whatever the others hold", async () => {
    expect((await read(`unreadable.${ending}`, ["n"])).table).toEqual({ n: of(1, 2) });
  });
});

it("reads Parquet's decimals in integers and its 96-bit timestamps", async () => {
  expect((await read("older.parquet")).table).toEqual({ decimal32: decimals, decimal64: decimals, nanoseconds });
});

it("does not call an Arrow file damaged for a type that it cannot read", async () => {
  await expect(read("list-view.feather")).rejects.toThrow(/a type that cannot be read/);
});
