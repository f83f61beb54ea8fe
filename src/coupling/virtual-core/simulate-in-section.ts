import type { Adm } from "../../adm/index.ts";
import {
  type AbundanceInput,
  abundanceTable,
  BURIAL_DEFAULTS,
  type Burial,
  checkTableSize,
  type DcaSettings,
  type Demand,
  demandsOf,
  depositFor,
  gradientBurial,
  layOutAt,
  type ResponseModels,
  readAbundances,
  recovery,
  type SlotDeposit,
} from "../../assemblage/index.ts";
import { defaultMonitor, InputError, type Monitor, type Table } from "../../base/index.ts";
import { asCurve, type Curve, type CurveLike, identityCurve, levelAt, type Seeded } from "../../numerics/index.ts";
import { type CorePlan, plannedTops } from "./core-plan.ts";
import { type SectionSamples, sampleTable, specimenFacts } from "./sample-truth.ts";
import { type BuriedSteps, buriedSteps, type History, historyAt, stepTimes } from "./steps.ts";
import { foreignShares, type Supply, specimensOfSteps } from "./supply.ts";
import { warnOfLongSteps, warnOfShortGradient, warnOfShortSamples } from "./warnings.ts";

/** Times and lengths are in the units of `adm`. Defaults: {@link SECTION_DEFAULTS}. */
export interface SectionOptions extends ResponseModels, DcaSettings, Partial<CorePlan>, Seeded {
  readonly adm: Adm;
  /** A function of the model's time: the gradient, or what `gradient_map` turns into it. */
  readonly gradient: CurveLike;
  readonly gradient_map?: CurveLike;
  readonly orig_abund_data: AbundanceInput;
  /** How long one draw of presences and absences lasts. */
  readonly time_step: number;
  readonly sample_width: number;
  readonly n_specimens: number;
  readonly supply?: Supply;
  /** With supply by sediment, that of a step at the mean sedimentation rate. */
  readonly specimens_per_timestep?: number;
}

/** Samples touch, and nothing is mixed until the zone is given a depth. */
export const SECTION_DEFAULTS = {
  ...BURIAL_DEFAULTS,
  supply: "time",
  dist_between_samples: 0,
  bioturb_zone_depth: 0,
  bioturb_intensity: 1,
} as const;

export interface SectionRecord {
  sample_properties: SectionSamples;
  abundance_table: Table<Float64Array>;
  /** Thinned to no more than 5,000 evenly spaced steps. */
  history: History;
  adm: Adm;
}

const MOST_HISTORY_ROWS = 5000;

function thinned({ time, gradient_value }: History): History {
  const stride = Math.ceil(time.length / MOST_HISTORY_ROWS);
  const isKept = (_: number, k: number): boolean => k % stride === 0;
  return { time: time.filter(isKept), gradient_value: gradient_value.filter(isKept) };
}

function burialOf(steps: BuriedSteps, gradient: Curve, specimens: Float64Array, models: ResponseModels): Burial {
  const name = (step: number): string => `gradient at the time ${Number(steps.time[step].toPrecision(12))}`;
  const missing = steps.gradient.findIndex(Number.isNaN);
  if (missing >= 0) {
    const given = levelAt(gradient, steps.time[missing]);
    const fault =
      given === "" || Number.isNaN(given)
        ? "there is no number, and no hiatus. Cover the whole model."
        : `it is ${JSON.stringify(given)}, for which gradient_map gives no number. A map of the kind "lookup" takes categories.`;
    throw new InputError(name(missing), fault);
  }
  const wayOut = "Bring it into that range with gradient_map; a table is constant beyond its ends.";
  return gradientBurial(models, steps.gradient, (step) => specimens[step], name, wayOut);
}

/** Adds a sample to `tally`, and gives the step of each specimen. If a pool is short, both yield less, which keeps the mixture. */
function pickSample(deposit: SlotDeposit, demands: readonly Demand[], tally: Float64Array): number[] {
  const met = Math.min(...demands.map(({ wanted, found }) => found / wanted));
  const steps: number[] = [];
  for (const { pool, wanted } of demands) {
    deposit.pickEach(pool, Math.round(met * wanted), (species, step) => {
      tally[species]++;
      steps.push(step);
    });
  }
  return steps;
}

/** An ordination cannot hold an empty sample, so those are left out and get NaN. */
function scoresOf(
  counts: Float64Array,
  sizes: readonly number[],
  score: (counts: Float64Array) => Float64Array,
): Float64Array {
  const species = counts.length / sizes.length;
  const filled = counts.filter((_, i) => sizes[Math.floor(i / species)] > 0);
  const scores = filled.length > 0 ? score(filled) : filled;
  let next = 0;
  return Float64Array.from(sizes, (size) => (size > 0 ? scores[next++] : Number.NaN));
}

/**
 * The series of Belanger & Bapst (2023) through any age-depth model. Each time step buries one community at the height
 * h(t), unless a hiatus takes it; the section is then mixed by depth, sampled, and scored by DCA.
 */
export function simulateInSection(options: SectionOptions, monitor: Monitor = defaultMonitor): SectionRecord {
  const {
    adm,
    n_specimens,
    supply = SECTION_DEFAULTS.supply,
    specimens_per_timestep = SECTION_DEFAULTS.specimens_per_timestep,
    dist_between_samples = SECTION_DEFAULTS.dist_between_samples,
    bioturb_zone_depth = SECTION_DEFAULTS.bioturb_zone_depth,
    bioturb_intensity = SECTION_DEFAULTS.bioturb_intensity,
  } = options;
  const plan = { ...options, supply, dist_between_samples, bioturb_zone_depth, bioturb_intensity };

  const [gradient, map] = [asCurve(options.gradient), asCurve(options.gradient_map ?? identityCurve)];
  const history = historyAt(stepTimes(adm, options.time_step), gradient, map);
  const steps = buriedSteps(adm, history);
  warnOfShortGradient(gradient, steps, options.time_step, monitor);
  const tops = plannedTops(adm, plan, steps.slack);
  const burial = burialOf(steps, gradient, specimensOfSteps(adm, steps.time, supply, specimens_per_timestep), options);
  const { species } = burial;
  checkTableSize("sample_width", tops.length, species.length);
  const score = recovery(species, readAbundances("orig_abund_data", options.orig_abund_data), options, monitor);

  const layout = layOutAt(steps.depth, tops, plan, steps.slack);
  warnOfLongSteps(adm, steps, layout, plan.sample_width, monitor);
  const shares = foreignShares(adm, tops, layout.foreignShare, plan);
  const deposit = depositFor(burial, layout, options);
  const counts = new Float64Array(tops.length * species.length);
  const facts = layout.pools.map((pools, i) => {
    const tally = counts.subarray(i * species.length, (i + 1) * species.length);
    const picked = pickSample(deposit, demandsOf(deposit, pools, shares[i], n_specimens), tally);
    monitor.progress(i + 1, tops.length);
    return specimenFacts(picked, steps);
  });
  const sizes = facts.map((sample) => sample.n_specimens);
  warnOfShortSamples(sizes, n_specimens, monitor);

  const depth = Float64Array.from(tops, (top) => top + plan.sample_width / 2);
  return {
    sample_properties: sampleTable(adm, steps, history, { depth, facts, scores: scoresOf(counts, sizes, score) }),
    abundance_table: abundanceTable(species, counts),
    history: thinned(history),
    adm,
  };
}
