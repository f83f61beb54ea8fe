import { execFileSync } from "node:child_process";
import path from "node:path";
import { beforeAll, expect, it } from "vitest";
import { IN_UTF8, isInstalled, LANGUAGES, prepareRInstallation, withRLibrary } from "../../scripts/languages.ts";
import { toJsonValue } from "../../src/formats/wire/index.ts";
import { call } from "../../src/index.ts";
import { BIN, ROOT, stratahub } from "../command.ts";
import { JULIA } from "../julia.ts";
import { scratch } from "../scratch.ts";

/** The calls of same.py, same.R and same.jl, through `run`, which gives results as JSON holds them. */
async function lines(run) {
  const x = await run("adm.tp_to_adm", { t: [0, 1, 2, 3], h: [0, 1 / 3, 1 / 3, 2] });
  const shapeOf = (array) => (Array.isArray(array) ? [array.length, ...shapeOf(array[0])] : []);
  const given = toJsonValue({ shape: [2, 3, 4], data: Float64Array.from({ length: 24 }, (_, i) => i) });
  const { cube } = await run("adm.time_to_strat", { obj: { t: [0.5], cube: given }, x });

  const orig_abund_data = { Größe: [60, 45, 30, 12], 有孔虫: [30, 35, 40, 28], é: [0, 14, 30, 47] };
  const observed = { gradient_orig_dca: [-1, -0.4, 0.4, 1], orig_abund_data, n_breaks_gradient_hist: 2 };
  const core = await run("assemblage.simulate_fossil_assemblage_series", {
    kde_rescaled: await run("assemblage.get_species_specific_rescaled_kde", observed),
    prob_species_occur: await run("assemblage.get_prob_occ_via_pres_abs", observed),
    ...{ orig_abund_data, full_gradient_range: [-1, 1], event_change_scale: 0.5, bg_gradient_value: -0.5 },
    ...{ transition_duration_ratio: 1, sample_width: 3, event_duration: 100, sed_rate_per_timestep: 0.1 },
    ...{
      sampling_completeness: 1,
      bioturb_depth_ratio: 2,
      bioturb_intensity: 0.5,
      n_events: 1,
      n_specimens: 50,
      seed: 7,
    },
  });

  const input = {
    box: { boundary: "coast", grid_size: [12, 9], phys_scale: 150 },
    time: { dt: "200 yr", steps: 4 },
    insolation: 400,
    initial_topography: { kind: "ramp", height: -1, slope_x: -0.01 },
    facies: [{ production: 300, transport_coefficient: "5 m/yr" }, { production: 100 }],
  };
  const thickness = (await run("platform.run_model", { model: "alcap", seed: "é", input })).data_sets.full
    .sediment_thickness;
  const dates = await run("chronology.read_dates", { path: path.join(ROOT, "examples/data/lake_dates.csv") });
  const estimate = await run("chronology.clam", { dates, depths: [50, 300], outliers: 5, ssize: 9, seed: 7 });
  const figure = await run("chronology.plot", { x: estimate });
  return {
    ages: [...estimate.ages.median, figure.svg.length],
    heights: await run("adm.time_to_strat", { obj: [0.1, 1.5, null, 2.7], x }),
    empty: await run("adm.get_height", { x, t: [] }),
    one: await run("adm.get_height", { x, t: [0.7] }),
    cube: [...shapeOf(cube), cube[1][0][2], cube[0][2][1]],
    species: Object.keys(core.fossil_series.abundance_table),
    scores: core.sample_properties.score_dca1_recovered,
    thickness: [...shapeOf(thickness), ...thickness.flat(2)],
  };
}

function printedBy([program, ...args]: string[], env = {}) {
  const options = {
    env: { ...process.env, STRATAHUB_URL: "", STRATAHUB_BIN: BIN, ...IN_UTF8, ...env },
    cwd: ROOT,
  };
  const rows = execFileSync(program, args, { ...options, encoding: "utf8", timeout: 110_000 })
    .trimEnd()
    .split(/\r?\n/);
  const entry = (cell: string) => (cell === "NA" ? null : /^-?\d/.test(cell) ? Number(cell) : cell);
  return Object.fromEntries(rows.map((row) => row.split("\t")).map(([label, ...cells]) => [label, cells.map(entry)]));
}

let expected: Awaited<ReturnType<typeof lines>>;
beforeAll(async () => {
  expected = await lines(async (name, params) => toJsonValue(await call(name, params)));
});

it("covers missing values, unequal sides and chance", () => {
  expect(expected).toMatchObject({
    heights: [expect.closeTo(0.1 / 3), null, null, expect.closeTo(1.5)],
    empty: [],
    cube: [2, 3, 4, 14, 9],
  });
  expect(expected.thickness.slice(0, 3)).toEqual([12, 9, 5]);
  expect(Math.min(new Set(expected.scores).size, new Set(expected.thickness).size)).toBeGreaterThan(20);
});

it("gives the same numbers on the command line", async () => {
  const run = (name, params) =>
    JSON.parse(stratahub(["call", name, "--params", "-"], ROOT, JSON.stringify(params)).stdout);
  expect(await lines(run)).toEqual(expected);
});

it.runIf(isInstalled("python"))("gives the same numbers in Python", () => {
  const PYTHONPATH = path.join(ROOT, "bridges/python/src");
  expect(printedBy([LANGUAGES.python[0], "test/bridges/same.py"], { PYTHONPATH })).toEqual(expected);
});

it.runIf(isInstalled("r"))("gives the same numbers in R", () => {
  const library = scratch();
  const [program, ...args] = prepareRInstallation(library);
  execFileSync(program, args, { cwd: library, stdio: "pipe" });
  expect(printedBy(["Rscript", "test/bridges/same.R"], withRLibrary(library))).toEqual(expected);
});

it.runIf(isInstalled("julia"))("gives the same numbers in Julia", () => {
  expect(printedBy([...JULIA, "test/bridges/same.jl"])).toEqual(expected);
});
