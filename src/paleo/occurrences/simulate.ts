/** The fossil record of many taxa in many sections. */
import { type Adm, type ModelUnits, type Multiadm, mergeModels, splitMultiadm } from "../../adm/index.ts";
import { checkChoice, checkSize, defaultMonitor, InputError, type Monitor } from "../../base/index.ts";
import { randomStream, type Seeded, seedOrDraw } from "../../numerics/index.ts";
import { chanceWatcher, warnOfGradient } from "../doubts.ts";
import type { Gradient, Niche } from "../evaluate.ts";
import { type Domain, LAST_OCC_DEFAULTS } from "../last-occurrence.ts";
import { Beds } from "./beds.ts";
import { Conditions } from "./conditions.ts";
import { drawFinds, type Filter, Finds } from "./draw.ts";
import { type RangeTable, rangeTable } from "./ranges.ts";
import { asList, type OneOrEach, readTaxa, recycled, type TaxaTable, type Taxon } from "./taxa.ts";

/** What is left out comes from {@link OCCURRENCE_DEFAULTS}. */
export interface OccurrenceOptions extends Seeded {
  readonly taxa: TaxaTable;
  /** The age-depth model of each section. An ensemble's labels name the sections. */
  readonly adm: OneOrEach<Adm | Multiadm>;
  /** For each taxon, in place of the niches in `taxa`. */
  readonly niche?: OneOrEach<Niche> | null;
  /** The niches' gradient in each section. */
  readonly gc?: OneOrEach<Gradient> | null;
  readonly niche_domain?: Domain | null;
  /** For each taxon. */
  readonly pres_potential?: OneOrEach<Niche> | null;
  /** The taphonomic conditions in each section. */
  readonly ctc?: OneOrEach<Gradient> | null;
  readonly taphonomy_domain?: Domain | null;
  /** The level of each one-sided interval. */
  readonly confidence?: number | null;
}

export const OCCURRENCE_DEFAULTS = { ...LAST_OCC_DEFAULTS, confidence: 0.95 } as const;

export interface FossilRecord extends ModelUnits {
  readonly kind: "fossil_record";
  /** The names of the taxa and the sections, which the tables count from 1. */
  readonly taxa: string[];
  readonly sections: string[];
  /** A row for each find: by section, then taxon, then upwards. */
  readonly occurrences: { taxon: Int32Array; section: Int32Array; t: Float64Array; h: Float64Array };
  readonly ranges: RangeTable;
  readonly confidence: number;
}

/** These keep one call within about a gigabyte. */
const MOST_FOSSILS = 2e7;
const MOST_RANGES = 2e6;

interface Stage {
  readonly names: readonly [response: string, gradient: string, domain: string];
  readonly gradients: readonly Gradient[] | undefined;
  readonly domain: Domain;
}

/** Gives each section its filter. They share their warnings. */
function filtersOf(stage: Stage, sections: readonly Adm[], monitor: Monitor): (k: number, beds: Beds) => Filter {
  const [response, name, domain] = stage.names;
  checkChoice(domain, stage.domain, ["time", "strat"]);
  const inTime = stage.domain === "time";
  const gradientOf = recycled(name, stage.gradients, sections.length, "section");
  const watch = chanceWatcher(response, monitor);
  let hasWarned = false;
  const doubt = (chance: number, position: number, k: number): void => {
    watch(chance, position);
    if (hasWarned || !Number.isNaN(chance)) return;
    hasWarned = true;
    monitor.warn(`${response} or ${name} is missing at ${position} in section ${k + 1}. Fossils there are lost.`);
  };
  return (k, beds) => {
    const gradient = gradientOf(k) ?? 1;
    const axis = inTime ? sections[k].t : sections[k].h;
    const reading = { from: axis[0], to: axis[axis.length - 1], of: `section ${k + 1}` };
    warnOfGradient(name, gradient, reading, monitor);
    return { conditions: new Conditions(gradient, beds, inTime), doubt: (chance, at) => doubt(chance, at, k) };
  };
}

/** The recorded time at which each taxon appears, and that at which it is gone. */
function spansIn(beds: Beds, taxa: readonly Taxon[]): { from: Float64Array; to: Float64Array } {
  const [from, to] = [new Float64Array(taxa.length), new Float64Array(taxa.length)];
  for (let i = 0; i < taxa.length; i++) {
    const { t_orig, t_ext } = taxa[i];
    from[i] = Number.isNaN(t_orig) ? 0 : beds.recordedBefore(t_orig);
    to[i] = beds.recordedBefore(Number.isNaN(t_ext) ? Infinity : t_ext);
  }
  return { from, to };
}

