import { describe, expect, it } from "vitest";
import { createAdm } from "../../../src/adm/index.ts";
import { simulateFossilAssemblageSeries } from "../../../src/assemblage/index.ts";
import { simulateInSection } from "../../../src/coupling/virtual-core/index.ts";
import { countAtMost } from "../../../src/numerics/index.ts";
import { community } from "./community.ts";

const RUNS = 1000;
const RATE = 0.5;
const shared = { ...community, sample_width: 2, bioturb_intensity: 0.75, n_specimens: 40, specimens_per_timestep: 10 };
const series = (seed) =>
  simulateFossilAssemblageSeries({
    ...shared,
    full_gradient_range: [-1, 1],
    event_change_scale: 0.9,
    bg_gradient_value: -0.9,
    sed_rate_per_timestep: RATE,
    event_duration: 6,
    transition_duration_ratio: 0.5,
    sampling_completeness: 1,
    bioturb_depth_ratio: 3,
    n_events: 1,
    seed,
  });

/** The history of a series, buried anew. Its age in time steps is minus the section's time. */
function section({ sim_time_var: { timestep, gradient_value } }, seed, change = {}) {
  const steps = timestep.length;
  return simulateInSection({
    ...shared,
    adm: createAdm({ t: [-steps, -1], h: [0, (steps - 1) * RATE] }),
    gradient: { kind: "table", x: timestep.map((age) => -age).reverse(), y: gradient_value.slice().reverse() },
    time_step: 1,
    bioturb_zone_depth: 6,
    seed,
    ...change,
  });
}

/** One number a run of each, so that runs are independent draws. */
function measures({ true_gradient_value: truth, score_dca1_recovered: score }, counts) {
  const event = truth.findIndex((value) => value > 0.5);
  return { event: score[event], top: score[0], step: score[event] - score[event + 1], b: counts.b[event] };
}

/** The two-sample Kolmogorov–Smirnov statistic, times √(n/2). Chance takes it above 1.95 once in 1000 times. */
function distance(first, second) {
  const sorted = [first, second].map((values) => Float64Array.from(values).sort());
  const gaps = [...first, ...second].map((limit) => {
    const [ours, theirs] = sorted.map((values) => countAtMost(values, limit + 1e-9));
    return Math.abs(ours - theirs);
  });
  return Math.max(...gaps) / Math.sqrt(2 * first.length);
}

describe("a section with steady sedimentation", () => {
  const runs = (name) => Array.from({ length: RUNS }, (_, i) => series(`${name}/${i}`));
  const reference = runs("series").map((run) => measures(run.sample_properties, run.fossil_series.abundance_table));
  const histories = runs("history");
  function greatestDistance(change) {
    const ours = histories
      .map((history, seed) => section(history, seed, change))
      .map((run) => measures(run.sample_properties, run.abundance_table));
    const distances = Object.keys(ours[0]).map((name) =>
      distance(...[ours, reference].map((list) => list.map((run) => run[name]))),
    );
    return Math.max(...distances);
  }

  it("has the samples of simulate_fossil_assemblage_series, at the same depths and true gradient", () => {
    const theirs = histories[0].sample_properties;
    const ours = section(histories[0], 1).sample_properties;
    expect(theirs.sample_mid_age.length).toBeGreaterThan(5);
    for (const [i, top] of theirs.sample_sed_column_depth_end.entries()) {
      expect(ours.depth[i]).toBe(top + 1);
      expect(ours.time_if_steady[i]).toBeCloseTo(-theirs.sample_mid_age[i], 10);
      expect(ours.true_gradient_value[i]).toBeCloseTo(theirs.true_gradient_value[i], 10);
    }
  });

  it.each(["time", "sediment"])("has the same distribution of scores and counts, supplied by %s", (supply) => {
    expect(greatestDistance({ supply })).toBeLessThan(1.95);
  });

  it.each([{ bioturb_intensity: 0.5 }, { bioturb_zone_depth: 7 }, { time_step: 0.25 }])(
    "has another with %o",
    (change) => {
      expect(greatestDistance(change)).toBeGreaterThan(1.95);
    },
  );
});
