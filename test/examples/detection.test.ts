import fs from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { call } from "../../src/operations/runtime/call.ts";
import { ROOT, stratahub } from "../command.ts";
import { scratch } from "../scratch.ts";

it("finds, on the corners of the grid, what Belanger & Bapst found", async () => {
  const study = fs
    .readFileSync(path.join(ROOT, "examples/detection.toml"), "utf8")
    .replace("replicates = 100", "replicates = 30")
    .replace(/\[0\.02, .*/, "[0.05, 0.4]")
    .replace(/\[0\.1, .*/, "[0.25, 2]");
  const folder = scratch({
    "s.toml": study,
    "data/gulf_of_alaska.csv": fs.readFileSync(path.join(ROOT, "examples/data/gulf_of_alaska.csv")),
  });
  expect(stratahub(["run", "s.toml", "--out", "out"], folder)).toMatchObject({ status: 0, stderr: "" });
  const read = async (name) => (await call("table.read", { path: path.join(folder, `out/${name}.arrow`) })).table;
  const [unmixed, mixed] = [await read("unmixed"), await read("mixed")];

  const [smallBrief, smallLong, largeBrief, largeLong] = unmixed["score.detected_mean"];
  expect(Math.min(smallLong, largeBrief) - smallBrief).toBeGreaterThan(0.3);
  expect(largeBrief - mixed["score.detected_mean"][2]).toBeGreaterThan(0.3);
  expect([largeLong, mixed["score.detected_mean"][3]]).toEqual([1, 1]);
  // The true peak is −0.5 + 0.4 × 3.805 = 1.02.
  expect(unmixed["score.max_score_mean"][2]).toBeLessThan(0.5);
  expect(fs.readdirSync(path.join(folder, "out"))).toEqual(
    expect.arrayContaining(["mixed_map.svg", "unmixed_map.svg"]),
  );
});
