import fc from "fast-check";
import { expect, it } from "vitest";
import { decorana, downweight, getSampleDca, predictDecorana, scoresDecorana } from "../../../src/assemblage/index.ts";
import { call } from "../../../src/operations/runtime/call.ts";
import { expectClose, reference } from "../reference-values.ts";

const { counts, sample, projected, joint } = reference.responses;

it.each(reference.ordinations)("gives vegan's scores for $name", ({ veg, options, ...vegan }) => {
  const fit = decorana(veg, options);
  expectClose(fit.rproj.data, vegan.rproj);
  expectClose(fit.cproj.data, vegan.cproj);
  expectClose([...fit.evals, ...fit.origin, fit.totchi], [vegan.evals, vegan.origin, vegan.totchi]);
});

it.each(reference.ordinations)("places fitted samples where they are, for $name", ({ veg, options }) => {
  const fit = decorana(veg, options);
  expectClose(predictDecorana(fit, { newdata: veg }).data, [...scoresDecorana(fit).data]);
});

it("finds no axis in one sample, one species or equal samples", () => {
  for (const veg of [[[1, 2, 3]], [[0.1], [0.7], [0.3]], Array(7).fill([0.1, 0.1, 0.1])]) {
    const { evals_decorana, rproj } = decorana(veg);
    expect(new Set([...evals_decorana, ...rproj.data])).toEqual(new Set([0]));
  }
});

it("gives finite scores for any small table", () => {
  const row = (width) => fc.array(fc.nat(4), { minLength: width, maxLength: width }).filter((r) => r.some(Boolean));
  const tables = fc.integer({ min: 1, max: 6 }).chain((width) => fc.array(row(width), { minLength: 1, maxLength: 7 }));
  const isFinite4 = (veg, ira) => {
    const fit = decorana(veg, { ira }, { warn() {}, progress() {} });
    return [...fit.rproj.data, ...fit.evals, fit.totchi].every(Number.isFinite);
  };
  fc.assert(fc.property(tables, fc.nat(1), isFinite4), { seed: 1, numRuns: 500 });
});

it("gives no score to a species that never occurs, nor to a sample of it alone", () => {
  const fit = decorana(counts.map((row) => [0, ...row]));
  expect(fit.rproj).toEqual(decorana(counts).rproj);
  expect(fit.cproj.data[0]).toBeNaN();
  expect(predictDecorana(fit, { newdata: [[5, ...sample.map(() => 0)]], rank: 1 }).data[0]).toBeNaN();
});

it("halves a species that has a quarter of the commonest's frequency, with a fraction of 2", () => {
  const { veg } = downweight({ common: [1, 1, 1, 1], rare: [6, 0, 0, 0] }, { fraction: 0.5 });
  expectClose([...veg.common, ...veg.rare], [1, 1, 1, 1, 3, 0, 0, 0]);
});

it("gives paleoAM's projected and joint scores", () => {
  const data = { sim_sample: sample, orig_abund_data: counts };
  expectClose(getSampleDca({ ...data, power_root_transform: 2 }), [projected]);
  expectClose(getSampleDca({ ...data, project_into_orig_dca: false }), [joint]);
});

it("gives paleoAM's joint scores on several axes, in the order asked for", () => {
  const { added, apart, third, together } = reference.joint;
  const data = { sim_sample: added, orig_abund_data: counts, project_into_orig_dca: false };
  const eachAlone = getSampleDca({ ...data, which_axes: [4, 1, 2] });
  expect(eachAlone.shape).toEqual([2, 3]);
  expectClose(eachAlone.data, apart);
  expectClose(getSampleDca({ ...data, sim_sample: sample, which_axes: 3, power_root_transform: 2 }), [third]);
  const settings = { return_dca_for_orig_and_sim: true, use_transformed_rel_abundance: false };
  const allAtOnce = getSampleDca({ ...data, ...settings, which_axes: [1, 2, 3, 4] });
  expect(allAtOnce.shape).toEqual([32, 4]);
  expectClose(allAtOnce.data, together);
});

it("takes its own result back, and matches species by name", async () => {
  const object = await call("assemblage.decorana", { veg: { a: [10, 4, 1], b: [3, 6, 4], c: [1, 2, 9] } });
  const place = (newdata) => call("assemblage.predict_decorana", { object, newdata });
  expect(await place({ c: [1], a: [2], b: [7] })).toEqual(await place([[2, 7, 1]]));
  await expect(place({ a: [2], b: [7] })).rejects.toThrow('newdata: lacks the species "c"');
});

it.each([
  [{ a: [1, 0], b: [2, 0] }, "veg, row 2: sums to 0"],
  [{ a: [1, null], b: [2, 1] }, 'veg, row 2, column "a": must be a finite number of at least 0, but is missing'],
  [{ site: ["x", "y"], b: [2, 1] }, 'veg, column "site": holds "x"'],
])("names the fault in %j", async (veg, message) => {
  await expect(call("assemblage.decorana", { veg })).rejects.toThrow(message);
});
