import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { decodeFrame, encodeFrame } from "../../../src/formats/wire/index.ts";
import { platformState } from "../../../src/operations/platform/state-values.ts";
import { extractSac, extractWd, runModel, startModel } from "../../../src/platform/index.ts";
import { modelInput } from "../../../src/platform/input/input.ts";
import { resolveSpan } from "../../../src/platform/restart/span.ts";
import { resumableSimulation } from "../../../src/platform/run-model.ts";
import { benthic, matrix, platforms } from "./runs.ts";

const quiet = { progress() {}, warn() {} };
const run = (options) => runModel({ seed: 1, ...options }, quiet);
const overWire = (state, encoding) => platformState.parse(decodeFrame(encodeFrame({ state }, encoding))("state"));

/** Leaves out the fields that a model does not have. */
function inputOf(model, input) {
  const own = (given, fields) =>
    Object.fromEntries(Object.entries(given).filter(([name]) => fields[name].models?.includes(model) ?? true));
  const { fields } = modelInput.form;
  const facies = input.facies.map((one) => own(one, fields.facies.type.form.entry.fields));
  return own({ ...input, facies }, fields);
}

const MODELS = ["bs92", "cap", "without_ca", "alcap", "with_denudation"];

const subsidences = ([nx, ny]: number[]) => {
  const map = matrix(nx, ny, (i, j) => 31.7 * i - 17.3 * j);
  const cycle = { kind: "sinusoids", mean: 0.3, terms: [{ amplitude: 2, period: 0.0031 }] };
  return [50, -37.3, map, { kind: "sum", terms: [cycle, { kind: "product", rate: map, factor: cycle }] }];
};

const cases = (model, physics) =>
  fc
    .record({ input: platforms, ca_interval: fc.integer({ min: 1, max: 3 }), sinking: fc.nat() })
    .map(({ input, ca_interval, sinking }) => {
      const rates = subsidences(input.box.grid_size);
      const more = {
        ca_interval,
        time: { ...input.time, t0: -0.37 },
        subsidence_rate: rates[sinking % rates.length],
        insolation: { kind: "sinusoids", mean: 400, terms: [{ amplitude: 50, period: 0.003 }] },
        save_active_layer: true,
        facies: input.facies.map((one) => ({ ...one, minimum_production: 20, transport_coefficient: 2e6 })),
      };
      return { model, physics, input: inputOf(model, { ...input, ...more }) };
    });

/** The records of an array [..., record] from one on. */
const recordsFrom = ({ shape, data }, first) => data.filter((_, at) => at % shape.at(-1) >= first);

describe.each(["carbokitten", "corrected"])("with the physics %s", (physics) => {
  it.each(MODELS)("%s changes no bit if it stops twice and goes on", (model) => {
    const step = fc.integer({ min: 0, max: 25 });
    fc.assert(
      fc.property(cases(model, physics), step, step, (options, a, b) => {
        const [early, late] = [Math.min(a, b), Math.max(a, b)];
        const whole = run({ ...options, until: 25 });
        const first = run({ ...options, until: early });
        const second = run({ ...options, seed: null, state: overWire(first.state, "json"), until: late });
        const third = run({ ...options, seed: 2, state: overWire(second.state, "msgpack"), until: 25 });
        expect([third.state, third.budget, third.seed]).toEqual([whole.state, whole.budget, whole.seed]);
        const { restart: _, ...brief } = whole.state;
        expect(run(options).state).toEqual(brief);
        for (const [field, array] of Object.entries(third.data_sets.full)) {
          if (array.shape) expect(recordsFrom(array, 1)).toEqual(recordsFrom(whole.data_sets.full[field], late + 1));
        }
      }),
      { seed: 16, numRuns: 6 },
    );
  });
});

it("gives the same records from a checkpoint that lies between two of them", () => {
  fc.assert(
    fc.property(cases("with_denudation", "corrected"), fc.integer({ min: 0, max: 24 }), (options, stop) => {
      const output = { a: { write_interval: 4 }, b: { slice: [1, ":"], write_interval: 25 } };
      const given = { ...options, seed: 1, input: { ...options.input, output } };
      const [plain, resumed] = [[], []];
      const sinkTo = (records) => ({ write: (...record) => records.push(structuredClone(record)) });
      const whole = startModel({ ...given, sink: sinkTo(plain) }, quiet);
      while (!whole.done) whole.step();
      const span = resolveSpan(given, quiet);
      const before = resumableSimulation(span, sinkTo(resumed), quiet);
      for (let step = 0; step < stop; step++) before.run.step();
      const after = resumableSimulation(span, sinkTo(resumed), quiet, before.checkpoint()).run;
      while (!after.done) after.step();
      expect([resumed, after.summary()]).toEqual([plain, whole.summary()]);
    }),
    { seed: 16, numRuns: 5 },
  );
});

/** One cell that keeps up with the sea: each step fills the water that there was at its start. */
const keepingUp = {
  box: { boundary: "periodic", grid_size: [1, 1], phys_scale: 100 },
  time: { dt: 0.01, steps: 10 },
  insolation: 400,
  subsidence_rate: 100,
  facies: [{ production: 1e6 }],
};

