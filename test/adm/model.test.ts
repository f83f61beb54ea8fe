import { expect, it } from "vitest";
import * as adm from "../../src/adm/index.ts";

const t = [0, 1, 2, 3];

it.each([
  [{ t, h: [0, 5, 3, NaN], l_unit: "m" }, "h, tie point 3: height falls from 5 to 3 m"],
  [{ t: [0, 1, 2, 1], h: t }, "t, tie point 4: time falls from 2 to 1"],
  [{ t, h: [0, NaN, 3, 1] }, "h, tie point 2: the value is missing"],
  [{ t: [-Infinity, 1], h: [0, 1] }, "t, tie point 1: the value is infinite"],
  [{ t, h: [0, 1] }, "h, tie point 3: the value is absent: t has 4 and h has 2"],
  [{ t: [0], h: [0] }, "at least two tie points"],
])("refuses a broken model at its first bad tie point: %j", (points, message) => {
  expect(() => adm.createAdm(points)).toThrow(message);
  expect(adm.isAdm({ kind: "adm", ...points })).toBe(false);
});

it("tells a caller the member and position of a bad tie point", () => {
  const members = [t, [0, 2, 1, 3]].map((h) => ({ t, h }));
  expect(() => adm.createMultiadm({ members })).toThrow(expect.objectContaining({ member: 2, position: 3 }));
});

it("accepts an instantaneous bed, which isAdm does not", () => {
  const model = adm.createAdm({ t: [0, 1, 1, 2], h: t });
  expect(adm.isAdm(model)).toBe(false);
  expect([...adm.heightAt(model, [1])]).toEqual([2]);
});

it("keeps of an accumulation curve what erosion leaves", () => {
  const curve = adm.createSac({ t, h: [1, 5, 0.5, 4], l_unit: "m" });
  expect(adm.sacToAdm(curve)).toEqual(adm.createAdm({ t, h: [0.5, 0.5, 0.5, 4], l_unit: "m" }));
  expect(adm.summary(curve)).toEqual({ total_duration: 3, total_thickness: 4.5, t_unit: null, l_unit: "m" });
});

it("summarises an ensemble by medians", () => {
  const members = [t, [0, 1, 1, 1], [0, 0, 9, 9]].map((h) => ({ t: [0, 1, 2, 4], h }));
  expect(adm.summary(adm.createMultiadm({ members }))).toMatchObject({
    total_thickness: 3,
    completeness: 0.25,
    hiat_no: 1,
  });
});

it("summarises a depth-depth curve, and refuses one with unequal lengths", () => {
  expect(adm.summary(adm.createDdc({ h1: [0, 4], h2: [10, 50] })).total_thicknesses).toEqual({ sec_1: 4, sec_2: 40 });
  expect(() => adm.createDdc({ h1: [0, 4], h2: [10] })).toThrow("h2, tie point 2");
});

it("levels heights that fall by rounding alone, and refuses any larger fall", () => {
  const h = Float64Array.of(0, 0.1 + 0.2, 0.3, 1);
  expect([...adm.createAdm({ t: [0, 1, 2, 3], h }).h]).toEqual([0, 0.3, 0.3, 1]);
  expect(adm.createMultiadm({ members: [{ t: [0, 1, 2, 3], h }] }).members[0].h[1]).toBe(0.3);
  expect(h[1]).toBe(0.1 + 0.2);
  expect(() => adm.createAdm({ t: [0, 1, 2, 3], h: [0, 0.3 + 1e-12, 0.3, 1] })).toThrow("tie point 3");
});
