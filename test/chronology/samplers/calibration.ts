/**
 * Simulation-based calibration: draw a truth from the prior, dates from the likelihood, and members from the sampler.
 * If those follow the posterior, the truth's rank among them is uniform. The priors here share no code with the samplers.
 */
import type { Monitor } from "../../../src/base/index.ts";
import { bchronSampler } from "../../../src/chronology/bchron/bchronology.ts";
import { bchronModel } from "../../../src/chronology/bchron/model.ts";
import { readCore } from "../../../src/chronology/core.ts";
import { type BaconOptions, bacon, calibrationCurve } from "../../../src/chronology/index.ts";
import { converge } from "../../../src/chronology/mcmc/converge.ts";
import {
  drawGamma,
  drawNormal,
  drawPoisson,
  interpolate,
  type Random,
  randomStream,
} from "../../../src/numerics/index.ts";

export const silent: Monitor = { progress: () => {}, warn: () => {} };
const MEMBERS = 400;

/** The quantities that are ranked, for the truth and for each member. */
type Trial = (random: Random, seed: number) => Promise<{ truth: number[]; members: number[][] }>;

const student = (random: Random, a: number, b: number): number =>
  drawNormal(random) / Math.sqrt(drawGamma(random, a, b));
const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

/** The ages of the elbows, for sections of the priors [shape, mean, remembers] from the top down. */
function baconPrior(random: Random, sections: number[][], thick: number, memory: number[], top: number): number[] {
  const [a, b] = memory.map((shape) => drawGamma(random, shape));
  const w = (a / (a + b)) ** thick;
  const x: number[] = [];
  for (const [shape, mean, remembers] of sections.toReversed()) {
    const e = drawGamma(random, shape, shape / mean);
    x.unshift(remembers ? w * x[0] + (1 - w) * e : e);
  }
  return [top, ...x.map((_, k) => top + thick * sum(x.slice(0, k + 1)))];
}

/** Three ages, the time of one section, and the roughness, which shows the memory. */
function baconQuantities(ages: number[]): number[] {
  const times = ages.slice(1).map((age, k) => age - ages[k]);
  const roughness = sum(times.slice(1).map((time, k) => Math.abs(time - times[k]) / (time + times[k])));
  return [ages[0], ages[4], ages[ages.length - 1], times[3], roughness];
}

async function baconMembers(options: BaconOptions, elbows: number[]): Promise<number[][]> {
  const { members } = (await bacon({ ...options, depths: elbows, ssize: MEMBERS }, silent)).ensemble;
  const places = elbows.map((depth) => members[0].h.indexOf(0 - depth));
  return members.map(({ t }) => baconQuantities(places.map((place) => -t[place])));
}

/** `told` is the mean memory that the sampler is given. The true one is 0.7. */
export const baconWithMemory =
  (told = 0.7): Trial =>
  async (random, seed) => {
    const elbows = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9];
    const sections = Array.from({ length: 11 }, (_, k) => [1.5, 100, Number(k < 10)]);
    const ages = baconPrior(random, sections, 1, [7, 3], 3000 + 6000 * random()).slice(0, 10);
    const depth = [0, 2.5, 2.5, 6.2, 9];
    const curve = await calibrationCurve({ cal_bp: depth.map((at) => interpolate(elbows, ages, at)) });
    const age = curve.age.map((mu, i) => mu + Math.hypot(30, curve.error[i]) * student(random, 3, 4));
    const dates = { age, error: depth.map(() => 30), depth };
    const members = await baconMembers({ dates, thick: 1, acc_mean: 100, mem_mean: told, seed }, elbows);
    return { truth: baconQuantities(ages), members };
  };

