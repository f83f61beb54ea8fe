import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createAdm, heightAt, isDestructive } from "../../src/adm/index.ts";
import { tableCurve } from "../../src/numerics/index.ts";
import { call } from "../../src/operations/runtime/call.ts";
import { boundedNiche, discreteGradient, simulateOccurrences, sndNiche } from "../../src/paleo/index.ts";
import { rangeExtension } from "../../src/paleo/occurrences/ranges.ts";

const line = createAdm({ t: [0, 10], h: [0, 20] });
const gap = createAdm({ t: [0, 1, 2, 3], h: [0, 4, 4, 6] });
const named = (count) => Array.from({ length: count }, (_, i) => `taxon ${i}`);
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** Within four standard errors. */
const expectMean = (values, expected, sd) =>
  expect(Math.abs(mean(values) - expected)).toBeLessThan((4 * sd) / Math.sqrt(values.length));

describe("the finds", () => {
  it("are Poisson in the time that the section records, and their ends fall short by 1 / rate", () => {
    const taxa = { name: named(4000), rate: 30, t_orig: 0.5, t_ext: 2.75 };
    const { ranges } = simulateOccurrences({ taxa, adm: gap, seed: 1 });
    expectMean([...ranges.n], 37.5, Math.sqrt(37.5));
    expectMean(
      [...ranges.n].map((n) => (n - 37.5) ** 2),
      37.5,
      Math.sqrt(37.5 + 2 * 37.5 ** 2),
    );
    expect([ranges.h_orig[0], ranges.h_ext[0]]).toEqual([2, 5.5]);
    expectMean(ranges.first_offset_t, 1 / 30, 1 / 30);
    expectMean(ranges.last_offset_t, 1 / 30, 1 / 30);
    expectMean(ranges.first_offset_h, 4 / 30, 4 / 30);
    expectMean(ranges.last_offset_h, 2 / 30, 2 / 30);
  });

  it("follow a bell, however the gradient is given", () => {
    const taxa = { rate: 2e4, opt: 50, tol: 5, prob_modifier: 0.5, cutoff_val: 50 };
    const draw = (more) => simulateOccurrences({ taxa, adm: line, seed: 1, ...more }).occurrences.t;
    const times = draw({ gc: tableCurve([0, 10], [0, 100]) });
    // Half a normal density with the standard deviation 0.5 in time.
    const expected = 2e4 * 0.5 * 0.5 * Math.sqrt(Math.PI / 2);
    expectMean([times.length], expected, Math.sqrt(expected));
    expectMean(times, 5 + 0.5 * Math.sqrt(2 / Math.PI), 0.5 * Math.sqrt(1 - 2 / Math.PI));
    expect(draw({ gc: (t) => 10 * t })).toEqual(times);
    expect(draw({ gc: tableCurve([0, 5, 20], [0, 25, 100]), niche_domain: "strat" })).toEqual(times);
    expect(draw({ taxa: { rate: 2e4 }, niche: sndNiche(taxa), gc: (t) => 10 * t })).toEqual(times);
  });

  it("take each taxon's niche and each section's conditions", () => {
    const facies = (bounds) => discreteGradient({ vals: ["mud", "sand"], bounds });
    const { ranges } = simulateOccurrences({
      taxa: { rate: 1e3 },
      adm: [line, line],
      niche: [boundedNiche({ g_min: 1, g_max: 8 }), boundedNiche({ g_min: 3, g_max: 5 })],
      gc: (t) => t,
      pres_potential: (name) => Number(name === "mud"),
      ctc: [facies([0, 8, 20]), facies([4, 14, 20])],
      seed: 1,
    });
    expect([...ranges.first_h].map(Math.round)).toEqual([2, 6, 4, 6]);
    expect([...ranges.last_h].map(Math.round)).toEqual([8, 8, 14, 10]);
  });

  it("lie on the model, within the life, in order, and are what the ranges say", () => {
    const steps = fc.array(fc.tuple(fc.integer({ min: 0, max: 3 }), fc.integer({ min: 0, max: 2 })), { minLength: 1 });
    const time = fc.integer({ min: -2, max: 20 });
    const holds = (rises, t_orig, life, seed) => {
      const [t, h] = [[0], [0]];
      for (const [duration, thickness] of rises) {
        t.push(t.at(-1) + duration);
        h.push(h.at(-1) + thickness);
      }
      const adm = createAdm({ t, h });
      const taxa = { rate: [3, 0, 0.3], t_orig, t_ext: t_orig + life };
      const { occurrences, ranges } = simulateOccurrences({ taxa, adm: [gap, adm], seed });
      for (const row of [3, 4, 5]) {
        const own = (_, i) => occurrences.section[i] === 2 && occurrences.taxon[i] === ranges.taxon[row];
        const [times, heights] = [occurrences.t.filter(own), occurrences.h.filter(own)];
        expect(times).toEqual(times.toSorted());
        expect(times.every((at) => at > t_orig && at < t_orig + life)).toBe(true);
        expect(isDestructive(adm, times)).not.toContain(true);
        for (const [i, height] of heightAt(adm, times).entries()) expect(heights[i]).toBeCloseTo(height, 10);
        const ends = [times.length, heights[0] ?? Number.NaN, heights.at(-1) ?? Number.NaN];
        expect([ranges.n[row], ranges.first_h[row], ranges.last_h[row]]).toEqual(ends);
      }
      expect(ranges.n[4]).toBe(0);
    };
    fc.assert(fc.property(steps, time, fc.nat(20), fc.nat(), holds), { seed: 1 });
  });

  it("stay as they are when a section is added, and differ between equal sections", () => {
    const draw = (adm) => simulateOccurrences({ taxa: { rate: 5 }, adm, seed: 1 }).ranges.last_h;
    const [first, second] = draw([line, line]);
    expect(first).toBe(draw(line)[0]);
    expect(second).not.toBe(first);
  });
});

