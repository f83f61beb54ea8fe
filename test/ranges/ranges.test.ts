import { describe, expect, it } from "vitest";
import { adm, call, grains, InputError, paleo, platform } from "../../src/index.ts";
import { lineCurve, parabolaCurve } from "../../src/numerics/index.ts";
import { type Change, exampleWith, table, warningsOf } from "./cases.ts";

const RUN = "platform.run_model";
const SAMPLE = "grains.make_sample";
const GROWTH = "input.facies.0.production";
const dissolution = { kind: "dissolution", temp: 293, precip: 1e6, pco2: 0.003, reactionrate: 2000 };
const transfer = (matrix) => ({ model: "alcap", "input.facies.1": {}, "input.disintegration_transfer": matrix });
const cycle = (mean, amplitude) => ({ kind: "sinusoids", mean, terms: [{ amplitude, period: "10 kyr" }] });
const rateMatrix = { kind: "sed_rate_from_matrix", height: [0], sedrate: [-1, 1], matrix: [[1], [1]] };

// biome-ignore format: a row a case
const REFUSED: [string, Change, string][] = [
  ["adm.density_to_strat", { "density.y.1": -1 }, "density.y[2]: must be 0 or a positive number, but is -1"],
  ["adm.density_to_time", { "density.y.0": -1 }, "density.y[1]: must be 0 or a positive"],
  ["adm.sedrate_to_multiadm", { "sed_rate_gen.s_l.1": -1 }, "s_l[2]: must be 0 or a positive"],
  ["adm.sample", { gen: rateMatrix }, "sedrate[1]: must be 0 or a positive"],
  ["adm.plot_comparison", { "points.t_error.0": -1 }, "points.t_error[1]: must be 0 or a positive"],
  ["paleo.plot_paleo_ts", { "x.vv.0": -1 }, "x.vv[1]: must be 0 or a positive"],
  ["paleo.plot_paleo_ts", { "x.nn.0": -1 }, "x.nn[1]: must be 0 or a positive"],
  [SAMPLE, { "book.rules.density.mean": -2650 }, 'rule "density", entry 1, mean: must be a density in kg/m³'],
  [SAMPLE, { "book.rules.density": table([0, 9], [2650, -1]) }, "entry 1, value: must be a density"],
  [SAMPLE, { "book.rules.density": { min: -1, max: 2650 } }, "entry 1, min: must be a density"],
  ["grains.add_population", { "book.rules.density.mean": -1 }, "must be a density"],
  ["grains.set_rule", { parameter: "density", value: { mean: -1 } }, "must be a density"],
  ["grains.analyse_sar", { sig0: 50 }, "sig0: must be between 0 and 1"],
  ["grains.analyse_sar", { "object.doserate": -1 }, "object.doserate: must be 0 or a positive"],
  ["grains.add_noise", { "object.doserate": -1 }, "object.doserate: must be 0 or a positive"],
  ["grains.plot_dose_response", { "analysis.lx_tx_table.dose.1": -1 }, "dose[2]: must be 0 or a positive"],
  ["grains.plot_dose_response", { "analysis.lx_tx_table.lx_tx_error.1": -1 }, "lx_tx_error[2]: must be 0 or"],
  [RUN, { "input.insolation": -400 }, "input.insolation: must be at least 0 W/m², but is -400"],
  [RUN, { "input.insolation": Array(100).fill(400).with(2, -1) }, "input.insolation[3]: must be at least 0"],
  [RUN, { "input.insolation": table([0, 0.02], [-1, 400]) }, "input.insolation at 0 Myr: must be at least 0"],
  [RUN, { "input.insolation": cycle(0, 400) }, "Myr: must be at least 0 W/m²"],
  [RUN, { [`${GROWTH}.maximum_growth_rate`]: -1 }, "maximum_growth_rate: must be at least 0"],
  [RUN, { [GROWTH]: { kind: "pelagic_production", maximum_growth_rate: -1 } }, "maximum_growth_rate: must be at"],
  [RUN, { model: "alcap", "input.facies.0.minimum_production": -1 }, "minimum_production: must be at least 0"],
  [RUN, { "input.facies.0.viability_range": [10, 4] }, "viability_range: must be a pair of whole numbers from 0"],
  [RUN, { "input.facies.0.activation_range": [-1, 4] }, "activation_range: must be a pair of whole numbers from 0"],
  [RUN, transfer([[50, 0], [50, 1]]), "disintegration_transfer[1][1]: must be a share from 0 to 1"],
  ["platform.transport", { "concentration.1.0": -1 }, "concentration[2][1]: is -1 m, but cannot be negative"],
  ["platform.denudation", { denudation: { ...dissolution, temp: 25 } }, "temp: must be from 200 to 400 K"],
];

