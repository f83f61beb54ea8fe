// A user's module that takes something from each science subpath. It runs in Node and, bundled, in a browser.
import * as adm from "stratahub/adm";
import * as assemblage from "stratahub/assemblage";
import * as chronology from "stratahub/chronology";
import * as grains from "stratahub/grains";
import { randomStream } from "stratahub/numerics";
import * as paleo from "stratahub/paleo";
import { runModel } from "stratahub/platform";

function ageModels() {
  const model = adm.createAdm({ t: [0, 1, 2, 3], h: [0, 1, 1, 2] });
  const ensemble = adm.sedrateToMultiadm({
    h_tp: [5],
    t_tp: adm.tpTimeNorm({ mean: [-66], sd: [0.25] }),
    sed_rate_gen: adm.sedRateGenFromBounds({ h_l: [0, 10], s_l: [1, 2], h_u: [0, 10], s_u: [4, 3] }),
    h: [2, 5, 10],
    seed: 1,
  });
  return { heights: adm.heightAt(model, [0.5, 1.5, 2.5]), times: ensemble.members.map(({ t }) => t) };
}

function fossils() {
  const events = paleo.p3(200, { from: 0, to: 2, seed: 1 });
  return {
    kept: paleo.applyNiche(events, paleo.sndNiche({ opt: 10, tol: 5 }), (t: number) => 10 * t, { seed: 2 }),
    trait: paleo.ornsteinUhlenbeck([0, 0.5, 1, 2], { seed: 3 }).y,
  };
}

function assemblages() {
  const orig_abund_data = { Elphidium: [60, 45, 30, 12], Uvigerina: [30, 35, 40, 28], Bolivina: [0, 14, 30, 47] };
  const observed = { gradient_orig_dca: [-1, -0.4, 0.4, 1], orig_abund_data, n_breaks_gradient_hist: 2 };
  const { ecology } = assemblage.simulateFossilAssemblageSeries({
    kde_rescaled: assemblage.getSpeciesSpecificRescaledKde(observed),
    prob_species_occur: assemblage.getProbOccViaPresAbs(observed),
    orig_abund_data,
    full_gradient_range: [-1, 1],
    event_change_scale: 0.5,
    bg_gradient_value: -0.5,
    transition_duration_ratio: 1,
    sample_width: 3,
    event_duration: 100,
    sed_rate_per_timestep: 0.1,
    sampling_completeness: 1,
    bioturb_depth_ratio: 2,
    bioturb_intensity: 0.5,
    n_events: 1,
    n_specimens: 50,
    seed: 7,
  });
  return { counts: Object.values(ecology.sim_abundance_table), scores: ecology.score_dca1_recovered };
}

function luminescence() {
  let book = grains.setRule(grains.getRuleBook(), { parameter: "Bailey2001" });
  book = grains.addRule(book, { name: "osl_doserate", group: "general", type: "exact" });
  const rules = {
    age: [5000],
    osl_doserate: [0.004],
    population: [[1]],
    grainsize: [[2.5, 0.3]],
    packing: [[0.6, 0.02]],
    density: [[2650, 20]],
  };
  for (const [parameter, value] of Object.entries(rules)) {
    book = grains.setRule(book, { parameter, value, depth: [0, 10] });
  }
  const sample = grains.makeSample(book, { depth: 5, height: 0.001, width: 0.001, length: 0.001, seed: 1 });
  const measured = grains.measureSarOsl(sample, {
    sequence: { reg_dose: [0, 10, 25, 50, 0, 10], test_dose: 5, ph: 220, ch: 200, osl_temp: 125, osl_duration: 20 },
    initial_state: { kind: "aged", model: "Bailey2001" },
  });
  const { de } = grains.analyseSar(measured, {
    signal_integral_min: 1,
    signal_integral_max: 7,
    background_integral_min: 151,
    background_integral_max: 201,
    seed: 1,
  });
  return { size: grains.meanOf(sample, "grainsize"), dose: de };
}

function platform() {
  const production = {
    kind: "benthic_production",
    maximum_growth_rate: 500,
    extinction_coefficient: 0.1,
    saturation_intensity: 60,
  } as const;
  const { data_sets } = runModel({
    model: "alcap",
    seed: 1,
    input: {
      box: { boundary: "coast", grid_size: [20, 10], phys_scale: 150 },
      time: { dt: "200 yr", steps: 50 },
      insolation: 400,
      subsidence_rate: 50,
      sea_level: { kind: "sinusoids", terms: [{ amplitude: 4, period: 0.2 }] },
      initial_topography: { kind: "ramp", height: -1, slope_x: -0.005 },
      facies: [50, 25, 10].map((rate) => ({ production, transport_coefficient: `${rate} m/yr` })),
    },
  });
  const thickness = data_sets.full?.sediment_thickness;
  return { thickness: thickness && "data" in thickness ? thickness.data : thickness };
}

const flat = (value: unknown): number[] =>
  typeof value === "number" ? [value] : Array.from(value as ArrayLike<unknown>).flatMap(flat);

/** Each result as a plain list. */
export async function results(): Promise<Record<string, number[]>> {
  const calibrated = (await chronology.calibrate({ age: [4450], error: 40 })).median;
  const draws = Array.from({ length: 5 }, randomStream("é", "test"));
  const all = { draws, calibrated, ...ageModels(), ...fossils(), ...assemblages(), ...luminescence(), ...platform() };
  return Object.fromEntries(Object.entries(all).map(([name, value]) => [name, flat(value)]));
}
