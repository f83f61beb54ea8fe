import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { analyseSar } from "../../../src/grains/index.ts";
import { DoseResponseFitter } from "../../../src/grains/sar/dose-response.ts";
import reference from "../../fixtures/grains/luminescence.json" with { type: "json" };
import { integrals } from "./aliquot.ts";

const matrix = (rows) => ({ shape: [rows.length, rows[0].length], data: new Float64Array(rows.flat()) });
const near = (value, share) => expect.closeTo(value, -Math.log10(2 * (share * Math.abs(value) + 1e-300)));

it.each(reference.cases)("agrees with Luminescence on $name", ({ options, table, ...expected }) => {
  const { lx, tx } = { ...reference, ...expected };
  const object = { lx: matrix(lx), tx: matrix(tx), reg_dose: reference.reg_dose };
  const result = analyseSar(object, { ...integrals(...expected.integrals), ...options, seed: 1 });
  // Luminescence drops the sign of a negative dose.
  expect(Math.abs(result.de)).toEqual(near(expected.de, 1e-6));
  expect(result.d01).toEqual(expected.d01 === null ? Number.NaN : near(expected.d01, 1e-6));
  expect(result.rc_status).toBe(expected.rc_status);
  for (const [name, column] of Object.entries(table)) {
    expect([...result.lx_tx_table[name]]).toEqual(column.map((x) => (typeof x === "number" ? near(x, 1e-10) : x)));
  }
});

/** Curves without background whose Lx/Tx are `ratios`. */
const curves = (reg_dose, ratios, counts = 1e6) => ({
  reg_dose,
  lx: matrix(ratios.map((ratio) => [ratio * counts, 0, 0, 0])),
  tx: matrix(ratios.map(() => [counts, 0, 0, 0])),
});
const analyse = (object, options = {}) => analyseSar(object, { ...integrals(1, 2, 3, 4), seed: 1, ...options });

describe("the dose response", () => {
  it("recovers an exact exponential, and an age", () => {
    const ratios = [17, 10, 25, 50].map((dose) => 8 * (1 - Math.exp(-(dose + 2) / 40)));
    const result = analyse({ ...curves([0, 10, 25, 50], ratios), doserate: 0.002, true_age: 9000 });
    expect(result).toMatchObject({ de: near(17, 1e-10), d01: near(40, 1e-10), measured_age: near(8500, 1e-10) });
    expect(result.true_age).toBe(9000);
  });

  it("is a straight line for linear and supralinear signals", () => {
    const linear = analyse(curves([0, 10, 20, 30], [1.8, 1.3, 2.3, 3.3]));
    expect(linear).toMatchObject({ de: near(15, 1e-12), d01: Number.POSITIVE_INFINITY, fit: "EXP" });
    // The free line would start below 0; through the origin its slope is Σxy/Σx² = 360/1400.
    const supralinear = analyse(curves([0, 10, 20, 30], [3.6, 1, 4, 9]), { fit_weights: false });
    expect(supralinear).toMatchObject({ de: near(14, 1e-12), d01: Number.POSITIVE_INFINITY });
  });

  it("is a line through two doses, and keeps the sign of a negative dose", () => {
    expect(analyse(curves([0, 10, 20], [1, 3, 4]))).toMatchObject({
      de: near(-10, 1e-12),
      fit: "LIN",
      d01: Number.NaN,
    });
  });

  it("has equal weights if a fitted cycle has no error", () => {
    const object = curves([0, 0, 10, 20], [2, 0, 4, 5]);
    expect(analyse(object, { fit_method: "LIN" }).de).toEqual(near(6, 1e-12));
  });

  it.each([
    ["above saturation", curves([0, 10, 20, 30], [9, 4, 6, 7])],
    ["signals that fall with dose", curves([0, 10, 20, 30], [2, 3, 2, 1])],
    ["no light", curves([0, 10, 20, 30], [1, 1, 2, 3], 0)],
    ["no test-dose signal", { ...curves([0, 10, 20, 30], [1, 1, 2, 3]), tx: matrix(Array(4).fill([0, 0, 0, 0])) }],
  ])("gives no dose for %s", (_, object) => {
    expect(analyse(object)).toMatchObject({ de: Number.NaN, measured_age: Number.NaN, rc_status: "FAILED" });
  });

  it("fits no worse than any other curve with a, b, c ≥ 0", () => {
    const doses = Float64Array.of(0, 5, 20, 60, 200);
    const five = (min, max) => fc.array(fc.integer({ min, max }), { minLength: 5, maxLength: 5 });
    const property = fc.property(five(-10, 100), five(1, 20), (signals, weights) => {
      const misfit = (f) => doses.reduce((sum, x, i) => sum + weights[i] * (signals[i] - f(x)) ** 2, 0);
      const fitter = new DoseResponseFitter(doses, Float64Array.from(weights), false);
      const { intercept, slope, kappa } = fitter.exponential(Float64Array.from(signals));
      expect(Math.min(intercept, slope, kappa)).toBeGreaterThanOrEqual(0);
      let least = Number.POSITIVE_INFINITY;
      for (let b = 0.5; b < 1e4; b *= 1.1) {
        for (const c of [0, 0.01 * b, 0.1 * b, 0.3 * b, b, 3 * b]) {
          const shape = (x) => 1 - Math.exp(-(x + c) / b);
          const dot = (f) => doses.reduce((sum, x, i) => sum + weights[i] * shape(x) * f(x, i), 0);
          const a = Math.max(0, dot((_, i) => signals[i]) / dot(shape));
          least = Math.min(
            least,
            misfit((x) => a * shape(x)),
          );
        }
      }
      const ours = misfit((x) => intercept + slope * (kappa === 0 ? x : -Math.expm1(-kappa * x) / kappa));
      expect(ours).toBeLessThanOrEqual(least * (1 + 1e-9) + 1e-9);
    });
    fc.assert(property, { numRuns: 150 });
  });
});

