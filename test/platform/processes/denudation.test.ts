import { describe, expect, it } from "vitest";
import { createGrid } from "../../../src/platform/model/grid.ts";
import { calciumAtEquilibrium } from "../../../src/platform/processes/denudation/calcite.ts";
import { ratesByExposure } from "../../../src/platform/processes/denudation/rates.ts";
import { matrix, run } from "../model/runs.ts";

const rock = (erodibility, initial_sediment) => ({
  reactive_surface: 10,
  mass_density: 2730,
  infiltration_coefficient: 0,
  erodibility,
  initial_sediment,
  viability_range: [0, 24],
  activation_range: [24, 24],
});

/** What one step of 1 yr erodes from the middle of 5 × 5 cells of 100 m, and what the middle's neighbours receive. */
function erode(physics, ground, occupant) {
  const { model, state, budget } = run("with_denudation", {
    physics,
    box: { boundary: "reflected", grid_size: [5, 5], phys_scale: 100 },
    time: { dt: 1e-6, steps: 1 },
    initial_topography: matrix(5, 5, ground),
    initial_ca: matrix(5, 5, () => occupant),
    denudation: { kind: "physical_erosion" },
    facies: [rock(1000, 0), rock(3000, 1)],
  });
  const middle = (field) => {
    const record = new Float64Array(2);
    model.addTo(field, { x0: 2, y0: 2, nx: 1, ny: 1 }, record);
    return record[1];
  };
  return { eroded: middle("disintegration"), deposited: middle("deposition"), state, budget };
}

describe("physical erosion of a plane with a gradient of 1/8", () => {
  const plane = (i) => 100 - 12.5 * i;

  it("follows the automaton, ¾ of the gradient and degrees in CarboKitten's physics", () => {
    const degrees = (Math.atan(3 / 32) * 180) / Math.PI;
    expect(erode("carbokitten", plane, 1).eroded).toBeCloseTo(1e-3 * degrees ** (2 / 3), 14);
    expect(erode("carbokitten", plane, 1).deposited).toBe(0);
    expect(erode("carbokitten", plane, 0).eroded).toBe(0);
  });

  it("follows the exposed rock and the gradient, whichever way it dips, in the corrected physics", () => {
    for (const ground of [plane, (_, j) => plane(j)]) {
      const { eroded, deposited } = erode("corrected", ground, 0);
      expect(eroded).toBeCloseTo(3e-3 / 4, 14);
      expect(deposited).toBeCloseTo(3e-3 / 4, 14);
    }
  });
});

it("wears the mean of the uppermost rock, also where the top layer has just been filled and buried", () => {
  // By cell, layer and facies.
  const stacks = [
    [
      [0.1, 0.3],
      [1, 0],
    ],
    [
      [0, 0],
      [0.5, 0.5],
    ],
  ];
  const buffer = { amount: (cell, layer, f) => stacks[cell][layer][f] };
  const rates = new Float64Array(2);
  const grid = createGrid({ boundary: { kind: "periodic" }, nx: 2, ny: 1, dx: 100 });
  ratesByExposure(grid, [() => 10, () => 30], buffer, new Float64Array(grid.plane).fill(-1), rates);
  expect([...rates]).toEqual([expect.closeTo(25, 12), 20]);
});

describe("redistribution from a cell on a plateau's edge", () => {
  it("gives the sides √2 times what the corners get, in the corrected physics", () => {
    const ground = (i, j) => (i === 2 && j === 2 ? 20 : i === 1 && j === 2 ? 30 : 10);
    const height = erode("corrected", ground, 0).state.sediment_height.data;
    expect((height[3 * 5 + 2] - 1) / (height[3 * 5 + 3] - 1)).toBeCloseTo(Math.SQRT2, 9);
  });
});

describe("calcite's solubility at 20 °C under 10^−2.5 atm of CO₂", () => {
  it("comes from the tabulated constants and activities of 0.380 and 0.790 in the corrected physics", () => {
    // pK₁ 6.38, pK₂ 10.38, pK_C 8.45 and pK_H 1.41 (Plummer & Busenberg 1982), which are rounded to about 1 %.
    const tabulated = Math.cbrt(10 ** (-2.5 - 6.38 - 8.45 - 1.41 + 10.38) / (4 * 0.38 * 0.79 ** 2));
    expect(calciumAtEquilibrium(293, 10 ** -2.5, "corrected") / tabulated).toBeCloseTo(1, 1.7);
  });

  it("is about a third of that in CarboKitten's", () => {
    const [kept, corrected] = ["carbokitten", "corrected"].map((physics) => calciumAtEquilibrium(293, 0.003, physics));
    expect(kept / corrected).toBeCloseTo(1 / 3, 1);
  });
});
