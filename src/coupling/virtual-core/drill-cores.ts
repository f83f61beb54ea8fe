import { completeness, hiatusCount, totalThickness } from "../../adm/index.ts";
import { defaultMonitor, InputError, type Monitor } from "../../base/index.ts";
import { average, type Seed, seedOrDraw } from "../../numerics/index.ts";
import { type SectionOptions, type SectionRecord, simulateInSection } from "./simulate-in-section.ts";

export interface DrillSite extends Pick<SectionOptions, "adm" | "gradient"> {
  readonly label: string;
}

export interface DrillOptions extends Omit<SectionOptions, "adm" | "gradient"> {
  readonly sites: readonly DrillSite[];
}

/** A row a core. The errors are root mean squares over the samples that hold specimens. */
export type CoreErrors = {
  label: string[];
  thickness: Float64Array;
  completeness: Float64Array;
  hiatuses: Float64Array;
  samples: Float64Array;
  /** Of the time that steady sedimentation suggests, from the specimens' median. */
  age_error: Float64Array;
  /** Of the score, from the gradient when the sample was laid down. */
  score_error: Float64Array;
  /** Of the score, from the gradient at the time that steady sedimentation suggests. */
  history_error: Float64Array;
};

/** Of the differences that are not missing. */
function rootMeanSquare(found: Float64Array, truth: Float64Array): number {
  return Math.sqrt(average(found.map((value, i) => (value - truth[i]) ** 2).filter((square) => !Number.isNaN(square))));
}

function warnOfUnscored({ sample_properties: s }: SectionRecord, warn: Monitor["warn"]): void {
  const unscored = s.gradient_if_steady.filter((value, i) => Number.isNaN(value) && s.n_specimens[i] > 0).length;
  if (unscored === 0) return;
  warn(
    `history_error leaves out ${unscored} of ${s.height.length} samples, which steady sedimentation puts into a hiatus ` +
      "where the gradient has no number. Give it one there too.",
  );
}

function drill({ label, ...site }: DrillSite, options: DrillOptions & { seed: Seed }, monitor: Monitor): SectionRecord {
  try {
    const warn = (message: string): void => monitor.warn(`${label}: ${message}`);
    const seed = `${options.seed}/${label}`;
    const core = simulateInSection({ ...options, ...site, seed }, { progress: () => {}, warn });
    warnOfUnscored(core, warn);
    return core;
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.subject, `at the site "${label}", ${error.fault}`) : error;
  }
}

/** `simulateInSection` at several sites with one plan, each with the seed "<seed>/<label>", and how wrong each core is. */
export function drillCores(
  options: DrillOptions,
  monitor: Monitor = defaultMonitor,
): { errors: CoreErrors; cores: (SectionRecord & { label: string })[] } {
  const { sites } = options;
  const labels = sites.map(({ label }) => label);
  if (sites.length === 0) throw new InputError("sites", "needs at least one site");
  const twice = labels.find((label, i) => labels.indexOf(label) < i);
  if (twice !== undefined) throw new InputError("sites", `two have the label "${twice}". Give each its own.`);
  const units = new Set(sites.map(({ adm }) => `${adm.t_unit ?? "no unit"} and ${adm.l_unit ?? "no unit"}`));
  if (units.size > 1) {
    throw new InputError(
      "sites",
      `one plan needs the same units at every site, but they have ${[...units].join("; ")}`,
    );
  }
  const seeded = { ...options, seed: seedOrDraw(options.seed) };
  const cores = sites.map((site, i) => {
    const core = { label: site.label, ...drill(site, seeded, monitor) };
    monitor.progress(i + 1, sites.length);
    return core;
  });
  const ofCores = (measure: (core: SectionRecord) => number): Float64Array => Float64Array.from(cores, measure);
  const errors = {
    label: labels,
    thickness: ofCores(({ adm }) => totalThickness(adm)),
    completeness: ofCores(({ adm }) => completeness(adm)),
    hiatuses: ofCores(({ adm }) => hiatusCount(adm)),
    samples: ofCores(({ sample_properties: s }) => s.n_specimens.filter((size) => size > 0).length),
    age_error: ofCores(({ sample_properties: s }) => rootMeanSquare(s.time_if_steady, s.time_median)),
    score_error: ofCores(({ sample_properties: s }) => rootMeanSquare(s.score_dca1_recovered, s.true_gradient_value)),
    history_error: ofCores(({ sample_properties: s }) => rootMeanSquare(s.score_dca1_recovered, s.gradient_if_steady)),
  };
  return { errors, cores };
}
