import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { runModel, startModel } from "../../../src/api/platform.ts";
import { platforms } from "../model/runs.ts";

const quiet = { progress() {}, warn() {} };

/** Three cells of 100 m² at depths of 10, 20 and 30 m, where reef grows 0.1 m in each of two steps. */
function shelf(model, stages, more = {}) {
  const input = {
    box: { boundary: "reflected", grid_size: [3, 1], phys_scale: 10 },
    time: { t0: -1, dt: 0.001, steps: 2 },
    insolation: 400,
    initial_topography: [[-10], [-20], [-30]],
    facies: [{ name: "reef", production: 100 }, { name: "mud" }],
    ...more,
  };
  return runModel({ model, input, stages, seed: 1 }, quiet);
}

const near = (values) => values.map((value) => expect.closeTo(value, 12));
const heights = ({ state }) => [...state.sediment_height.data];
/** A flux of one facies in the first cell, by record. */
const first = ({ data_sets }, flux, facies) => [
  ...data_sets.full[flux].data.subarray(9 * (facies - 1), 9 * facies - 6),
];

describe("a stage of one's own", () => {
  it.each(["bs92", "without_ca"])("adds sediment to %s, which is recorded and counted as produced", (model) => {
    const river = { name: "river", after: "production", run: (step) => step.addSediment("mud", ({ i }) => i) };
    const run = shelf(model, [river], model === "bs92" ? {} : { disintegration_rate: 0 });
    expect(heights(run)).toEqual(near([2.2, 4.2, 6.2]));
    expect(first(run, "production", 2)).toEqual([0, 1, 1]);
    expect(first(run, "deposition", 2)).toEqual([0, 1, 1]);
    expect([run.budget.produced, run.budget.deposited]).toEqual(near([1260, 1260]));
  });

  it("scales what has grown", () => {
    const crisis = {
      name: "crisis",
      after: "production",
      run: (step) => step.scaleProduction(1, step.index ? 0.25 : 1),
    };
    const run = shelf("bs92", [crisis]);
    expect(heights(run)).toEqual(near([0.125, 0.125, 0.125]));
    expect(first(run, "production", 1)).toEqual(near([0, 0.1, 0.025]));
    expect(run.budget.produced).toBeCloseTo(37.5, 10);
  });

  it("erodes no more than there is, which is recorded as disintegration", () => {
    const storm = { name: "storm", run: (step) => step.erode(({ x }) => [0.04, 5, 0][x / 10]) };
    const run = shelf("without_ca", [storm], { disintegration_rate: 0 });
    expect(heights(run)).toEqual(near([0.12, 0, 0.2]));
    expect(first(run, "disintegration", 1)).toEqual(near([0, 0.04, 0.04]));
    expect(run.budget.denuded).toBeCloseTo(28, 10);
  });

  it("sees the step and the cells as they are at its place", () => {
    const seen = [];
    const watch = (name, after) => ({
      name,
      after,
      run: ({ index, time, dt, sea_level, cell }) => seen.push({ name, index, time, dt, sea_level, ...cell(2, 3) }),
    });
    shelf("cap", [watch("last"), watch("early", "flooding"), watch("second", "flooding")], {
      box: { boundary: "reflected", grid_size: [2, 3], phys_scale: 10 },
      initial_topography: (x, y) => -x - y / 10,
      sea_level: [1, 2, 3],
      subsidence_rate: 500,
      initial_ca: Array(2).fill([1, 1, 1]),
      facies: [{ production: 100, viability_range: [0, 24] }],
    });
    expect(seen.map(({ name }) => name)).toEqual(["early", "second", "last", "early", "second", "last"]);
    const common = { index: 1, time: -0.999, dt: 0.001, sea_level: 2, i: 2, j: 3, x: 10, y: 20, occupant: 1 };
    expect([seen[3], seen[5]]).toMatchObject([
      { ...common, water_depth: expect.closeTo(14.4, 10), sediment_height: expect.closeTo(0.1, 12) },
      { ...common, water_depth: expect.closeTo(14.3, 10), sediment_height: expect.closeTo(0.2, 12) },
    ]);
  });

  it("changes no bit if it does nothing", () => {
    const idle = {
      name: "idle",
      after: "production",
      run(step) {
        step.scaleProduction(1, 1);
        step.addSediment(1, 0);
      },
    };
    fc.assert(
      fc.property(platforms, (platform) => {
        const options = { model: "with_denudation", input: { ...platform, insolation: 400 }, seed: 1 };
        const [staged, plain] = [[idle], []].map((stages) => runModel({ ...options, stages }, quiet));
        expect([staged.state, staged.budget]).toEqual([plain.state, plain.budget]);
      }),
      { numRuns: 10 },
    );
  });

  it("keeps the budget closed and the records true, wherever it stands", () => {
    const places = ["flooding", "automaton", "production", "disintegration", "transport", "lithification", null];
    fc.assert(
      fc.property(platforms, fc.constantFrom(...places), (platform, after) => {
        const busy = {
          name: "busy",
          after,
          run(step) {
            step.addSediment(1, ({ i }) => 0.003 * (i % 3));
            step.erode(({ j }) => 0.01 * (j % 2));
            if (after === "production") step.scaleProduction(1, ({ i }) => i % 3);
          },
        };
        const input = { ...platform, insolation: 400, physics: "corrected" };
        const { budget, data_sets } = runModel({ model: "with_denudation", input, stages: [busy], seed: 1 }, quiet);
        const volume = (flux) => 130 ** 2 * data_sets.full[flux].data.reduce((sum, value) => sum + value);
        const supplied = budget.initial + budget.produced;
        expect(Math.abs(budget.unexplained)).toBeLessThan(1e-9 * supplied);
        expect(Math.abs(volume("production") - budget.produced)).toBeLessThan(1e-9 * supplied);
        const kept = volume("deposition") - volume("disintegration");
        expect(Math.abs(kept - budget.deposited)).toBeLessThan(1e-9 * supplied);
      }),
      { numRuns: 30 },
    );
  });

  it.each([
    [{ after: "transport" }, 'stages[1].after: the model has no process "transport"'],
    [{ run: undefined }, "stages[1]: must be an object with a `name` and a function `run`"],
    [{ run: async () => {} }, 'stage "mine": is async'],
    [{ run: (step) => step.scaleProduction(1, 2) }, 'only with after: "production"'],
    [{ run: (step) => step.erode(1) }, 'cannot erode in "bs92"'],
    [{ run: (step) => step.addSediment("sand", 1) }, 'there is no facies "sand"; the run has 1 ("reef"), 2 ("mud")'],
    [{ run: (step) => step.addSediment(0, 1) }, "there is no facies 0"],
    [{ run: (step) => step.addSediment(1, ({ i }) => 2 - i) }, "but is -1 at step 0, in cell (3, 1)"],
    [{ run: (step) => step.addSediment(1, () => {}) }, "but is undefined at step 0"],
    [{ run: (step) => step.cell(0, 1) }, "cell (0, 1) is not on the grid"],
  ])("is refused if it is at fault, case %#", (stage, message) => {
    expect(() => shelf("bs92", [{ name: "mine", run() {}, ...stage }])).toThrow(message);
  });

  it("cannot act on a step that is over", () => {
    const kept = [];
    const input = {
      box: { boundary: "coast", grid_size: [1, 1], phys_scale: 1 },
      time: { dt: 1, steps: 2 },
      insolation: 0,
      facies: [{}],
    };
    startModel({ model: "bs92", input, stages: [{ name: "keeper", run: (step) => kept.push(step) }] }).step();
    expect(() => kept[0].addSediment(1, 1)).toThrow("only while its `run` is under way");
  });
});
