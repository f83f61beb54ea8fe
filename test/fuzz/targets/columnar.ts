import { call } from "../../../src/operations/runtime/call.ts";
import { fixture, readTable as read, type Target } from "../harness/target.ts";

const rows = Array.from({ length: 200 }, (_, i) => i);
const table = {
  t: rows.map((i) => i / 7),
  h: rows.map((i) => (i % 9 ? Math.sin(i) : null)),
  zone: rows.map((i) => `zone ${i % 5}`),
  kept: rows.map((i) => i % 3 === 0),
};

const ours = ["arrow", "arrows", "parquet"].map((ending) => ({
  name: `ours.${ending}`,
  write: (path: string) => call("table.write", { path, table, units: { t: "Myr", h: "m" } }),
  read,
  mostMisread: 0,
}));

/** With no checksum of ours, damage reaches every other check. */
const others = [
  ...[
    "table-1.arrow",
    "table-1.arrows",
    "table-1.parquet",
    "sweep-1.arrow",
    "polars-lz4.feather",
    "polars-zstd.feather",
  ],
  ...["snappy", "gzip", "brotli", "zstd", "lz4"].map((codec) => `polars-${codec}.parquet`),
  ...["types.feather", "lists.feather", "deltas.arrows"].map((name) => `pyarrow/${name}`),
  ...["types", "lists", "older", "encodings"].map((name) => `pyarrow/${name}.parquet`),
  "damaged/good.parquet",
].map((name) => ({ name: name.replace("/", "-"), write: fixture(`formats/${name}`), read }));

export default [...ours, ...others] satisfies Target[];
