import fs from "node:fs";
import path from "node:path";
import { parse } from "smol-toml";
import { describe, expect, it } from "vitest";
import { toJsonValue } from "../../src/formats/wire/index.ts";
import { call } from "../../src/index.ts";
import { CONFORMANCE } from "./runner/data.ts";
import { difference } from "./runner/values.ts";

const directory = path.join(CONFORMANCE, "data/carbokitten/runs");
const TOLERANCE = { rtol: 0, atol: 1e-9 };
const FIELDS = ["production", "disintegration", "deposition", "sediment_thickness"];

const text = (file: string): string => fs.readFileSync(path.join(directory, file), "utf8");
const ask = async (name: string, params: object, warn = (_: string) => {}) =>
  toJsonValue(await call(`platform.${name}`, params, { directory, warn }));

/** The columns of one of CarboKitten's exports, by their names without units. */
function exported(file: string): Record<string, number[]> {
  const lines = text(file).trimEnd().split("\n");
  const [names, ...rows] = lines.map((line) => line.split(","));
  return Object.fromEntries(names.map((name, i) => [name.split(" [")[0], rows.map((row) => Number(row[i]))]));
}

const OF_0_6 = [
  "0.6.1/alcap_everything",
  "0.6.1/bs92_sets_t0",
  "0.6.1/cap_periodic",
  "0.6.1/denudation_dissolution",
  "0.6.1/withoutca_periodic_waves",
  "bathymetry/bs92_sets_t0",
];

describe.each([...OF_0_6, "0.5.3/alcap_coast"])("CarboKitten's file %s", (run) => {
  const { input } = parse(text(`${run}.input.toml`)).steps.run;

  it.each(["sac", "adm", "sc", "wd"])("gives the %s that CarboKitten exported", async (kind) => {
    const { locations, global } = parse(text(`${run}_meta.toml`));
    const cell = ([metres]: [number]) => metres / Number.parseFloat(input.box.phys_scale) + 1;
    const theirs = exported(`${run}_${kind}.csv`);
    const ours = await ask(`extract_${kind}`, {
      path: `${run}.h5`,
      locations: locations.map(({ x, y }) => [cell(x), cell(y)]),
    });
    // The export of 0.6.1 counts subsidence from time 0, where its model counts from t₀.
    const lead = run.startsWith("0.6.1") ? global.subsidence_rate[0] * theirs.time[0] : 0;
    for (const name of Object.keys(theirs).filter((name) => name.startsWith("wd_"))) {
      theirs[name] = theirs[name].map((depth) => depth - lead);
    }
    // Before 0.6 a stratigraphic column has no row for the start.
    if (run.startsWith("0.5") && kind === "sc") for (const column of Object.values(ours)) column.shift();
    expect(difference(ours, theirs, TOLERANCE)).toBeUndefined();
  });
});

it.each(OF_0_6)("runs the input of %s to the records of CarboKitten's file", async (run) => {
  const { model, input } = parse(text(`${run}.input.toml`)).steps.run;
  const ours = await ask("run_model", { model, input });
  const { data_sets } = await ask("read_header", { path: `${run}.h5` });
  expect(Object.keys(data_sets).sort()).toEqual(Object.keys(input.output).sort());
  const fields = input.save_active_layer ? [...FIELDS, "active_layer"] : FIELDS;
  for (const [group, { kind }] of Object.entries(data_sets)) {
    const theirs = await ask(`read_${kind}`, { path: `${run}.h5`, group, fields });
    for (const field of fields) {
      expect(theirs[field].length).toBeGreaterThan(0);
      expect(difference(ours.data_sets[group][field], theirs[field], TOLERANCE), `${group}.${field}`).toBeUndefined();
    }
  }
});

it("warns that the last records of a run which CarboKitten aborted are no results", async () => {
  const warnings: string[] = [];
  await ask("extract_sac", { path: "0.5.3/bs92_crashed.h5", locations: [[4, 2]] }, (text) => warnings.push(text));
  expect(warnings.join()).toContain('from step 99 on, records of "well" were never written');
});