describe("other forcing after a restart", () => {
  const { state } = run({ model: "bs92", input: keepingUp, until: 4 });
  const faster = { model: "bs92", input: { ...keepingUp, subsidence_rate: 300 } };

  it("adds the new subsidence to what there has been", () => {
    const { state: end } = run({ ...faster, state, until: 10 });
    expect(end.restart.subsidence.data[0]).toBeCloseTo(4 + 6 * 3, 12);
    expect(end.sediment_height.data[0]).toBeCloseTo(4 + 5 * 3, 12);
  });

  it("changes no bit at a second stop", () => {
    for (const subsidence_rate of [0.1, 333.3, 1e5 / 7]) {
      const branch = { model: "bs92", input: { ...keepingUp, subsidence_rate } };
      const halted = overWire(run({ ...branch, state, until: 7 }).state, "json");
      expect(run({ ...branch, state: halted, until: 10 }).state).toEqual(run({ ...branch, state, until: 10 }).state);
    }
  });

  it("gives output with the right times, thicknesses and depths", () => {
    const result = run({ ...faster, state });
    const at = { locations: [[1, 1]] };
    const close = (values) => values.map((value) => expect.closeTo(value, 12));
    const [times, depths] = Object.values(extractWd(result, at)).slice(-2);
    expect([...times]).toEqual(close([0.04, 0.05, 0.06, 0.07, 0.08, 0.09, 0.1]));
    expect([...depths]).toEqual(close([1, 3, 3, 3, 3, 3, 3]));
    expect([...Object.values(extractSac(result, at)).at(-1)]).toEqual(close([3, 4, 7, 10, 13, 16, 19]));
    expect([...result.data_sets.full.deposition.data]).toEqual(close([3, 1, 3, 3, 3, 3, 3]));
  });

  it("takes other steps that start at the state's time", () => {
    const input = { ...keepingUp, time: { t0: 0.04, dt: 0.02, steps: 3 }, sea_level: 10 };
    const { state: end } = run({ model: "bs92", input, state });
    expect([end.step, end.sediment_height.data[0]]).toEqual([3, expect.closeTo(10 + 4 + 2 * 2, 12)]);
  });
});

describe("a restart that cannot be", () => {
  const input = {
    ...keepingUp,
    box: { boundary: "coast", grid_size: [6, 5], phys_scale: 100 },
    initial_topography: matrix(6, 5, (i) => -5 - i),
    facies: [{ production: benthic(400, 0.1), initial_sediment: 2 }, { production: 10 }],
  };
  const { state } = run({ model: "alcap", input, until: 4 });
  const { restart } = state;
  const withBuffer = (change) => ({ ...state, restart: { ...restart, buffer: { ...restart.buffer, ...change } } });
  const holed = { ...state.sediment_height, data: state.sediment_height.data.with(3, Number.NaN) };

  it.each([
    [{ model: "without_ca" }, /^state: was made with model "alcap", but now it is "without_ca"/],
    [{ physics: "corrected" }, /^state: was made with physics "carbokitten"/],
    [{ input: { box: { ...input.box, phys_scale: 50 } } }, /input.box.phys_scale 100, but now it is 50/],
    [{ input: { box: { ...input.box, grid_size: [5, 6] }, initial_topography: 0 } }, /6 × 5, but must be 5 × 6/],
    [{ input: { facies: [...input.facies, {}] } }, /^state.active_layer: is 2 × 6 × 5, but must be 3 × 6 × 5/],
    [{ input: { facies: [input.facies[0], { active: false }] } }, /^state.ca_priority: .* active facies .* \[1\]/],
    [{ input: { sediment_buffer_size: 9 } }, /sediment_buffer_size 50, but input.sediment_buffer_size is 9/],
    [{ input: { depositional_resolution: 1 } }, /depositional_resolution 0.5, but/],
    [{ input: { time: { dt: 0.01, steps: 3 } } }, /^state: is at 0.04 Myr .* no step of input.time/],
    [{ input: { time: { dt: 0.03, steps: 9 } } }, /^state: is at 0.04 Myr/],
    [{ until: 3 }, /^until: must be a whole number from 4, the state's step, to 10/],
    [{ until: 11 }, /^until: .* but is 11/],
    [{ state: run({ model: "alcap", input }).state }, /^state: has no `restart`.* `until`/],
    [{ state: { ...state, restart: { ...restart, format_version: 2 } } }, /needs a newer stratahub/],
    [{ state: { ...state, ca: undefined } }, /^state.ca: is missing/],
    [{ state: { ...state, sediment_height: holed } }, /^state.sediment_height: must hold finite numbers/],
    [{ state: withBuffer({ beneath: new Float64Array(1) }) }, /^state.restart.buffer.beneath: has 1 numbers/],
    [{ state: withBuffer({ held: { shape: [6, 5], data: new Float64Array(30).fill(50) } }) }, /from 0 to 49/],
  ])("is refused by name (%#)", (change, message) => {
    expect(() => run({ model: "alcap", state, ...change, input: { ...input, ...change.input } })).toThrow(message);
  });
});

it("warns of steps that no record will hold", () => {
  const warnings: string[] = [];
  const options = { model: "bs92", input: { ...keepingUp, output: { well: { write_interval: 3 } } } };
  for (const until of [6, 8, 10]) runModel({ ...options, until }, { ...quiet, warn: (text) => warnings.push(text) });
  expect(warnings).toEqual([expect.stringMatching(/last 2 steps before until = 8 are in no record of "well"/)]);
});