// biome-ignore format: a row a case
const WARNED: [string, Change, string][] = [
  ["paleo.thin", { thin: -1 }, "thin is a chance from 0 to 1, but is -1"],
  ["paleo.thin", { thin: 50 }, "It counts as 1; give 50 % as 0.5"],
  ["paleo.thin", { thin: table([0, 2], [0, 2]) }, "is 1.5 at the position 1.5"],
  ["paleo.apply_niche", { niche_def: { kind: "discrete_niche", bins: [20], rec_prob: [50] } }, "niche_def is a chance"],
  ["paleo.apply_taphonomy", { pres_potential: -1 }, "pres_potential is a chance"],
  ["paleo.apply_taphonomy", { x: { kind: "pre_paleo_ts", h: [1], vals: [[1]] }, pres_potential: 2 }, "is a chance"],
  ["paleo.last_occ", { niche: 50 }, "niche is a chance"],
  ["paleo.range_offset", { pres_potential: -1 }, "pres_potential is a chance"],
  ["paleo.last_occ", { rate: table([0, 3], [-5, 20]) }, "rate is -5 at 0. Where it is negative, it counts as 0"],
  ["paleo.p3_var_rate", { y: [-20, 60] }, "x is -20 at 0"],
  ["paleo.rej_samp", { f: { kind: "flux_linear", y0: -1 } }, "f is -1 at 0"],
  ["adm.strat_cont_to_multiadm", { strat_cont_gen: -1 }, "an amount of tracer cannot be negative"],
  ["assemblage.decorana", { mk: -1 }, "mk must be from 10 to 46, but is -1"],
  [SAMPLE, { "book.rules.grainsize.sd": -0.1 }, "sd is -0.1, but an sd cannot be negative. It counts as 0"],
  [SAMPLE, { "book.rules.density": [{ mean: 2650, sd: -5 }] }, "It counts as its absolute value"],
  ["grains.set_rule", { parameter: "density", value: { sd: [5, -5, 5] } }, "an sd cannot be negative"],
  ["grains.date_section", { "book.rules.density.sd": -5 }, "an sd cannot be negative"],
  [SAMPLE, { "book.rules.population": [1, -1] }, "entry 2, value is -1, but a weight cannot be negative"],
  [SAMPLE, { "book.rules.packing.mean": 50 }, "packing is a share of the volume, from 0 to 1"],
  [SAMPLE, { "book.rules.osl_n1": -1 }, '"osl_n1", entry 1, value is -1, but cannot be negative'],
  [SAMPLE, { "book.rules.density": { kind: "spline", x: [0, 1], y: [2650, 1000] } }, "100 % of the grains a negative"],
  ["grains.prepare_aliquot", { density: 1.1 }, "density is the share of a disc that grains cover"],
  ["grains.measure_sar_osl", { "sequence.optical_power": 900 }, "optical_power is in per cent, from 0 to 100"],
  ["grains.analyse_sar", { "object.tx.0.3": -5 }, "object.tx holds negative counts"],
  [RUN, { [GROWTH]: -100 }, "production is -100 m/Myr at a depth of 0 m. A run takes a negative rate as 0"],
  [RUN, { [GROWTH]: table([0, 9], [300, -40]) }, "is -40 m/Myr at a depth of 9 m"],
  [RUN, transfer([[1, 0], [0.5, 1]]), "column 1 sums to 1.5"],
  ["platform.denudation", { denudation: { ...dissolution, pco2: 400 } }, "400 ppm is 0.0004 atm"],
];