describe("the confidence intervals", () => {
  it("extend a range as Strauss & Sadler's formula does", () => {
    expect(rangeExtension(2, 0.95)).toBeCloseTo(19, 12);
    expect(rangeExtension(3, 0.75)).toBeCloseTo(1, 12);
    expect(rangeExtension(6, 0.95)).toBeCloseTo(0.82056, 5);
    expect(rangeExtension(1, 0.95)).toBeNaN();
  });

  it.each([0.5, 0.95])("hold each true end in the share %f of uniform records", (confidence) => {
    const taxa = { name: named(20_000), rate: 0.8, t_orig: 2, t_ext: 7 };
    const { ranges } = simulateOccurrences({ taxa, adm: line, confidence, seed: 1 });
    const rows = [...ranges.n.keys()].filter((row) => ranges.n[row] >= 2);
    const sd = Math.sqrt(confidence * (1 - confidence));
    expectMean(
      rows.map((row) => Number(ranges.ci_high[row] >= 14)),
      confidence,
      sd,
    );
    expectMean(
      rows.map((row) => Number(ranges.ci_low[row] <= 4)),
      confidence,
      sd,
    );
  });
});

describe("the operation", () => {
  const adm = { kind: "adm", t: [0, 1], h: [0, 1] };
  const simulate = (params, options) =>
    call("paleo.simulate_occurrences", { taxa: { rate: 50 }, adm, seed: 1, ...params }, options);

  it("matches functions to taxa and sections by name", async () => {
    const { ranges, sections } = await simulate({
      taxa: { name: ["a", "b"], rate: 50 },
      adm: { east: adm, west: adm },
      niche: { b: 0, a: { kind: "identity" } },
      gc: { west: 1, east: 0 },
    });
    expect(sections).toEqual(["east", "west"]);
    expect([...ranges.n].map(Math.sign)).toEqual([0, 0, 1, 0]);
  });

  it.each([
    [{ taxa: { rate: [1, -1] } }, "taxa.rate[2]: must be 0 or a positive number"],
    [{ taxa: { rate: [] } }, "taxa: needs at least one"],
    [{ taxa: { rate: [1, 2], t_ext: [1, 2, 3] } }, "taxa.t_ext: must have one entry, or one for each taxon (2)"],
    [{ taxa: { rate: 1, t_orig: 66, t_ext: 56 } }, "taxa.t_ext[1]: is 56, before the origin"],
    [{ taxa: { rate: 1, name: ["a", "a"] } }, "taxa.name"],
    [{ taxa: { rate: 1, opt: 1 }, gc: 1 }, "taxa.tol[1]"],
    [{ taxa: { rate: 1, opt: 1, tol: 1 } }, "gc: is needed"],
    [{ taxa: { rate: 1, opt: 1, tol: 1 }, niche: 1 }, "niche: cannot be given beside"],
    [{ taxa: { rate: 1e9 } }, "taxa.rate: this needs"],
    [{ niche: 1, gc: [1, 2] }, "gc: must have one entry, or one for each section (1)"],
    [{ adm: { east: adm }, niche: 1, gc: { west: 1 } }, 'gc: has no entry for "east"'],
    [{ adm: [] }, "adm: needs"],
    [{ confidence: 95 }, "confidence"],
  ])("refuses %j", (params, message) => expect(simulate(params)).rejects.toThrow(message));

  it.each([
    [{ pres_potential: 50 }, "give 50 % as 0.5"],
    [{ gc: 1 }, "gc has no effect"],
    [{ niche: { kind: "identity" }, gc: { kind: "table", x: [0, 1], y: [1, null] } }, "is missing at"],
  ])("warns once of %j", async (params, message) => {
    const warnings = [];
    await simulate(params, { warn: (text) => warnings.push(text) });
    expect(warnings).toEqual([expect.stringContaining(message)]);
  });

  it("draws a record without finds, and refuses an unknown section", async () => {
    const x = await simulate({ taxa: { rate: 0 } });
    expect((await call("paleo.plot_occurrences", { x })).svg).not.toContain("NaN");
    await expect(call("paleo.plot_occurrences", { x, sections: "east" })).rejects.toThrow("none of the sections");
  });
});