it("has the error that propagation gives for a line", () => {
  // De = 10 + 10·(y* − y₁)/(y₂ − y₁) lies halfway, and each y has the variance y·(1 + y)/10⁶.
  const { de_error } = analyse(curves([0, 10, 20], [1.5, 1, 2]), { number_iterations_mc: 20000 });
  expect(de_error).toEqual(near(0.01 * Math.sqrt(1.5 * 2.5 + (1 * 2 + 2 * 3) / 4), 0.02));
});

it("draws for each entry of a list apart, as the seed decides", () => {
  const object = curves([0, 10, 20], [1.5, 1, 2]);
  const [first, second] = analyse([object, object]);
  expect(first).toEqual(analyse(object));
  expect(second.de_error).not.toBe(first.de_error);
});

describe("an aliquot", () => {
  const doses = [0, 10, 20, 0, 10];
  it.each([
    ["recycling_ratio", curves(doses, [1.5, 1, 2, 0.01, 1.2]), 21],
    ["recycling_ratio", curves(doses, [1.5, 1, 2, 0.01, 0.8]), 21],
    ["recuperation_rate", curves(doses, [1.5, 1, 2, 0.3, 1]), 21],
    ["exceed_max_regpoint", curves(doses, [2.5, 1, 2, 0.01, 1]), false],
    ["palaeodose_error", curves(doses, [1.5, 1, 2, 0.01, 1], 150), 50],
    ["testdose_error", curves(doses, [1.5, 1, 2, 0.01, 1], 64), 13, { palaeodose_error: 100 }],
  ])("fails on %s until that is relaxed", (criterion, object, relaxed, others = {}) => {
    expect(analyse(object, { rejection_criteria: others }).rc_status).toBe("FAILED");
    expect(analyse(object, { rejection_criteria: { ...others, [criterion]: relaxed } }).rc_status).toBe("OK");
  });

  it("has its recycling ratios and recuperation rates", () => {
    const result = analyse(curves(doses, [2, 1, 2, 0.5, 1.25]));
    expect([[...result.recycling_ratio], [...result.recuperation_rate]]).toEqual([[1.25], [0.25]]);
  });
});

it.each([
  [{}, integrals(1, 3, 3, 4), "background_integral_min: must be more than signal_integral_max (3)"],
  [{}, integrals(1, 2, 3, 5), "background_integral_max: must be a position in the curves, from 1 to 4"],
  [{}, { dose_points: [0, 1] }, "dose_points: has 2 doses, but the curves have 3 cycles"],
  [{}, { dose_points: [5, 1, 1] }, "dose_points: needs two or more different doses"],
  [{}, { number_iterations_mc: 1 }, "number_iterations_mc"],
  [{}, { sig0: -0.01 }, "sig0: must be between 0 and 1"],
  [{}, { sig0: Number.NaN }, "sig0: must be between 0 and 1"],
  [{ reg_dose: undefined }, {}, "dose_points: is required"],
  [{ tx: matrix([[1, 2]]) }, {}, "object.tx: is 1 × 2"],
  [{ lx: curves([], [1, Number.NaN, 1]).lx }, {}, "object.lx: point 1 of cycle 2"],
])("refuses bad input (%#)", (changes, options, message) => {
  expect(() => analyse({ ...curves([0, 10, 20], [1.5, 1, 2]), ...changes }, options)).toThrow(message);
});
