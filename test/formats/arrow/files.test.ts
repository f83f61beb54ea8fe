import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { call } from "../../../src/operations/runtime/call.ts";
import { scratch } from "../../scratch.ts";

const table = { height: Float64Array.of(0.1, Number.NaN), label: ["é", null], kept: [null, true] };
const hasNanoarrow = spawnSync("Rscript", ["-e", "library(nanoarrow)"]).status === 0;

async function written() {
  const file = path.join(scratch(), "a.arrow");
  await call("table.write", { table, path: file, units: { height: "m" } });
  return file;
}

it("reads back values, gaps and units", async () => {
  expect(await call("table.read", { path: await written() })).toEqual({ table, units: { height: "m" } });
});

it("keeps the columns of a table without rows", async () => {
  const file = path.join(scratch(), "a.arrow");
  await call("table.write", { table: { a: [] }, path: file });
  expect(await call("table.read", { path: file })).toEqual({ table: { a: new Float64Array() }, units: {} });
});

it("refuses a file that was cut short", async () => {
  const file = await written();
  fs.truncateSync(file, 300);
  await expect(call("table.read", { path: file })).rejects.toThrow(/cut short/);
});

it.runIf(hasNanoarrow || process.env.CI)("writes what R's nanoarrow reads", async () => {
  // nanoarrow reads streams, and an IPC file holds one after its first 8 bytes.
  const script = `f <- commandArgs(TRUE); s <- nanoarrow::read_nanoarrow(readBin(f, "raw", file.size(f))[-(1:8)])
    m <- s$get_schema(); d <- as.data.frame(s)
    cat(m$metadata$format_version, m$children$height$metadata$unit, d$height, utf8ToInt(d$label[1]), d$label[2], d$kept)`;
  const output = execFileSync("Rscript", ["-e", script, await written()], { encoding: "utf8" });
  expect(output).toBe("1 m 0.1 NA 233 NA NA TRUE");
});
