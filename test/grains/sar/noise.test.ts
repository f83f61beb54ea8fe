import { describe, expect, it } from "vitest";
import { addNoise, analyseSar, measureSarOsl } from "../../../src/grains/index.ts";
import { average, variance } from "../../../src/numerics/index.ts";
import { call } from "../../../src/operations/runtime/call.ts";
import { expectStandard } from "../../z-scores.ts";
import { aliquot, briefLight, briefOptions, sequence } from "./aliquot.ts";

const light = briefLight(5000);
const seeds = (count) => Array.from({ length: count }, (_, seed) => seed);

describe("the noise", () => {
  it("gives Poisson counts of the scaled light and the dark rate in a tenth of a second", () => {
    const steady = { ...light, lx: { shape: [1, 20000], data: new Float64Array(20000).fill(3e5) } };
    const { data } = addNoise(steady, { scale: 1e-3, dark_count_rate: 100, seed: 1 }).lx;
    expect(data.every(Number.isInteger)).toBe(true);
    expect(Math.abs(average(data) - 40)).toBeLessThan(0.15);
    expect(Math.abs(variance(data) - 40)).toBeLessThan(1.5);
  });

  it("is fixed by its seed, differs between discs, and leaves the measurement alone", () => {
    const before = structuredClone(light);
    const options = { scale: 1e-3, doserate_rel_error: 0.05, seed: 1 };
    const [first, second] = addNoise([light, light], options);
    expect(addNoise(light, options)).toEqual(first);
    expect(second.lx).not.toEqual(first.lx);
    expect(light).toEqual(before);
  });

  it("gives the discs of a sample one dose rate, and all samples one systematic error", () => {
    const rates = (options) => addNoise([light, light], { scale: 1e-3, ...options }).map(({ doserate }) => doserate);
    const own = [1, 2].flatMap((seed) => rates({ doserate_rel_error: 0.05, seed }));
    const shared = [1, 2].flatMap((seed) => rates({ systematic_rel_error: 0.05, systematic_seed: 1, seed }));
    expect(own).toEqual([own[0], own[0], own[2], own[2]]);
    expect(new Set([0.004, ...own]).size).toBe(3);
    expect(new Set([0.004, ...shared]).size).toBe(2);
  });

  it.each([
    [{ scale: 0 }, /^scale/],
    [{ scale: 1e20 }, /^scale: .*too many to count/],
    [{ dark_count_rate: -1 }, /^dark_count_rate/],
    [{ doserate_rel_error: 5 }, /^doserate_rel_error: .*0\.05 for 5 %/],
    [{ systematic_rel_error: 0.03 }, /^systematic_seed: is required/],
    [{ object: addNoise(light, { scale: 1e-3, seed: 1 }) }, /^object: has noise already/],
  ])("refuses bad input (%#)", async (change, message) => {
    await expect(call("grains.add_noise", { object: light, scale: 1e-3, ...change })).rejects.toThrow(message);
  });
});

describe("measured_age_error", () => {
  it("is missing without noise", () => {
    expect(analyseSar(light, briefOptions).measured_age_error).toBeNaN();
  });

  it("adds the dose's and the dose rate's relative errors in quadrature", () => {
    const object = { ...light, doserate_rel_error: 0.03, systematic_rel_error: 0.04 };
    const { de, de_error, measured_age, measured_age_error } = analyseSar(object, briefOptions);
    expect(measured_age_error / measured_age).toBeCloseTo(Math.hypot(de_error / de, 0.05), 12);
  });

  it.each([
    ["bright counts", 5000, { scale: 1e-2 }],
    ["dim counts over a dark rate", 1000, { scale: 1e-3, dark_count_rate: 2000 }],
    ["a high dose", 20000, { scale: 1e-3 }],
    ["counts and dose rate", 5000, { scale: 1e-3, doserate_rel_error: 0.03, systematic_rel_error: 0.04 }],
  ])("is the scatter of the ages over many seeds, for %s", (_, age, noise) => {
    const curves = briefLight(age);
    const noiseFree = analyseSar(curves, briefOptions).measured_age;
    const scores = seeds(400).map((seed) => {
      const counts = addNoise(curves, { ...noise, seed, systematic_seed: seed });
      const { measured_age, measured_age_error } = analyseSar(counts, { ...briefOptions, seed });
      return (measured_age - noiseFree) / measured_age_error;
    });
    expectStandard(scores);
  });
});

describe("the aged crystal", () => {
  it.each(["Bailey2001", "Friedrich2017", "Pagonis2007"])(
    "is by default that of the grains' own model, %s",
    (model) => {
      const measure = (initial_state) =>
        measureSarOsl(aliquot(model), { sequence: { ...sequence, reg_dose: [0] }, initial_state });
      expect(measure({ kind: "aged" })).toEqual(measure({ kind: "aged", model }));
    },
  );

  it("must be named for kinetics of one's own", () => {
    const grains = aliquot("Bailey2001", { osl_n1: 1e7 });
    expect(() => measureSarOsl(grains, { sequence, initial_state: { kind: "aged" } })).toThrow(/^initial_state.model/);
  });
});
