import fs from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { call } from "../../src/operations/runtime/call.ts";
import { ROOT, stratahub } from "../command.ts";
import { scratch } from "../scratch.ts";

it("finds that intervals hold a steady section, and miss a platform's hiatuses", async () => {
  const study = fs
    .readFileSync(path.join(ROOT, "examples/dating_methods.toml"), "utf8")
    .replace(/replicates = \d+/, "replicates = 1")
    .replace(/"dated\.x" = \[[^\]]*\]/, '"dated.x" = [{ ref = "steady" }, { ref = "platform.1" }]')
    .replace(/ {2}\[0, 379, .*\n/, "");
  const data = "data/scenario_a_adm.csv";
  const folder = scratch({ "s.toml": study, [data]: fs.readFileSync(path.join(ROOT, "examples", data)) });
  expect(stratahub(["run", "s.toml", "--out", "out", "--threads", "1"], folder)).toMatchObject({
    status: 0,
    stderr: "",
  });
  const { table } = await call("table.read", { path: path.join(folder, "out/scores.arrow") });

  expect([...table["count.n.1"]]).toEqual([5, 10, 5, 10]);
  const [bacon, bchron, clam] = ["bacon", "bchron", "clam"].map((name) => table[`${name}.coverage_mean`]);
  expect(Math.min(bacon[1], bchron[1])).toBeGreaterThan(0.9);
  expect(Math.max(bacon[3], bchron[3])).toBeLessThan(0.9);
  expect(Math.min(bacon[3], bchron[3]) - clam[3]).toBeGreaterThan(0.1);
  expect(table["bacon.mae_mean"][2] / table["bacon.mae_mean"][3]).toBeGreaterThan(1.5);
  expect(fs.readdirSync(path.join(folder, "out"))).toContain("platform_coverage.svg");
});
