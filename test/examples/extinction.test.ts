import fs from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { call } from "../../src/operations/runtime/call.ts";
import { stratahub } from "../command.ts";
import { scratch } from "../scratch.ts";

it("shows a false step in the deepest section, which the control without niches lacks", async () => {
  const out = path.join(scratch(), "out");
  expect(stratahub(["run", "examples/extinction.toml", "--out", out]).status).toBe(0);
  expect(fs.existsSync(path.join(out, "extinction.png"))).toBe(true);
  const earlyLosses = async (step) => {
    const { table } = await call("table.read", { path: `${step}.ranges.arrow` }, { directory: out });
    return table.n.filter((n, row) => table.section[row] === 3 && n > 1 && table.h_ext[row] > table.ci_high[row] + 20)
      .length;
  };
  expect(await earlyLosses("record")).toBeGreaterThan(0);
  expect(await earlyLosses("control")).toBe(0);
});
