import fc from "fast-check";
import { expect, it } from "vitest";
import { createAdm, timeAt } from "../../../src/adm/index.ts";
import { ruleBookFromAdm } from "../../../src/coupling/dating/index.ts";
import { compileCurve } from "../../../src/grains/book/depth-curve.ts";
import { SAND } from "../../../src/operations/grains/examples.ts";
import { call } from "../../../src/operations/runtime/call.ts";

/** 2 m in 4 kyr, 2 kyr of nothing, and 1 m in 3 kyr. */
const SECTION = { kind: "adm", t: [0, 4, 6, 9], h: [0, 2, 2, 3], t_unit: "kyr", l_unit: "m" };

const ageRule = (model, options = {}) =>
  compileCurve(ruleBookFromAdm(createAdm(model), options).rules.age.entries[0].value);

async function sampleAt(depth, warn) {
  const book = await call("grains.rule_book_from_adm", { adm: SECTION, book: SAND });
  return call("grains.make_sample", { book, depth, height: 0.01, width: 0.001, length: 0.001, seed: 1 }, { warn });
}

it("gives years before the top against metres below it", () => {
  expect([0, 0.5, 2, 3].map(ageRule(SECTION))).toEqual([0, 1500, 7000, 9000]);
});

it("gives the same rule in any units", () => {
  const model = { t: [0, 0.004, 0.006, 0.009], h: [0, 200, 200, 300], t_unit: "Myr", l_unit: "cm" };
  expect([0, 0.5, 2, 3].map(ageRule(model))).toEqual([0, 1500, 7000, 9000].map((age) => expect.closeTo(age, 9)));
});

it("reads a model that ends below 0 as negated ages and depths, unless told where its top lies", () => {
  const model = { ...SECTION, t: [-30, -10], h: [-6, -2] };
  expect([2, 4, 6].map(ageRule(model))).toEqual([10000, 20000, 30000]);
  expect([1, 5].map(ageRule(model, { top_age: 500, top_depth: 1 }))).toEqual([500, 20500]);
});

it("leaves out a hiatus at either end", () => {
  expect([0, 1, 2].map(ageRule({ ...SECTION, t: [0, 1, 3, 9], h: [0, 0, 2, 2] }))).toEqual([6000, 7000, 8000]);
});

it("gives no grain an age from a hiatus that its sample straddles", async () => {
  const { age, d_sample } = (await sampleAt(1)).columns;
  expect(age.some((years) => years < 3000) && age.some((years) => years > 5000)).toBe(true);
  for (const [i, depth] of d_sample.entries()) {
    expect(age[i]).toBeCloseTo(depth <= 1 ? 3000 * depth : 5000 + 2000 * (depth - 1), 8);
  }
});

it("warns of a sample that reaches out of the section", async () => {
  const warnings = [];
  for (const depth of [2.9, 3]) await sampleAt(depth, (message) => warnings.push(message));
  expect(warnings).toEqual([expect.stringContaining("beyond the age rule, 0 to 3 m")]);
});

it("agrees with get_time inside every bed of any model", () => {
  const beds = fc.array(fc.tuple(fc.nat(5), fc.nat(3)), { maxLength: 12 });
  fc.assert(
    fc.property(beds, beds, fc.double({ min: 0.01, max: 0.99, noNaN: true }), (below, above, share) => {
      const [t, h] = [[0], [0]];
      for (const [duration, thickness] of [...below, [1, 1], ...above]) {
        t.push(t.at(-1) + duration);
        h.push(h.at(-1) + thickness);
      }
      const rule = ageRule({ ...SECTION, t, h });
      for (let height = share; height < h.at(-1); height++) {
        const [time] = timeAt(createAdm({ t, h }), [height]);
        expect(rule(h.at(-1) - height)).toBeCloseTo(1000 * (t.at(-1) - time), 7);
      }
    }),
  );
});

it.each([
  [{ adm: { ...SECTION, t_unit: "ka" } }, /^adm.t: rises to 9 ka.*Negate/],
  [{ adm: { ...SECTION, t_unit: null } }, /^adm.t_unit: is needed/],
  [{ adm: { ...SECTION, l_unit: "ell" } }, /^adm.l_unit: .*"ell" is unknown/],
  [{ adm: { ...SECTION, h: [1, 1, 1, 1] } }, /^adm: is one hiatus/],
  [{ adm: SECTION, top_age: -1 }, /^top_age/],
])("refuses bad input (%#)", async (params, message) => {
  await expect(call("grains.rule_book_from_adm", params)).rejects.toThrow(message);
});