// biome-ignore format: a row a case
const MEANINGFUL: [string, Change][] = [
  ["adm.density_to_strat", { "density.y.0": -1e-17, "density.t.0": -1 }],
  ["paleo.thin", { thin: -1e-17 }],
  ["paleo.thin", { thin: 1 + 3e-16 }],
  ["paleo.thin", { thin: table([0, 2], [0.5, null]) }],
  ["paleo.apply_niche", { niche_def: { kind: "bounded_niche", g_min: -5, g_max: Infinity } }],
  ["paleo.plot_paleo_ts", { "x.vv.0": null }],
  [SAMPLE, { "book.rules.density": { mean: 2650, sd: 900 } }],
  [SAMPLE, { "book.rules.density.sd": table([0, 9], [-1e-17, 10]) }],
  [SAMPLE, { "book.rules.d13c": { mean: -25, sd: 1 } }],
  ["grains.set_rule", { "book.rules.density.mean": -1, parameter: "density", value: { mean: 2650 } }],
  [RUN, { "input.insolation": 0, "input.subsidence_rate": -50, "input.time.t0": -66 }],
  [RUN, { "input.insolation": table([0, 0.02], [-1e-14, 400]) }],
  [RUN, { "input.insolation": cycle(400, -400) }],
  [RUN, transfer([[0.334, 0], [0.667, 0.5]])],
];

describe("an operation", () => {
  it.each(REFUSED)("%s refuses case %#", async (name, change, message) => {
    const error = await warningsOf(name, change).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toContain(message);
  });

  it.each(WARNED)("%s warns once of case %#", async (name, change, message) => {
    expect(await warningsOf(name, change)).toEqual([expect.stringContaining(message)]);
  });

  it.each(MEANINGFUL)("%s takes case %# without a word", async (name, change) => {
    expect(await warningsOf(name, change)).toEqual([]);
  });

  it("still clamps the chance of which it warns", async () => {
    const thinned = async (thin) => [...(await call("paleo.thin", { x: [1, 2], thin }, { warn: () => {} }))];
    expect([await thinned(-1), await thinned(50)]).toEqual([[], [1, 2]]);
  });
});

describe("a function, called from plain JavaScript", () => {
  const model = adm.createAdm({ t: [0, 1, 2], h: [0, 1, 1] });
  const ensemble = adm.createMultiadm({ members: [model] });
  const run = (change) => () => platform.runModel(exampleWith(RUN, change));
  const book = grains.getRuleBook();

  // biome-ignore format: a row a case
  it.each([
    ["input.insolation at 0 Myr: must be at least 0", run({ "input.insolation": (t) => t - 1 })],
    ["input.sea_level.x_is: must be one of", run({ "input.sea_level": table([0, 1], [0, 1], { x_is: "ages" }) })],
    ["input.sea_level.y_is: must be one of", run({ "input.sea_level": table([0, 1], [0, 1], { y_is: "deep" }) })],
    ["density.y[1]: must be 0 or", () => adm.densityToStrat({ t: [0, 1], y: [-1, 1] }, model)],
    ["h2: must be a finite number, but is undefined", () => adm.quantileDuration(ensemble, { h1: 0, p: [0.5] })],
    ["to: must be a finite number, but is undefined", () => paleo.p3(3, { from: 0 })],
    ["y1: must be a finite number", () => lineCurve(0, 0, 1)],
    ["c: must be a finite number", () => parabolaCurve(1, 1)],
    ["sample.n: must be the number of grains", () => grains.prepareSieving({ columns: { grainsize: [2] } }, { interval: [1, 3] })],
    ["mode: must be one of", () => adm.heightAt(model, [1], { mode: "rcl" })],
    ["out_dom_mode: must be one of", () => adm.isDestructive(model, [1], { out_dom_mode: "keep" })],
    ["out_dom_val_h: must be one of", () => adm.heightAt(model, [1], { out_dom_val_h: "missing" })],
    ["hiat_mode: must be one of", () => adm.timeAt(model, [1], { hiat_mode: "top" })],
    ["shift: must be one of", () => adm.insertHiatus(model, { h: 0.5, duration: 1, shift: "down" })],
    ["type: must be one of", () => grains.setRule(book, { parameter: "age", value: [1], type: "cubic" })],
    ["group: must be one of", () => grains.addRule(book, { name: "water", type: "exact" })],
    ["fit_method: must be one of", () => grains.analyseSar([], { fit_method: "lin" })],
  ])("says %s", (message, act) => {
    expect(act).toThrow(InputError);
    expect(act).toThrow(message);
  });
});
