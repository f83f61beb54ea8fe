import { describe, expect, it } from "vitest";
import {
  dataFromETimeOpt,
  randomTable,
  sedRateFromMatrix,
  sedRateGenFromBounds,
  sedRateGenGamma,
  stratContGenFromTracer,
  tpRandom,
  tpTimeNorm,
} from "../../src/adm/index.ts";
import { randomStream } from "../../src/numerics/index.ts";
import { call } from "../../src/operations/runtime/call.ts";

const DRAWS = 4000;

/** Within four standard errors of the mean, and a twentieth of the spread. */
function expectLaw(sampler, pick, mean, sd) {
  const random = randomStream(1, "test");
  const values = Array.from({ length: DRAWS }, (_, i) => pick(sampler.draw(random, i)));
  const average = values.reduce((sum, value) => sum + value) / DRAWS;
  const spread = Math.sqrt(values.reduce((sum, value) => sum + (value - average) ** 2, 0) / DRAWS);
  expect(Math.abs(average - mean)).toBeLessThan((4 * sd) / Math.sqrt(DRAWS));
  expect(Math.abs(spread / sd - 1)).toBeLessThan(0.05);
}

const at = (x) => (curve) => curve.at(x);
const sample = async (gen, x) => [...(await call("adm.sample", { gen, x, seed: 1 }))];

describe("tie points", () => {
  it("follow their laws, given that they are in order", () => {
    const twins = { mean: [0, 0], sd: [1] };
    expectLaw(tpTimeNorm(twins), (t) => t[1], 1 / Math.sqrt(Math.PI), Math.sqrt(1 - 1 / Math.PI));
    expectLaw(tpTimeNorm({ ...twins, force_order: false }), (t) => t[1], 0, 1);
  });

  it("are redrawn, not sorted", () => {
    expectLaw(tpRandom({ points: [1, { kind: "uniform", min: 0, max: 2 }] }), (t) => t[1], 1.5, Math.sqrt(1 / 12));
  });
});

describe("curves", () => {
  it("interpolate gamma values, with a rule for each side", () => {
    const gen = sedRateGenGamma({ h: [4, 0], shapes: [9, 4], rates: [3, 2], rule: [1, 2] });
    expectLaw(gen, at(2), 2.5, Math.SQRT1_2);
    expectLaw(gen, at(9), 3, 1);
    expect(gen.draw(Math.random, 0).at(-1)).toBeNaN();
  });

  it("have knots at the ends and at Poisson points, but not at the bounds' corners", () => {
    const bounds = { h_l: [0, 5, 10], s_l: [1, 6, 1], h_u: [0, 10], s_u: [7, 7] };
    expectLaw(sedRateGenFromBounds({ ...bounds, rate: 0 }), at(5), 4, Math.sqrt(1.5));
    expectLaw(sedRateGenFromBounds({ ...bounds, rate: 2 }), (curve) => curve.corners.length, 22, Math.sqrt(20));
    expectLaw(sedRateGenFromBounds(bounds), (curve) => curve.corners.length, 12, Math.sqrt(10));
  });

  it("give each bin its own value where the borders fall", async () => {
    const df = { mean: [10, 20, 30], sd: [0, 0, 0] };
    const gen = { kind: "strat_cont_gen_from_tracer", bin_borders: [3, 2, 1, 0], df };
    expect(await sample(gen, [-1, 0.5, 1, 1.5, 2.5, 4])).toEqual([30, 30, 20, 20, 10, 10]);
    expect(() => stratContGenFromTracer({ bin_borders: [3, 1, 2, 0], df })).toThrow("bin_borders[3]: is 2, after 1");
  });

  it("cap a tracer from below", () => {
    const gen = stratContGenFromTracer({ bin_borders: [0, 1], df: { mean: [0], sd: [1] } });
    expectLaw(gen, at(7), 1 / Math.sqrt(2 * Math.PI), Math.sqrt(0.5 - 0.5 / Math.PI));
  });

  it("draw a table's values, joined by lines or as bins", () => {
    const y = [1, { kind: "gamma", shape: 4, rate: 2 }];
    expectLaw(randomTable({ x: [0, 2], y }), at(1), 1.5, 0.5);
    expectLaw(randomTable({ x: [0, 1, 2], y, method: "constant" }), at(1), 2, 1);
  });
});