const baconWithBreaks: Trial = async (random, seed) => {
  // A hiatus half way through the fourth section, and a boundary through the seventh. The slump is 4 thick.
  const elbows = [0, 2, 4, 6, 8, 10, 12, 14, 20, 22];
  const lower = Array.from({ length: 6 }, (_, k) => [4, 10, Number(k < 5)]);
  const sections = [
    [2, 20, 1],
    [2, 20, 1],
    [2, 20, 0],
    [0.5, 150 + 35, 0],
    [1, 50, 1],
    [1, 50, 0],
    [2.5, 30, 0],
    ...lower,
  ];
  const ages = baconPrior(random, sections, 2, [8, 2], 5000).slice(0, 10);
  const depth = [0, 5, 11, 21, 22];
  const age = depth.map((at) => drawNormal(random, interpolate(elbows, ages, at), 15));
  const dates = { age, error: depth.map(() => 15), depth };
  const parts = { hiatus_depths: [7], hiatus_mean: 300, boundary: [13], acc_mean: [20, 50, 10], acc_shape: [2, 1, 4] };
  const options = { dates, cc: 0, normal: true, thick: 2, mem_mean: 0.8, slump: [15, 19], ...parts, seed };
  return { truth: baconQuantities(ages), members: await baconMembers(options, elbows) };
};

/** Ranks the dates' own ages, since Bchron's path between them is by design not the posterior. */
const bchron =
  (depth: number[], thickness: number[], error: number): Trial =>
  async (random, seed) => {
    const [m, psi] = [random(), random()].map((u) => 0.001 + 999.999 * u);
    const [lambda, beta] = [m ** 0.8 / (0.8 * psi), 1 / (0.2 * psi * m ** 0.2)];
    const true_depth = depth.map((at, i) => at + (random() - 0.5) * thickness[i]);
    const levels = [...new Set(true_depth)].sort((a, b) => a - b);
    const times = levels
      .slice(1)
      .map((at, i) => drawGamma(random, 4 * (1 + drawPoisson(random, lambda * (at - levels[i]))), beta));
    const ages = true_depth.map((at) => sum(times.slice(0, levels.indexOf(at))));
    const age = ages.map(
      (theta) => theta + error * (random() < 0.1 ? student(random, 0.5, 0.5) : student(random, 50, 50)),
    );
    const dates = { age, error: depth.map(() => error), depth, thickness };
    const core = await readCore({ dates, depths: [0], cc: 0, outlier_prob: 0.1 }, MEMBERS, silent);
    // The scales are set to 1, since they may not depend on the dates here.
    const model = { ...bchronModel(core, -1e15), depthScale: 1, ageScale: 1 };
    const places = depth.map((_, row) => {
      const date = model.dates.findIndex((other) => other.row === row);
      return model.knots.length + model.levels.findIndex(({ to }) => date < to);
    });
    const quantities = (all: number[]): number[] => [all[0], all[1], all[3], all[all.length - 1], all[3] - all[2]];
    const { rows } = converge(bchronSampler(model, [], seed), MEMBERS, silent);
    return { truth: quantities(ages), members: rows.map((row) => quantities(places.map((place) => row[place]))) };
  };

export const TRIALS: Record<string, Trial> = {
  "Bacon: radiocarbon, Student errors, strong memory": baconWithMemory(),
  "Bacon: a hiatus, a boundary and a slump": baconWithBreaks,
  "Bchron: outliers, two dates at one depth": bchron([0, 4, 4, 5, 20, 50], [0, 0, 0, 0, 0, 0], 1500),
  "Bchron: thicknesses that overlap": bchron([0, 10, 12, 12, 30], [4, 0, 10, 16, 6], 1500),
};

export const BINS = 10;

/** For each quantity, χ² of its ranks in ten bins; and the share of all truths within the central 95 % of the members. */
export async function calibration(trial: Trial, trials: number): Promise<{ chiSquares: number[]; coverage: number }> {
  const ranks: number[][] = [];
  for (let seed = 0; seed < trials; seed++) {
    const random = randomStream(seed, "truth");
    const { truth, members } = await trial(random, seed);
    const below = truth.map((value, q) => members.filter((member) => member[q] < value).length);
    ranks.push(below.map((count) => (count + random()) / (MEMBERS + 1)));
  }
  const chiSquares = ranks[0].map((_, q) => {
    const counts = new Array<number>(BINS).fill(0);
    for (const rank of ranks) counts[Math.floor(rank[q] * BINS)]++;
    return sum(counts.map((count) => (count - trials / BINS) ** 2 / (trials / BINS)));
  });
  const all = ranks.flat();
  return { chiSquares, coverage: all.filter((rank) => Math.abs(rank - 0.5) < 0.475).length / all.length };
}
