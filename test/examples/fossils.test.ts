import path from "node:path";
import { expect, it } from "vitest";
import { call } from "../../src/operations/runtime/call.ts";
import { stratahub } from "../command.ts";
import { scratch } from "../scratch.ts";

it("runs the fossil study, and leaves as many fossils, as high, as StratPal's functions lead one to expect", async () => {
  const out = path.join(scratch(), "out");
  expect(stratahub(["run", "examples/fossils.toml", "--out", out]).status).toBe(0);
  const { h } = (await call("table.read", { path: "fossils.arrow" }, { directory: out })).table;
  // Integrated in R over 200,000 times: 1,042 fossils, at a mean height of 30.36 m with a standard deviation of 23.46 m.
  expect(Math.abs(h.length - 1042)).toBeLessThan(4 * Math.sqrt(1042));
  const mean = h.reduce((sum, height) => sum + height, 0) / h.length;
  expect(Math.abs(mean - 30.36)).toBeLessThan((4 * 23.46) / Math.sqrt(1042));
});