describe("a matrix of rates", () => {
  const triangles = {
    height: [0, 1],
    sedrate: [1, 2, 3],
    matrix: { shape: [3, 2], data: Float64Array.of(2, 0, 0, 0, 0, 2) },
  };

  it("keeps each column with its height, and each row with its rate", () => {
    expectLaw(sedRateFromMatrix({ ...triangles, height: [1, 0] }), at(1), 4 / 3, Math.sqrt(1 / 18));
    expectLaw(sedRateFromMatrix({ ...triangles, sedrate: [3, 2, 1] }), at(1), 4 / 3, Math.sqrt(1 / 18));
  });

  it("counts negative parts as 0 after the transform", () => {
    expectLaw(sedRateFromMatrix({ ...triangles, transform: (x) => x - 1 }), at(0), 7 / 6, Math.sqrt(1 / 72));
  });

  it("weighs the nearer column more", () => {
    const gen = sedRateFromMatrix({ ...triangles, mode: "poisson", rate: 20 });
    const firstKnotAbove = (curve) => curve.corners.find((h) => h > 0.2);
    // That knot lies at 0.25 on average, so the triangles mix 3 to 1.
    expectLaw(gen, (curve) => curve.at(firstKnotAbove(curve)), 5 / 3, Math.sqrt(1 / 18 + 1 / 3));
  });

  it("is read from eTimeOpt's tables", () => {
    expect(dataFromETimeOpt([{}, { sedrates: [1, 2], "X12.5": [3, 4], "X-1": [5, 6] }], 2)).toEqual({
      sed_rate: Float64Array.of(1, 2),
      heights: Float64Array.of(12.5, -1),
      results: { shape: [2, 2], data: Float64Array.of(3, 5, 4, 6) },
    });
    expect(() => dataFromETimeOpt([{ sedrates: [1], "X.5": [1] }])).toThrow("res[1].X.5: must be named");
  });
});

describe("adm.sample", () => {
  it("reads a number as a tie point or as a constant", async () => {
    expect([await sample(3), await sample(3, [0, 1])]).toEqual([[3], [3, 3]]);
    expect(await sample({ kind: "draws", draws: [3, 4] }, [0, 1])).toEqual([3, 3]);
    expect(await sample({ kind: "draws", draws: [[3, 4]] })).toEqual([3, 4]);
  });

  const bounds = { kind: "sed_rate_gen_from_bounds", h_l: [0, 1], s_l: [1, 1], h_u: [0, 1], s_u: [2, 2] };
  it.each([
    [[2, 1], null, "gen: entry[2] is 1, after 2"],
    [{ kind: "flux_const" }, null, "x: is required"],
    [{ kind: "tp_time_floating_scale" }, 1, "x: must be left out"],
    [{ kind: "tabel" }, 1, /gen.kind: must be .*"tp_time_norm".*"table".*"random_table"/],
    [{ kind: "table", x: [1, 0], y: [1, 1] }, 1, "gen.x[2]: falls from 1 to 0"],
    [{ kind: "draws", draws: [{ kind: "table", x: [1, 0], y: [1, 1] }] }, 1, "gen.draws[1].x[2]: falls from 1 to 0"],
    [{ kind: "tp_time_norm", mean: [100, 0], sd: [1, 1] }, null, "gen.mean: the tie points get older along the list"],
    [{ kind: "tp_time_norm", mean: [0, 100, 50, 200], sd: [1, 1, 1, 1] }, null, "gen.mean: none of 1000 draws"],
    [{ kind: "tp_time_norm", mean: [0], sd: [-1] }, null, "gen.sd[1]: must be 0 or a positive number"],
    [{ kind: "tp_random", points: [{ kind: "uniform", min: 1, max: 0 }] }, null, "gen.points[1].max: is 0"],
    [{ ...bounds, s_l: [1, 3] }, 1, "gen.s_l: lies above the upper bound at height 1"],
    [{ ...bounds, rate: 1e12 }, 1, "gen.rate: this needs"],
    [
      { kind: "sed_rate_from_matrix", height: [0], sedrate: [1, 2], matrix: [[0], [-1]] },
      1,
      "no rate a positive weight",
    ],
  ])("refuses %j", async (gen, x, message) => {
    await expect(sample(gen, x)).rejects.toThrow(message);
  });
});
