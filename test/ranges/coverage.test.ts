import fc from "fast-check";
import { expect, it } from "vitest";
import { tableCurve, warnOfCoverage } from "../../src/numerics/index.ts";
import { type Change, table, warningsOf } from "./cases.ts";

/** A wavy curve about 20, in `count` steps. */
function wavy(from: number, to: number, count: number, more = {}) {
  const x = Array.from({ length: count + 1 }, (_, i) => from + ((to - from) * i) / count);
  const y = x.map((_, i) => 20 + 10 * Math.sin(i / 4));
  return table(x, y, more);
}

const RUN = "platform.run_model";
/** A run from 0 to 1 Myr, on a grid from 0 to 2850 m. */
const run = (name: string, value: unknown, more = {}): Change => ({
  "input.time": { dt: 0.01, steps: 100 },
  [`input.${name}`]: value,
  ...more,
});
const cycle = (period) => ({ kind: "sinusoids", terms: [{ amplitude: 4, period }] });
const SLIVER = "is used in almost none of its range";

// biome-ignore format: a row a case
const WARNED: [string, Change, string][] = [
  [RUN, run("sea_level", wavy(0, 1e6, 1000)), `input.sea_level ${SLIVER}: its table spans 0 to 1000000 Myr, and the run 0 to 1 Myr. Check time.t0, x_unit`],
  [RUN, run("sea_level", table([0, 1e6], [0, 30])), SLIVER],
  [RUN, run("sea_level", wavy(0, 1000, 1000)), SLIVER],
  [RUN, run("sea_level", wavy(0, 1e6, 100, { x_is: "age" }), { "input.time.t0": -1 }), SLIVER],
  [RUN, run("insolation", wavy(0, 1e6, 1000)), `input.insolation ${SLIVER}`],
  [RUN, run("sea_level", wavy(0, 1, 100, { x_unit: "kyr" })), "is constant almost throughout"],
  [RUN, run("sea_level", wavy(0, 1, 100, { x_unit: "Ma BP" })), "is constant throughout: its table spans -1 to 0 Myr"],
  [RUN, run("insolation", wavy(0.99, 5, 100)), "input.insolation is constant almost throughout"],
  [RUN, run("sea_level", Array(1e5).fill(0)), "has 100000 entries, of which the run uses 101"],
  [RUN, run("sea_level", cycle(41000)), "period is 41000 Myr, so the run of 1 Myr covers almost none of a cycle"],
  [RUN, run("sea_level", cycle("10 kyr")), "less than two steps"],
  [RUN, { "input.time.dt": 200 }, "the run lasts longer than the Earth has"],
  [RUN, run("initial_topography", table([0, 3], [0, -30])), "the grid 0 to 2850 m. Check phys_scale and x_unit"],
  ["paleo.thin", { thin: table([0, 2e6], [0, 1]) }, `thin ${SLIVER}`],
  ["paleo.apply_niche", { gc: wavy(0, 2e6, 100) }, `gc ${SLIVER}`],
  ["paleo.apply_taphonomy", { ctc: wavy(-2, 0, 100) }, "ctc is constant throughout"],
  ["paleo.p3_var_rate", { x: [100, 200] }, "x is constant throughout"],
  ["paleo.last_occ", { gc: wavy(0, 3e6, 100) }, `gc ${SLIVER}`],
  ["paleo.last_occ", { ctc: wavy(-6, 0, 100) }, "ctc is constant throughout"],
  ["paleo.range_offset", { rate: wavy(0, 3e6, 100) }, `rate ${SLIVER}`],
  ["adm.sedrate_to_multiadm", { sed_rate_gen: wavy(-10, 0, 10) }, "sed_rate_gen is constant throughout"],
  ["adm.strat_cont_to_multiadm", { "strat_cont_gen.bin_borders": [300, 400, 500] }, "strat_cont_gen is constant"],
  ["adm.strat_cont_to_multiadm", { time_cont_gen: wavy(0, 1e6, 100) }, `time_cont_gen ${SLIVER}`],
  ["adm.density_to_strat", { "density.t.1": 3e6 }, "density lies almost wholly outside the model"],
  ["assemblage.simulate_in_section", { gradient: table([0, 1e9], [-1, 1]) }, `gradient ${SLIVER}`],
];

// biome-ignore format: a row a case
const ORDINARY: [string, Change][] = [
  [RUN, run("sea_level", wavy(0, 1e6, 1000, { x_unit: "yr" }))],
  [RUN, run("sea_level", wavy(0, 500, 500, { x_unit: "Ma BP" }), { "input.time.t0": -200 })],
  [RUN, run("sea_level", wavy(0, 60, 60000), { "input.time.dt": "200 yr" })],
  [RUN, run("sea_level", wavy(0, 0.5, 10))],
  [RUN, run("sea_level", table([0.5, 0.5001], [0, 10]))],
  [RUN, run("sea_level", table([0.5, 0.501, 0.502, 0.503, 0.504], [0, 3, 9, 3, 0]))],
  [RUN, run("sea_level", table([-1e9, 0, 1, 1e9], [0, 0, 10, 10]))],
  [RUN, run("insolation", table([5, 6], [400, 400]))],
  [RUN, run("sea_level", cycle(400))],
  [RUN, run("initial_topography", table([0, 3], [0, -30], { x_unit: "km" }))],
  ["paleo.apply_niche", { x: [1, 1.0001] }],
  ["paleo.rej_samp", { "f.tol": 1e-4 }],
];

it.each(WARNED)("%s warns of a function that it hardly sees, case %#", async (name, change, message) => {
  expect(await warningsOf(name, change)).toEqual([expect.stringContaining(message)]);
});

it.each(ORDINARY)("%s takes an ordinary use without a word, case %#", async (name, change) => {
  expect(await warningsOf(name, change)).toEqual([]);
});

it("tells a table in Myr from the same in years, whatever its length and the part that is read", () => {
  const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });
  fc.assert(
    fc.property(between(0.01, 500), fc.integer({ min: 1, max: 2000 }), between(0.01, 1), (span, count, share) => {
      const warningsIn = (unit: number): number => {
        const { x, y } = wavy(0, span * unit, count);
        let warnings = 0;
        const reading = { from: 0, to: share * span, of: "the run" };
        warnOfCoverage("sea", tableCurve(x, y), reading, { progress: () => {}, warn: () => warnings++ });
        return warnings;
      };
      expect([warningsIn(1), warningsIn(1e6)]).toEqual([0, 1]);
    }),
  );
});
