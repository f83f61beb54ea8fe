import { readFileSync } from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { call } from "../../src/operations/runtime/call.ts";
import { stratahub } from "../command.ts";
import { scratch } from "../scratch.ts";

it("finds the reworked date, and the true age of the proxy's dip", async () => {
  const out = scratch();
  expect(stratahub(["run", "examples/lake.toml", "--out", out])).toMatchObject({ status: 0 });
  const tableOf = async (name) => (await call("table.read", { path: path.join(out, `${name}.arrow`) })).table;
  const dates = await tableOf("model.dates");
  expect(dates.id.filter((_, i) => dates.outlier[i])).toEqual(["lake-4"]);
  const { value, min, max } = await tableOf("in_time.samples");
  const dip = value.indexOf(Math.min(...value));
  expect([min[dip] < 8200, max[dip] > 8200, max[dip] - min[dip] < 700]).toEqual([true, true, true]);
  expect(readFileSync(path.join(out, "report.html"), "utf8").match(/<img /g)).toHaveLength(3);
});
