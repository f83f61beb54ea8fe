import { expect, it } from "vitest";
import { dateSection } from "../../../src/operations/grains/index.ts";
import { call } from "../../../src/operations/runtime/call.ts";

const { example } = dateSection;
const book = { ...example.book, rules: { ...example.book.rules, age: { kind: "table", x: [0, 10], y: [0, 20000] } } };
const date = (changes, context) => call("grains.date_section", { ...example, book, ...changes }, context);

it("recovers the ages from the aged crystal, and states no error without noise", async () => {
  const { discs } = await date({ noise: null });
  for (const [i, age] of [4000, 12000].entries()) {
    expect(Math.abs(discs.true_age[i] - age)).toBeLessThan(1);
    expect(Math.abs(discs.measured_age[i] / age - 1)).toBeLessThan(0.04);
  }
  expect([...discs.measured_age_error]).toEqual([Number.NaN, Number.NaN]);
});

it("dates a depth alike whatever other depths are sampled, and returns the seed that it drew", async () => {
  const both = await date({ seed: undefined });
  const lower = await date({ depth: [6], seed: both.seed });
  expect(lower.discs.measured_age[0]).toBe(both.discs.measured_age[1]);
});

it("gives all samples one systematic error", async () => {
  const { discs } = await date({ noise: { scale: 1e-3, systematic_rel_error: 0.1 } });
  const [upper, lower] = discs.de.map((dose, i) => dose / discs.measured_age[i]);
  expect(upper).toBeCloseTo(lower, 12);
  expect(upper).not.toBeCloseTo(0.003, 6);
});

it("warns of a sample that fills too few discs", async () => {
  const warnings = [];
  const { discs } = await date({ depth: [2], discs: 50, diameter: 2 }, { warn: (text) => warnings.push(text) });
  expect(warnings).toEqual([`The sample at 2 m fills only ${discs.depth.length} of 50 discs.`]);
});

it.each([
  [{ depth: [] }, /^depth: needs at least one/],
  [{ depth: [2, 2] }, /^depth: holds a depth twice/],
  [{ discs: 0 }, /^discs/],
  [{ noise: { scale: -1 } }, /^noise.scale/],
  [{ diameter: 500 }, /at 2 m/],
  [{ interval: [-3, -2] }, /at 2 m/],
])("refuses bad input (%#)", async (change, message) => {
  await expect(date(change)).rejects.toThrow(message);
});
