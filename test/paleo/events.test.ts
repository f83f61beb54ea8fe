import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createAdm, heightAt, timeAt } from "../../src/adm/index.ts";
import { identityCurve, tableCurve } from "../../src/numerics/index.ts";
import { call } from "../../src/operations/runtime/call.ts";
import * as paleo from "../../src/paleo/index.ts";
import { expectMoments, repeat } from "./moments.ts";

const GAP = { kind: "adm", t: [0, 1, 2, 4], h: [0, 3, 3, 4] };
const adm = createAdm(GAP);

describe("point processes", () => {
  it("scatter a Poisson number of events evenly", () => {
    expectMoments(
      repeat(2000, (seed) => paleo.p3(10, { from: -1, to: 2, seed }).length),
      30,
      30,
    );
    expectMoments(paleo.p3(1, { from: -1, to: 11, n: 1e4, seed: 1 }), 5, 12, 1.8);
  });

  it("follow a rising rate even one draw at a time", () => {
    const draws = repeat(2000, (seed) => paleo.p3VarRate(tableCurve([0, 1], [0, 10]), { n: 1, seed })[0]);
    expectMoments(draws, 2 / 3, 1 / 18, 2.4);
  });

  it("count a negative rate as 0", () => {
    expectMoments(
      repeat(
        2000,
        (seed) => paleo.p3VarRate(tableCurve([0, 1], [-20, 60]), { seed }, { progress() {}, warn() {} }).length,
      ),
      22.5,
      22.5,
    );
  });

  it("find a peak that is a trillionth of the interval", () => {
    const draws = paleo.rejSamp(paleo.sndNiche({ opt: 3, tol: 1e-6 }), { x_min: -1e6, x_max: 1e6, n: 2e4, seed: 1 });
    expectMoments(draws, 3, 1e-12);
  });

  it("keep to the teeth of a rate with 100,000 corners", () => {
    const x = repeat(1e5 + 1, (i) => i);
    const events = paleo.p3VarRate(
      tableCurve(
        x,
        x.map((i) => (i % 2 ? 1 : -1)),
      ),
      { to: 1e5, seed: 1 },
    );
    expect(Math.abs(events.length - 25000)).toBeLessThan(4.5 * Math.sqrt(25000));
    expectMoments(
      events.map((event) => event % 2),
      1,
      1 / 24,
      2.4,
    );
  });

  it("take a plain function", () => {
    expectMoments(paleo.rejSamp(Math.sin, { x_min: 0, x_max: 6, n: 3000, seed: 1 }), Math.PI / 2, Math.PI ** 2 / 4 - 2);
  });

  it("place no event in a hiatus when the filter is the rate", () => {
    const times = paleo.p3VarRate(paleo.stratFilter(adm), { to: 4, n: 500, seed: 1 });
    expect(heightAt(adm, times).filter(Number.isFinite)).toHaveLength(500);
  });

  it("do not depend on f_max", async () => {
    const draw = (f_max) => call("paleo.p3_var_rate", { x: [0, 1], y: [0, 90], f_max, seed: 1 });
    expect(await draw(1e-9)).toEqual(await draw(1e9));
  });

  it("give no events where the rate is nowhere positive", () => {
    expect(paleo.p3VarRate(-1, { seed: 1 })).toHaveLength(0);
    expect(paleo.rejSamp(0, { x_min: 0, x_max: 1, n: 0, seed: 1 })).toHaveLength(0);
  });
});

it.each([
  ["p3", { rate: 1e12, from: 0, to: 1 }, /^rate: this needs 1,000,000,000,000 events/],
  ["p3", { rate: 1, from: 0, to: 1, n: 1e12 }, /^n: this needs/],
  ["p3", { rate: 1, from: 0, to: 1, n: -1 }, /^n: must be a whole number/],
  ["p3", { rate: 1, from: 1, to: 1 }, /^to: must be more than from/],
  ["p3_var_rate", { x: 1e12 }, /^x: this needs/],
  ["p3_var_rate", { x: [0, 1] }, /^y: is required/],
  ["p3_var_rate", { x: [0, 1], y: [1, null] }, /^x: is missing/],
  ["p3_var_rate", { x: { kind: "strat_filter", adm: GAP }, to: 5 }, /^x: is missing/],
  ["rej_samp", { f: 1, x_min: 0, x_max: 1, n: 1e12 }, /^n: this needs/],
  ["rej_samp", { f: -1, x_min: 0, x_max: 1 }, /^f: is nowhere positive/],
  ["last_occ", { t_ext: 3, rate: 1e12, adm: GAP }, /^rate: this needs/],
  ["last_occ", { t_ext: 3, rate: 0, adm: GAP }, /^rate: must be a positive/],
])("%s refuses %j", async (name, params, message) => {
  await expect(call(`paleo.${name}`, params)).rejects.toThrow(message);
});

describe("last occurrences", () => {
  it("lie an exponential gap before a hiatus that hides the extinction", () => {
    const options = { t_ext: 1.8, rate: 4000, adm, pres_potential: 0.01 };
    const offsets = repeat(800, (seed) => paleo.rangeOffset({ ...options, seed }));
    expectMoments(
      offsets.map(({ t }) => t),
      0.8 + 1 / 40,
      1 / 40 ** 2,
      9,
    );
    expectMoments(
      offsets.map(({ h }) => h),
      3 / 40,
      (3 / 40) ** 2,
      9,
    );
  });

  it("take each gradient in its own domain", () => {
    const below = paleo.boundedNiche({ g_min: 0, g_max: 0.6 });
    const last = (options) => paleo.lastOcc({ t_ext: 1, rate: 5000, adm, seed: 1, ...options }).t;
    expect(last({ niche: below, gc: identityCurve })).toBeCloseTo(0.6, 2);
    expect(last({ niche: below, gc: identityCurve, niche_domain: "strat" })).toBeCloseTo(0.2, 2);
    expect(last({ pres_potential: below, ctc: identityCurve })).toBeCloseTo(0.2, 2);
    expect(last({ pres_potential: below, ctc: identityCurve, taphonomy_domain: "time" })).toBeCloseTo(0.6, 2);
  });

  it("are absent as often as a Poisson count is 0", () => {
    const absent = repeat(2000, (seed) => Number(Number.isNaN(paleo.lastOcc({ t_ext: 9, rate: 0.4, adm, seed }).h)));
    const p = Math.exp(-0.4 * 3);
    expectMoments(absent, p, p * (1 - p));
  });

  it("have no distance to an extinction beyond the model", () => {
    expect(paleo.rangeOffset({ t_ext: 9, rate: 1e4, adm, seed: 1 })).toEqual({
      t: expect.closeTo(5, 2),
      h: Number.NaN,
    });
  });

  it("precede the extinction, at the time of their height", () => {
    const property = fc.property(fc.double({ min: 0.5, max: 5, noNaN: true }), fc.nat(), (t_ext, seed) => {
      const { t, h } = paleo.lastOcc({ t_ext, rate: 100, adm, seed });
      expect(t).toBeLessThan(t_ext);
      expect(timeAt(adm, [h])[0]).toBeCloseTo(t, 12);
    });
    fc.assert(property, { seed: 1 });
  });
});
