import { expect, it } from "vitest";
import { run } from "../model/runs.ts";

it("counts the facies beyond a constant boundary among a cell's 24 neighbours", () => {
  const surrounded = { activation_range: [24, 24], viability_range: [24, 24] };
  const settler = (value) =>
    run("cap", {
      box: { boundary: { kind: "constant", value }, grid_size: [1, 1], phys_scale: 1 },
      time: { dt: 1, steps: 1 },
      initial_topography: -10,
      initial_ca: [[0]],
      facies: [surrounded, surrounded],
    }).state.ca.data[0];
  expect([0, 1, 2].map(settler)).toEqual([0, 1, 2]);
});