function occurrenceTable({ taxon, section, n }: RangeTable, { t, h, count }: Finds): FossilRecord["occurrences"] {
  const table = { taxon: new Int32Array(count), section: new Int32Array(count) };
  for (let row = 0, find = 0; row < n.length; row++) {
    for (const end = find + n[row]; find < end; find++) {
      table.taxon[find] = taxon[row];
      table.section[find] = section[row];
    }
  }
  return { ...table, t: t.slice(0, count), h: h.slice(0, count) };
}

/**
 * In each section, each taxon leaves fossils as a Poisson process between its origin and its extinction. Those that the
 * hiatuses, its niche and taphonomy spare are found. Each section has a random stream of its own.
 */
export function simulateOccurrences(options: OccurrenceOptions, monitor: Monitor = defaultMonitor): FossilRecord {
  const confidence = options.confidence ?? OCCURRENCE_DEFAULTS.confidence;
  if (!(confidence > 0 && confidence < 1)) {
    throw new InputError("confidence", `must lie between 0 and 1, as 0.95 does, but is ${confidence}`);
  }
  const models = asList(options.adm) ?? [];
  if (models.length === 0) throw new InputError("adm", "needs the age-depth model of at least one section.");
  const ensemble = mergeModels(models);
  const sections = splitMultiadm(ensemble);
  const taxa = readTaxa(options.taxa, asList(options.niche), asList(options.pres_potential));
  if (options.taxa.opt != null && options.gc == null) {
    throw new InputError("gc", "is needed: the gradient, such as water depth, on which the taxa have their niches.");
  }
  checkSize("taxa", taxa.length * sections.length, MOST_RANGES, "ranges", "Take fewer taxa or sections at once.");
  const ecology: Stage = {
    names: ["niche", "gc", "niche_domain"],
    gradients: asList(options.gc),
    domain: options.niche_domain ?? OCCURRENCE_DEFAULTS.niche_domain,
  };
  const taphonomy: Stage = {
    names: ["pres_potential", "ctc", "taphonomy_domain"],
    gradients: asList(options.ctc),
    domain: options.taphonomy_domain ?? OCCURRENCE_DEFAULTS.taphonomy_domain,
  };
  if (ecology.gradients && !taxa[0].niche) monitor.warn("gc has no effect, since the taxa have no niches.");
  if (taphonomy.gradients && !taxa[0].potential) monitor.warn("ctc has no effect without pres_potential.");
  const [livesIn, lastsIn] = [ecology, taphonomy].map((stage) => filtersOf(stage, sections, monitor));

  const records = sections.map((adm) => new Beds(adm));
  const spans = records.map((beds) => spansIn(beds, taxa));
  let expected = 0;
  for (const { from, to } of spans) for (let i = 0; i < taxa.length; i++) expected += taxa[i].rate * (to[i] - from[i]);
  checkSize("taxa.rate", expected, MOST_FOSSILS, "fossils", "Lower the rates, or take fewer taxa at once.");

  const seed = seedOrDraw(options.seed);
  const finds = new Finds();
  const counts = new Int32Array(taxa.length * sections.length);
  for (const [k, beds] of records.entries()) {
    const random = randomStream(seed, "occurrences", k);
    const section = { beds, ecology: livesIn(k, beds), taphonomy: lastsIn(k, beds), random };
    for (let i = 0; i < taxa.length; i++) {
      const before = finds.count;
      drawFinds(taxa[i], spans[k].from[i], spans[k].to[i], section, finds);
      counts[k * taxa.length + i] = finds.count - before;
    }
    monitor.progress(k + 1, records.length);
  }
  const ranges = rangeTable(taxa, sections, counts, finds, confidence);
  return {
    kind: "fossil_record",
    taxa: taxa.map(({ name }) => name),
    sections: ensemble.labels ?? sections.map((_, k) => String(k + 1)),
    occurrences: occurrenceTable(ranges, finds),
    ranges,
    confidence,
    t_unit: ensemble.t_unit,
    l_unit: ensemble.l_unit,
  };
}
