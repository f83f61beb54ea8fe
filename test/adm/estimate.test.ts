import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { anchor, createAdm, sedrateToMultiadm, stratContToMultiadm, tpTimeNorm } from "../../src/adm/index.ts";
import { lineCurve, parabolaCurve, stepCurve, tableCurve } from "../../src/numerics/index.ts";
import { call } from "../../src/operations/runtime/call.ts";

const near = (values, digits = 10) => values.map((value) => expect.closeTo(value, digits));
const byRate = (options) => [...sedrateToMultiadm({ no_of_rep: 1, ...options }).members[0].t];
const byTracer = (options) => [...stratContToMultiadm({ no_of_rep: 1, ...options }).members[0].t];
const ORIGIN = { h_tp: [0], t_tp: [0] };

describe("from rates", () => {
  it("rescales between tie points, and takes the rate as it is beyond them", () => {
    const t = byRate({ h_tp: [2, 5, 10], t_tp: [-3, -1, 0], sed_rate_gen: 2, h: [0, 1, 2, 3.5, 7.5, 10, 13] });
    expect(t).toEqual([-4, -3.5, -3, -2, -0.5, 0, 1.5]);
  });

  it("gives the logarithm for a rate that rises in a line, as a curve or a plain function", () => {
    for (const sed_rate_gen of [lineCurve(0, 1, 1, 2), (h) => 1 + h]) {
      expect(byRate({ ...ORIGIN, sed_rate_gen, h: [-0.5, 1, 9] })).toEqual(near([0.5, 2, 10].map(Math.log)));
    }
  });

  it("integrates a rate with 200 corners", () => {
    const x = Array.from({ length: 201 }, (_, i) => i);
    const sed_rate_gen = tableCurve(
      x,
      x.map((i) => (i % 2 ? 3 : 1)),
    );
    expect(byRate({ ...ORIGIN, sed_rate_gen, h: [77, 200] })).toEqual(near([38.5 * Math.log(3), 100 * Math.log(3)]));
  });

  it("needs the rate only in the stretches that the heights reach", () => {
    const section = { h_tp: [0, 2, 4], t_tp: [0, 1, 2], sed_rate_gen: tableCurve([0, 2], [1, 1], { above: NaN }) };
    expect(byRate({ ...section, h: [1, 2] })).toEqual([0.5, 1]);
    expect(() => byRate({ ...section, h: [1, 3] })).toThrow(/sed_rate_gen: .* between heights 2 and 3/);
  });

  it.each([
    [{ h: [1, 1] }, "h[2]: is 1, after 1"],
    [{ t_tp: [0, 1] }, "t_tp: must have one entry for each height"],
    [{ h_tp: [1, 0], t_tp: [0, 1] }, "h_tp[2]: is 0, after 1"],
    [{ sed_rate_gen: -1 }, "sed_rate_gen: the rate is undefined, 0 or negative"],
    [{ no_of_rep: 0 }, "no_of_rep: must be a whole number"],
    [{ no_of_rep: 1e6, h: [...Array(100).keys()] }, "no_of_rep: this needs 100,000,000 tie points"],
  ])("refuses bad input %#", (change, message) => {
    expect(() => byRate({ ...ORIGIN, sed_rate_gen: 1, h: [1, 2], ...change })).toThrow(message);
  });
});

describe("from a tracer", () => {
  const unit = { h_tp: [0, 3], t_tp: [0, 1], time_cont_gen: 1 };

  it("gives no time to a bed without tracer", () => {
    const t = byTracer({ ...unit, strat_cont_gen: stepCurve([0, 1, 2, 3], [1, 0, 2]), h: [0, 1, 2, 2.5, 3] });
    expect(t).toEqual(near([0, 1 / 3, 1 / 3, 2 / 3, 1]));
    expect(t[2]).toBe(t[1]);
  });

  it("gives the cube root for a flux t²", () => {
    const t = byTracer({ ...unit, strat_cont_gen: 5, time_cont_gen: parabolaCurve(1, 0, 0), h: [0.003, 1, 2] });
    expect(t).toEqual(near([0.001, 1 / 3, 2 / 3].map(Math.cbrt)));
  });

  it("matches amounts beyond the tie points, whatever was fitted between them", () => {
    expect(byTracer({ ...unit, strat_cont_gen: 4, h: [-2, -1, 1.5, 4] })).toEqual([-8, -4, 0.5, 5]);
  });

  it("matches shares where both curves hold a finite amount, on either side", () => {
    const curves = {
      strat_cont_gen: tableCurve([-8, 0, 4], [0, 1, 0]),
      time_cont_gen: tableCurve([-1, 0, 1], [0, 1, 0]),
    };
    expect(byTracer({ ...ORIGIN, ...curves, h: [-4, 0.5, 2, 4, 9] })).toEqual(near([-0.5, 0.125, 0.5, 1, 1]));
    const decays = { strat_cont_gen: (h) => Math.exp(-h), time_cont_gen: (t) => 7 * Math.exp(-2 * t) };
    expect(byTracer({ ...ORIGIN, ...decays, h: [1, 3] })).toEqual(near([0.5, 1.5], 8));
  });

  it("takes the solution nearest the tie point", () => {
    const section = { ...ORIGIN, strat_cont_gen: 1, time_cont_gen: lineCurve(0, 2, 2, 0) };
    expect(byTracer({ ...section, h: [0, 1.5] })).toEqual([0, 1]);
    expect(() => byTracer({ ...section, h: [1.5, 2.5] })).toThrow(/time_cont_gen: .* never delivers .* height 2.5/);
  });

  it("refuses an interval without tracer, and a tracer that would turn time back", () => {
    expect(() => byTracer({ ...unit, strat_cont_gen: 0, h: [0, 3] })).toThrow("no tracer between heights 0 and 3");
    const strat_cont_gen = stepCurve([0, 1, 2, 3], [2, -1, 2]);
    expect(() => byTracer({ ...unit, strat_cont_gen, h: [1, 2] })).toThrow("backwards between heights 1 and 2");
  });

  it("agrees with the rates when the tracer is their reciprocal and the flux is 1", () => {
    const rates = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 4, maxLength: 4 });
    const property = fc.property(rates, (y) => {
      const rate = tableCurve([0, 2, 5, 9], y);
      const section = { h_tp: [1, 4, 6], t_tp: [-3, 0, 7], h: [-1, 0.5, 2, 4, 5.5, 8, 11] };
      const t = byTracer({ ...section, strat_cont_gen: (h) => 1 / rate.at(h), time_cont_gen: 1 });
      expect(t).toEqual(near(byRate({ ...section, sed_rate_gen: rate }), 8));
    });
    fc.assert(property, { seed: 1, numRuns: 20 });
  });
});

