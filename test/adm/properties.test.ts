import fc from "fast-check";
import { expect, it } from "vitest";
import * as adm from "../../src/adm/index.ts";
import { interpolate, quantile } from "../../src/numerics/index.ts";

const step = fc.integer({ min: 1, max: 1000 }).map((n) => n / 70);
const running = (steps) => steps.map((_, i) => steps.slice(0, i + 1).reduce((sum, value) => sum + value, -3));
const curves = (rise) =>
  fc.array(fc.tuple(step, rise), { minLength: 2, maxLength: 40 }).map((steps) => ({
    t: running(steps.map(([dt]) => dt)),
    h: running(steps.map(([, dh]) => dh)),
  }));
const models = curves(fc.oneof(step, fc.constant(0))).map(adm.createAdm);
const shares = fc.array(fc.double({ min: 0, max: 1, noNaN: true }), { maxLength: 100, size: "max" });
const within = (knots, parts) => [
  ...knots,
  ...parts.map((p) => Math.min(knots.at(-1), knots[0] + p * (knots.at(-1) - knots[0]))),
];
const consistent = { bdry_pts_hiat: "consistent" };

it("finds the same heights as plain interpolation, for one query or many", () => {
  fc.assert(
    fc.property(models, shares, (x, parts) => {
      const times = within(x.t, parts);
      if (parts.length % 2) times.sort((a, b) => a - b);
      const heights = adm.heightAt(x, times, { destructive: false });
      for (const [k, time] of times.entries()) {
        expect(heights[k]).toBeCloseTo(interpolate(x.t, x.h, time), 11);
        expect(adm.heightAt(x, [time], { destructive: false })[0]).toBe(heights[k]);
      }
    }),
  );
});

it("brings a height back from its time", () => {
  fc.assert(
    fc.property(models, shares, (x, parts) => {
      const heights = within(x.h, parts);
      const back = adm.timeToStrat(adm.stratToTime(heights, x, consistent), x, { destructive: false });
      for (const [k, height] of heights.entries()) expect(back[k]).toBeCloseTo(height, 9);
    }),
  );
});

it("never gives a greater height an earlier time", () => {
  fc.assert(
    fc.property(models, shares, fc.constantFrom("start", "end"), (x, parts, hiat_mode) => {
      const times = adm.timeAt(x, Float64Array.from(within(x.h, parts)).sort(), { ...consistent, hiat_mode });
      expect(times.every((time, k) => k === 0 || time >= times[k - 1])).toBe(true);
    }),
  );
});

it("finds nothing more to erode the second time", () => {
  fc.assert(
    fc.property(curves(fc.integer({ min: -5, max: 8 })), (points) => {
      const once = adm.sacToAdm(adm.createSac(points));
      expect(adm.sacToAdm(adm.createSac(once))).toEqual(once);
    }),
  );
});

it("divides all time between the record and the hiatuses", () => {
  fc.assert(
    fc.property(models, (x) => {
      const recorded = x.t.reduce((sum, time, i) => (x.h[i] > x.h[i - 1] ? sum + time - x.t[i - 1] : sum), 0);
      const lost = adm.hiatusDurations(x).reduce((sum, duration) => sum + duration, 0);
      expect(adm.completeness(x)).toBeCloseTo(recorded / adm.totalDuration(x), 12);
      expect(adm.completeness(x) + lost / adm.totalDuration(x)).toBeCloseTo(1, 12);
    }),
  );
});

it("brings a tree back when no node lies in a hiatus", () => {
  const draws = fc.array(fc.tuple(fc.nat(), fc.integer({ min: 1, max: 99 })), { minLength: 2, maxLength: 30 });
  fc.assert(
    fc.property(models, draws, (x, places) => {
      const beds = [...x.t.keys()].filter((i) => x.h[i + 1] > x.h[i]);
      fc.pre(beds.length > 0);
      const inBed = (i, percent) => x.t[i] + ((x.t[i + 1] - x.t[i]) * percent) / 100;
      const times = places.map(([bed, percent]) => inBed(beds[bed % beds.length], percent)).sort((a, b) => a - b);
      // Each node hangs from an earlier one, and those left without children are the tips.
      const parents = places.map(([draw], i) => (i === 0 ? -1 : draw % i));
      const below = (node) => [...parents.keys()].filter((i) => parents[i] === node);
      const write = (node) =>
        below(node).length === 0 ? `n${node}` : `(${below(node).map((i) => `${write(i)}:${times[i] - times[node]}`)})`;
      const tree = adm.fromNewick(`${write(0)};`, { root_time: times[0] });
      expect(adm.toNewick(tree)).toBe(`${write(0)};`);
      const back = adm.stratToTime(adm.timeToStrat(tree, x), x);
      expect(back.root_time).toBeCloseTo(times[0], 8);
      for (const [row, length] of tree.edge_length.entries()) expect(back.edge_length[row]).toBeCloseTo(length, 8);
    }),
  );
});

it("conserves a density's integral both ways, apart from what it reports", () => {
  const area = (at, y) =>
    y.reduce((sum, value, i) => (i ? sum + ((value + y[i - 1]) / 2) * (at[i] - at[i - 1]) : 0), 0);
  fc.assert(
    fc.property(models, curves(fc.integer({ min: -3, max: 5 })), (x, { t, h }) => {
      const y = h.map(Math.abs);
      const { density, total, carried, lost, outside } = adm.densityToStrat({ t, y }, x, { progress() {}, warn() {} });
      expect(total).toBeCloseTo(area(t, y), 7);
      expect(area(density.h, density.y)).toBeCloseTo(carried, 6);
      expect(carried + lost + outside).toBeCloseTo(total, 7);
      const back = adm.densityToTime(density, x);
      expect([back.lost, back.outside]).toEqual([0, 0]);
      expect(area(back.density.t, back.density.y)).toBeCloseTo(carried, 6);
    }),
  );
});

it("delays only the beds above an inserted hiatus, and by its duration", () => {
  fc.assert(
    fc.property(models, fc.nat(100), step, shares, (x, percent, duration, parts) => {
      const h = within(x.h, [percent / 100]).at(-1);
      const heights = within(x.h, parts);
      const before = adm.timeAt(x, heights, consistent);
      const after = adm.timeAt(adm.insertHiatus(x, { h, duration }), heights, consistent);
      for (const [k, height] of heights.entries())
        expect(after[k] - before[k]).toBeCloseTo(height > h ? duration : 0, 8);
    }),
  );
});

it("summarises the times that each member gives alone, for heights in any order", () => {
  fc.assert(
    fc.property(fc.array(models, { minLength: 1, maxLength: 6 }), shares, fc.boolean(), (members, parts, rise) => {
      const ensemble = adm.mergeModels(members);
      const inside = within(members[0].h, parts);
      const heights = [...(rise ? inside.sort((a, b) => a - b) : inside), NaN, Infinity];
      const times = adm.timeAt(ensemble, heights);
      const expected = heights.map((_, k) =>
        quantile(
          times.map((ofMember) => ofMember[k]),
          0.5,
        ),
      );
      expect([...adm.medianAdm(ensemble, heights).t]).toEqual(expected);
    }),
  );
});
