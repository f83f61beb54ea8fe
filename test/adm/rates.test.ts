import { expect, it } from "vitest";
import * as adm from "../../src/adm/index.ts";
import { integrate } from "../../src/numerics/index.ts";
import { functionValue } from "../../src/operations/values/functions.ts";

const points = { t: [1, 2, 4, 5], h: [0, 3, 3, 4] };
const x = adm.createAdm(points);

it("takes the later slope at a tie point, or the earlier, and the only one at the ends", () => {
  const times = [0, 1, 2, 3, 4, 5, NaN];
  expect([...adm.sedRateAtTime(x, times)]).toEqual([NaN, 3, 0, 0, 1, 1, NaN]);
  expect([...adm.sedRateAtTime(x, times, { mode: "lcrl" })]).toEqual([NaN, 3, 3, 0, 0, 1, NaN]);
});

it("gives the rates on either side of an instantaneous bed", () => {
  const beds = adm.createAdm({ t: [0, 0, 1, 1, 2, 2], h: [0, 1, 3, 9, 12, 20] });
  expect([...adm.sedRateAtTime(beds, [0, 1, 2])]).toEqual([2, 3, 3]);
  expect([...adm.sedRateAtTime(beds, [0, 1, 2], { mode: "lcrl" })]).toEqual([2, 2, 3]);
});

it("gives the bed just above a hiatus its own rate, and the hiatus infinite condensation", () => {
  expect([...adm.sedRateAtHeight(x, [1, 3, 3.01])]).toEqual([3, 0, 1]);
  expect([...adm.condensation(x, [1, 3, 3.01])]).toEqual([1 / 3, Infinity, 1]);
  expect([...adm.sedRateAtHeight(adm.mergeModels([x]), [3], { mode: "lcrl" })[0]]).toEqual([3]);
});

it("integrates rates to a thickness, and condensation to the recorded time", () => {
  const curve = (kind, options = {}) => functionValue.parse({ kind, x: { kind: "adm", ...points }, ...options });
  expect(integrate(curve("sed_rate_t_fun"), 1.5, 5)).toBe(2.5);
  expect(integrate(curve("condensation_fun"), 0, 4)).toBe(2);
  expect(integrate(curve("sed_rate_l_fun"), 0, 5)).toBeNaN();
  expect(integrate(curve("sed_rate_l_fun", { out_dom_val_t: "time_limits" }), 0, 5)).toBe(11);
  expect(curve("sed_rate_t_fun", { mode: "lcrl" }).at(2)).toBe(3);
});

it("correlates two sections over the time that they share", () => {
  const other = adm.createAdm({ t: [0, 2, 3], h: [10, 14, 15], l_unit: "cm" });
  const flipped = adm.flipDdc(adm.admToDdc(x, other));
  expect(flipped).toMatchObject({ h1: Float64Array.of(12, 14, 15), h2: Float64Array.of(0, 3, 3), l_unit_1: "cm" });
  expect(adm.admToDdc(x, adm.createAdm({ t: [8, 9], h: [0, 1] })).h1).toHaveLength(0);
});
