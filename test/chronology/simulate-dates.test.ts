import { expect, it } from "vitest";
import { average, variance } from "../../src/numerics/index.ts";
import { run } from "./heard.ts";

const x = { kind: "adm", t: [0, 4, 6, 9], h: [0, 2, 2, 3], t_unit: "kyr", l_unit: "m" };

it("puts the truth on ages and depths, in yr and cm", async () => {
  const { truth, true_age } = await run("simulate_dates", { x, depths: [300, 50, 100, 0], error: 30 });
  expect(truth).toMatchObject({ t_unit: "yr", l_unit: "cm" });
  expect([[...truth.t], [...truth.h], [...true_age]]).toEqual([
    [-9000, -5000, -3000, 0],
    [-300, -100, -100, 0],
    [9000, 1500, 5000, 0],
  ]);
});

it("takes a top after 1950 and below the surface", async () => {
  const { true_age } = await run("simulate_dates", {
    x,
    depths: [10, 60],
    error: 1,
    cc: 0,
    top_age: -70,
    top_depth: 10,
  });
  expect([...true_age]).toEqual([expect.closeTo(-70, 9), expect.closeTo(1430, 9)]);
});

it("adds the offset, the curve's error and outliers", async () => {
  const curve = { cal_bp: [0, 9000], age: [0, 18000], error: [40, 40] };
  const params = { x, depths: Array(8000).fill(50), error: 30, cc: 4, curve, delta_r: 100, seed: 1 };
  const { dates, outlier } = await run("simulate_dates", { ...params, outlier_prob: 0.25, outlier_sd: 120 });
  const [sound, shifted] = [false, true].map((flag) => dates.age.filter((_, i) => outlier[i] === flag));
  expect(shifted.length / 8000).toBeCloseTo(0.25, 1.4);
  expect(average(sound)).toBeCloseTo(3100, -0.7);
  expect([variance(sound) ** 0.5 / 50, variance(shifted) ** 0.5 / 130]).toEqual(Array(2).fill(expect.closeTo(1, 1)));
});

it.each([
  [{ x: { ...x, t_unit: "Myr" } }, "depths[1]: has the true age 1500000 cal BP, but IntCal20 spans 0 to 55000"],
  [{ depths: 301 }, "the model spans 0 to 300 cm"],
  [{ x: { ...x, l_unit: null } }, "x.l_unit: is needed"],
  [{ outlier_prob: 0.1 }, "outlier_sd: is needed"],
])("refuses %j", async (params, message) => {
  await expect(run("simulate_dates", { x, depths: 50, error: 30, ...params })).rejects.toThrow(message);
});
