import { describe, expect, it } from "vitest";
import { compare, createAdm, sedrateToMultiadm, tpTimeAges } from "../../../src/adm/index.ts";
import { agesToTiePoints } from "../../../src/coupling/dating/index.ts";
import { addNoise, analyseSar } from "../../../src/grains/index.ts";
import { average } from "../../../src/numerics/index.ts";
import { call } from "../../../src/operations/runtime/call.ts";
import { briefLight, briefOptions } from "../../grains/sar/aliquot.ts";
import { expectStandard } from "../../z-scores.ts";

const near = (...values) => values.map((value) => expect.closeTo(value, 8));
const TWO = { depth: [1, 4], measured_age: [2000, 8000], measured_age_error: [100, 500] };

async function tie(discs, more = {}) {
  const warnings = [];
  const ties = await call("grains.ages_to_tie_points", { discs, ...more }, { warn: (text) => warnings.push(text) });
  return { ...ties, warnings };
}

describe("the age of a sample", () => {
  it("weights its discs by their variances", async () => {
    const { ages } = await tie({ depth: [1, 1], measured_age: [1000, 1050], measured_age_error: [30, 40] });
    expect([ages.measured_age[0], ages.measured_age_error[0], ages.mswd[0]]).toEqual(near(1018, 24, 1));
  });

  it("keeps the dose rate's errors whole, however many discs it has", async () => {
    const four = (value) => Array(4).fill(value);
    const { ages, t_tp } = await tie({
      depth: four(1),
      measured_age: four(1000),
      measured_age_error: four(Math.hypot(80, 30, 120)),
      doserate_rel_error: four(0.03),
      systematic_rel_error: four(0.12),
    });
    expect([ages.measured_age_error[0], t_tp.sd[0], t_tp.systematic_rel_error]).toEqual(near(130, 50, 0.12));
  });

  it("takes its error from the scatter of discs that disagree", async () => {
    const { ages } = await tie({ depth: [1, 1], measured_age: [900, 1100], measured_age_error: [10, 10] });
    expect([ages.mswd[0], ages.measured_age_error[0]]).toEqual(near(200, 100));
  });

  it("does so only from an MSWD of 1 + 2·√2, for two discs", async () => {
    const pair = (gap) => tie({ depth: [1, 1], measured_age: [1000, 1000 + gap], measured_age_error: [10, 10] });
    const [{ ages: close }, { ages: apart }] = [await pair(27), await pair(28)];
    expect([close.mswd[0], close.measured_age_error[0]]).toEqual(near(3.645, 10 / Math.SQRT2));
    expect([apart.mswd[0], apart.measured_age_error[0]]).toEqual(near(3.92, 14));
  });

  it("leaves out discs that failed or have no age, and says so if none is left", async () => {
    const { ages, warnings } = await tie({
      depth: [1, 1, 2, 1],
      measured_age: [1000, 5000, 3000, null],
      measured_age_error: [30, 30, 30, null],
      rc_status: ["OK", "FAILED", "FAILED", "OK"],
    });
    expect([...ages.discs, ...ages.measured_age]).toEqual(near(1, 1000));
    expect(warnings).toEqual([expect.stringContaining("at 2 m is left out")]);
  });
});

describe("tie points", () => {
  it("are negated ages and depths, from the base up", async () => {
    const { points, t_unit, l_unit } = await tie(TWO);
    expect([...points.h, ...points.t, t_unit, l_unit]).toEqual([-4, -1, ...near(-8000, -2000), "yr", "m"]);
  });

  it("lie on the axes of a given model", async () => {
    const adm = { kind: "adm", t: [0, 10], h: [0, 500], t_unit: "kyr", l_unit: "cm" };
    const { h_tp, t_tp, h, points } = await tie(TWO, { adm });
    expect([...h_tp, ...points.t, ...points.t_error, h[0], h.at(-1)]).toEqual(near(100, 400, 2, 8, 0.5, 0.1, 0, 500));
    expect([...t_tp.age, t_tp.present]).toEqual(near(8, 2, 10));
  });

  it("come with a warning if ages are far out of order", async () => {
    const { warnings } = await tie({ ...TWO, measured_age: [2200, 2000], measured_age_error: [30, 40] });
    expect(warnings).toEqual([expect.stringContaining("at 1 m is older than that at 4 m by 4.0 standard errors")]);
  });

  it.each([
    [{ measured_age_error: [null, null] }, /^discs.measured_age_error\[1\]: is missing.*noise/],
    [{ measured_age_error: [100] }, /^discs.measured_age_error: has 1 values/],
    [{ doserate_rel_error: [0.1, 0.1] }, /^discs.measured_age_error\[1\]: must be finite and above/],
    [{ systematic_rel_error: [0.01, 0.02] }, /^discs.systematic_rel_error\[2\]: .*the same in every row/],
    [{ rc_status: ["FAILED", "FAILED"] }, /^discs: has no disc/],
  ])("are refused for a bad table (%#)", async (change, message) => {
    await expect(tie({ ...TWO, ...change })).rejects.toThrow(message);
  });
});

describe("over many datings of a steady section", () => {
  const depths = [1, 2, 3];
  const curves = depths.map((depth) => briefLight(4000 * depth));
  // The protocol's own bias is no part of the stated error, so the truth is what it gives without noise.
  const ages = curves.map((light) => analyseSar(light, briefOptions).measured_age);
  const truth = createAdm({ t: ages.map((age) => -age).reverse(), h: [-3, -2, -1] });
  const noise = { scale: 1e-3, doserate_rel_error: 0.02, systematic_rel_error: 0.04 };
  const datings = Array.from({ length: 200 }, (_, systematic_seed) => {
    const rows = depths.flatMap((depth, i) => {
      const seed = `${systematic_seed}/${depth}`;
      const counts = addNoise([curves[i], curves[i]], { ...noise, seed, systematic_seed });
      return analyseSar(counts, { ...briefOptions, seed }).map((disc) => ({ depth, ...disc }));
    });
    return agesToTiePoints(Object.fromEntries(Object.keys(rows[0]).map((key) => [key, rows.map((row) => row[key])])));
  });

  const coverage = (sampler) =>
    average(
      datings.map((ties, seed) => {
        const options = { h_tp: ties.h_tp, h: ties.h_tp, sed_rate_gen: 1, no_of_rep: 200, seed };
        const ensemble = sedrateToMultiadm({ ...options, t_tp: tpTimeAges(sampler(ties)) });
        return compare(ensemble, truth, { level: 0.8, h: [-2.5, -1.5] }).coverage;
      }),
    );

  it.each([0, 1, 2])("the error of sample %i is its scatter", (i) => {
    expectStandard(datings.map((ties) => (ties.ages.measured_age[i] - ages[i]) / ties.ages.measured_age_error[i]));
  });

  it("the 80 % interval holds the truth 80 % of the time, but less often if the shared error is taken as independent", () => {
    const shared = coverage((ties) => ties.t_tp);
    // Three standard errors of a share of 200.
    expect(Math.abs(shared - 0.8)).toBeLessThan(0.085);
    const independent = coverage(({ t_tp, points }) => ({ age: t_tp.age, sd: points.t_error }));
    expect(independent).toBeLessThan(shared - 0.05);
  });
});
