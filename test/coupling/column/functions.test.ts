import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { functionsOf } from "../../../src/coupling/column/functions.ts";
import { NO_TOLERANCES } from "../../../src/coupling/column/index.ts";
import { applyNiche, applyTaphonomy, boundedNiche, discreteNiche, evaluate } from "../../../src/paleo/index.ts";
import { historyOf, NAMES, pile } from "./history.ts";

const column = (history) => functionsOf(historyOf(history), NAMES, NO_TOLERANCES);

describe("a column that gains 2 m of reef and 4 m of muddy rock, loses 3 m while dry, and gains 2 m of reef", () => {
  const core = column({
    thickness: [0, 2, 6, 3, 5],
    depth: [10, 8, 0, -4, 6],
    laid: [
      [0, 2, 1, 0, 2],
      [0, 0, 3, 0, 0],
    ],
    left: [
      [0, 2, 0.25, 0, 2],
      [0, 0, 0.75, 0, 0],
    ],
  });

  it("has the model of what survives", () => {
    expect([...core.adm.h]).toEqual([0, 2, 3, 3, 5]);
  });

  it("gives the depth at which the rock formed, not that of its eroded top, and steps at the hiatus", () => {
    expect(evaluate(core.water_depth_in_height, [0, 1, 2, 2.5, 3, 4, 5])).toEqual([10, 9, 8, 7.5, -4, -5, -6]);
    expect(evaluate(core.water_depth_in_height, [3 - 1e-9])[0]).toBeCloseTo(7, 8);
  });

  it("gives the depth at every time, recorded or not", () => {
    expect(evaluate(core.water_depth_in_time, [0, 1.5, 2.5, 4])).toEqual([10, 4, -2, 6]);
  });

  it("gives a contact to the bed above, and the top to the last bed", () => {
    const facies = evaluate(core.facies_in_height, [-1e-12, 0, 2 - 1e-12, 2, 3, 5, 5 + 1e-12]);
    expect(facies).toEqual(["none", "reef", "reef", "mud", "reef", "reef", "none"]);
    expect(evaluate(core.facies_shares_in_height.mud, [1, 2, 3, 6])).toEqual([0, 0.75, 0, 0]);
  });

  it("has a facies while sediment that is later eroded forms, and none while nothing does", () => {
    expect(evaluate(core.facies_in_time, [0, 1, 1.99, 2, 3, 4, 4.1]).join(" ")).toBe(
      "reef mud mud none reef reef none",
    );
    expect(evaluate(core.facies_shares_in_time.reef, [0.5, 1.5, 2.5])).toEqual([1, 0.25, 0]);
  });

  it("serves as gradient and as taphonomic condition", () => {
    const heights = [0.5, 2.5, 3.5, 4.5];
    const shallow = boundedNiche({ g_min: 0, g_max: 8 });
    expect([...applyNiche(heights, shallow, core.water_depth_in_height, { seed: 1 })]).toEqual([2.5]);
    const inMud = discreteNiche({ bins: ["mud"], rec_prob: [1] });
    expect([...applyTaphonomy(heights, inMud, core.facies_in_height, { seed: 1 })]).toEqual([2.5]);
  });
});

it("knows the facies of the initial sediment, but not its depth", () => {
  const laid = [
    [0, 1],
    [2, 0],
  ];
  const core = column({ thickness: [2, 3], depth: [5, 4], laid });
  expect(evaluate(core.water_depth_in_height, [0, 1.9, 2, 3])).toEqual([Number.NaN, Number.NaN, 5, 4]);
  expect(evaluate(core.facies_in_height, [0, 2])).toEqual(["mud", "reef"]);
  expect(evaluate(core.facies_in_time, [0])).toEqual(["reef"]);
});

it("has neither depth nor facies in height where nothing was laid down", () => {
  const core = column({ thickness: [0, 0], depth: [-5, -4], laid: NAMES.map(() => [0, 0]) });
  expect(evaluate(core.water_depth_in_height, [0, 1])).toEqual([Number.NaN, Number.NaN]);
  expect(evaluate(core.facies_in_height, [0, 1])).toEqual(["none", "none"]);
  expect(evaluate(core.facies_shares_in_height.reef, [0])).toEqual([0]);
  expect(evaluate(core.facies_in_time, [0, 1])).toEqual(["none", "none"]);
});

it("has no facies in a bed that raised the surface without being deposited", () => {
  const laid = [
    [0, 1, 0],
    [0, 0, 0],
  ];
  const core = column({ thickness: [0, 1, 2], depth: [5, 4, 3], laid });
  expect(evaluate(core.facies_in_height, [0.5, 1.5])).toEqual(["reef", "none"]);
});

it("keeps the depth of the nearer end beyond the run and the column", () => {
  const core = column({ thickness: [0, 1, 1], depth: [5, 4, -3], laid: NAMES.map(() => [0, 0.5, 0]) });
  expect(evaluate(core.water_depth_in_time, [-1, 3])).toEqual([5, -3]);
  expect(evaluate(core.water_depth_in_height, [-1, 2])).toEqual([5, 4]);
});

const changes = fc.array(fc.integer({ min: -4, max: 6 }), { minLength: 1 });

it("under a still sea has the depth of the sea less the height, however it was eroded", () => {
  const property = fc.property(changes, (steps) => {
    const { thickness, laid } = pile(steps);
    const core = column({ thickness, depth: thickness.map((h) => 100 - h), laid });
    for (let h = 0.25; h < thickness.at(-1); h += 0.25) {
      expect(evaluate(core.water_depth_in_height, [h])[0]).toBeCloseTo(100 - h, 10);
    }
  });
  fc.assert(property, { seed: 1 });
});

it("has at each height the sea level of the step that made it, less the height", () => {
  const property = fc.property(changes, (steps) => {
    const { thickness, laid } = pile(steps.map((change) => Math.max(0, change)));
    const sea = (r) => 100 + 10 * Math.sin(r);
    const core = column({ thickness, depth: thickness.map((h, r) => sea(r) - h), laid });
    for (let h = 0.3; h < thickness.at(-1); h++) {
      const step = thickness.findIndex((top) => top > h) - 1;
      expect(evaluate(core.water_depth_in_height, [h])[0]).toBeCloseTo(sea(step) - h, 10);
    }
  });
  fc.assert(property, { seed: 1 });
});
