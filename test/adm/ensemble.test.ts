import fc from "fast-check";
import { expect, it, vi } from "vitest";
import * as adm from "../../src/adm/index.ts";
import { quantile } from "../../src/numerics/index.ts";
import { call } from "../../src/operations/runtime/call.ts";

const line = (start, end, top = 4) => ({ t: [start, end], h: [0, top] });
const x = adm.createMultiadm({ members: [line(0, 4), line(10, 18), line(2, 5, 1)], t_unit: "Myr" });

it("keeps every member, label and unit when merging", () => {
  const named = adm.createMultiadm({ members: [line(7, 8)], labels: ["core"], l_unit: "m", seed: 3 });
  const merged = adm.mergeModels([named, x]);
  expect(adm.splitMultiadm(merged).map(({ t }) => t[0])).toEqual([7, 0, 10, 2]);
  expect(merged).toMatchObject({ labels: ["core", "2", "3", "4"], t_unit: "Myr", l_unit: "m" });
  expect(merged.seed).toBeUndefined();
});

it("refuses to merge nothing, or different units", async () => {
  expect(() => adm.mergeModels([x, adm.withUnits(x, { t_unit: "kyr" })])).toThrow('t_unit: is "Myr" in one model');
  await expect(call("adm.merge_adm_to_multiadm", { adms: [] })).rejects.toThrow("adms: is empty");
});

it("leaves out the members that do not reach a height", () => {
  expect([...adm.meanAdm(x, [1, 2, 5]).t]).toEqual([6, 8, NaN]);
  expect([...adm.medianAdm(x, [1, 2, 5]).t]).toEqual([5, 8, NaN]);
  expect([...adm.quantileAdm(x, [1, 2], 0.25).t]).toEqual([3, 5]);
  expect(() => adm.quantileAdm(x, [1], 1.5)).toThrow("p: must be between 0 and 1");
});

it("warns of a summary that is no valid model", async () => {
  const warn = vi.fn();
  await call("adm.median_adm", { x, h: [1, 2] }, { warn });
  await call("adm.median_adm", { x, h: [1, 2, 5] }, { warn });
  expect(warn.mock.calls).toEqual([[expect.stringContaining("tie point 3")]]);
});

it("finds the quantile that sorting does, with or without ties", () => {
  const starts = fc.array(fc.oneof(fc.nat(3), fc.nat(1e6)), { minLength: 1, maxLength: 300, size: "max" });
  const p = fc.nat(200).map((n) => n / 200);
  fc.assert(
    fc.property(starts, p, (times, p) => {
      const ensemble = adm.createMultiadm({ members: times.map((time) => line(time, time + 1)) });
      expect(adm.quantileAdm(ensemble, [0], p).t[0]).toBeCloseTo(quantile(times, p), 8);
    }),
  );
});

it("takes durations within each member, so that a shared error cancels", async () => {
  const shifted = adm.createMultiadm({ members: [line(0, 4), line(100, 104), line(-50, -46)] });
  expect([...adm.quantileDuration(shifted, { h1: 1, h2: 3, p: [0, 1] })]).toEqual([2, 2]);
  const warn = vi.fn();
  const { duration } = await call("adm.quantile_duration", { x, h1: 1, h2: 3, p: [0, 0.25, 1] }, { warn });
  expect([...duration]).toEqual([2, 2.5, 4]);
  expect(warn).toHaveBeenCalledWith(expect.stringContaining("1 of 3 members"));
});