describe("members", () => {
  const drawn = { h_tp: [0], t_tp: tpTimeNorm({ mean: [0], sd: [1] }), sed_rate_gen: { draw: (random) => random() } };

  it("differ, and do not depend on how many follow", () => {
    const [few, many] = [2, 5].map((no_of_rep) => sedrateToMultiadm({ ...drawn, h: [0, 1], no_of_rep, seed: 7 }));
    expect(many.members.slice(0, 2)).toEqual(few.members);
    expect(new Set(many.members.map(({ t }) => t[1] - t[0])).size).toBe(5);
  });

  it("take ready-made draws in turn, which must be enough", async () => {
    const params = {
      h_tp: { kind: "draws", draws: { shape: [2, 1], data: Float64Array.of(0, 2) } },
      t_tp: { kind: "draws", draws: [[10], [20], [30]] },
      sed_rate_gen: { kind: "draws", draws: [1, { kind: "table", x: [0, 1], y: [2, 2] }] },
      h: [0, 2],
    };
    const { members } = await call("adm.sedrate_to_multiadm", { ...params, no_of_rep: 2 });
    expect(members.map(({ t }) => [...t])).toEqual([
      [10, 12],
      [19, 20],
    ]);
    await expect(call("adm.sedrate_to_multiadm", params)).rejects.toThrow("h_tp.draws, member 3: has only 2");
  });
});

describe("anchor", () => {
  const model = createAdm({ t: [0, 1, 3], h: [10, 12, 13], t_unit: "Myr" });

  it.each([
    ["first", [5, 6, 8]],
    [2, [4, 5, 7]],
    [undefined, [2, 3, 5]],
  ])("dates tie point %s", (index, t) => {
    const ensemble = anchor(model, { index, t_anchor: 5, n: 1 });
    expect(ensemble).toMatchObject({ members: [{ t: Float64Array.from(t), h: model.h }], t_unit: "Myr" });
  });

  it("refuses a tie point that is not there, and more than one date", () => {
    expect(() => anchor(model, { index: 4, t_anchor: 5 })).toThrow("from 1 to 3");
    expect(() => anchor(model, { t_anchor: [1, 2] })).toThrow("t_anchor: must give one time");
  });
});

describe("a long, fixed table", () => {
  const x = Float64Array.from({ length: 10_001 }, (_, i) => i / 1000);
  const table = tableCurve(
    x,
    x.map((h) => 1 + h),
  );

  it("gives the times of the line that it follows", () => {
    expect(byRate({ ...ORIGIN, sed_rate_gen: table, h: [1, 9] })).toEqual(near([Math.LN2, Math.LN10]));
    // The flux 1 + t delivers t + t²/2.
    const options = { h_tp: [12], t_tp: [4], strat_cont_gen: 1, time_cont_gen: table, h: [1.5, 4, 24] };
    expect(byTracer(options)).toEqual(near([1, 2, 6]));
  });

  it("is not walked again for every member", () => {
    let visits = 0;
    const piece = (i) => {
      visits++;
      return table.piece(i);
    };
    sedrateToMultiadm({ ...ORIGIN, sed_rate_gen: { ...table, piece }, h: [1, 9], no_of_rep: 100 });
    expect(visits).toBeLessThan(5 * x.length);
  });
});

it("dates a lone height, and warns that this makes no model", async () => {
  const warnings = [];
  const params = { ...ORIGIN, sed_rate_gen: 2, h: 3, no_of_rep: 1 };
  const { members } = await call("adm.sedrate_to_multiadm", params, { warn: (text) => warnings.push(text) });
  expect([...members[0].t]).toEqual([1.5]);
  expect(warnings).toEqual([expect.stringContaining("One height makes no model")]);
});
