/** Where these operations need the values of a function that lives in a client. */
import { z } from "zod";
import { sampleTiePoints } from "../../adm/index.ts";
import { InputError, isNdArray } from "../../base/index.ts";
import { between, extent, type Need, type Needs, type Rule, type Site } from "../runtime/need.ts";
import { listOf, matrix, vector } from "../values/common.ts";
import { fluxRange } from "./flux-needs.ts";
import { tiePointSampler } from "./tie-samplers.ts";

const MOST_DRAWS = 1e6;
const TRIAL_DRAWS = 1000;
/** Fewer than elsewhere, since each member of an ensemble may have a function of its own. */
const MEMBER_INTERVALS = 1024;

type Count = (site: Site) => number;

/** As many draws as the parameter `path` asks for. */
export function countIn(path: string, preset: number): Count {
  return (site) => site.read(path, z.int().min(1).max(MOST_DRAWS).default(preset));
}

export function sampler(count: Count): Rule {
  return (site) => {
    if (site.arity > 0) throw new InputError(site.name, "must be a function without arguments that draws tie points.");
    return { form: "draws", count: count(site) };
  };
}

const readyDraws = z.object({ draws: z.union([z.custom(isNdArray).pipe(matrix), listOf(vector)]) });

/** Bounds that no tie point passes. For a random sampler they lie about six standard deviations out. */
function tieExtent(site: Site, path: string): number[] {
  const source = site.read(path, tiePointSampler);
  const ready = readyDraws.safeParse(site.read(path, z.unknown())).data?.draws;
  if (ready) return extent(Array.isArray(ready) ? ready.flatMap((draw) => [...draw]) : ready.data);
  const draws = Array.from({ length: TRIAL_DRAWS }, (_, seed) => extent(sampleTiePoints(source, { seed })));
  const [lowest, highest] = [0, 1].map((end) => extent(draws.map((draw) => draw[end])));
  return [lowest[0] - (lowest[1] - lowest[0]) / 2, highest[1] + (highest[1] - highest[0]) / 2];
}

export function overHeights(site: Site): Need {
  const h = site.read("h", vector);
  return between(extent([...tieExtent(site, "h_tp"), ...h]), h, MEMBER_INTERVALS);
}

/**
 * The time of a height beyond the tie points is not known beforehand. Allow ten times what even deposition between
 * them takes; with a single tie point, probe the flux.
 */
export function overTimes(site: Site): Need {
  const [[start, end], [base, top]] = [tieExtent(site, "t_tp"), tieExtent(site, "h_tp")];
  const [lowest, highest] = extent(site.read("h", vector));
  if (sampleTiePoints(site.read("h_tp", tiePointSampler), { seed: 0 }).length === 1) {
    const found = fluxRange(site, [start, end], [base, top], [lowest, highest]);
    return Array.isArray(found) ? between(found, [start, end], MEMBER_INTERVALS) : found;
  }
  const beyond = (thickness: number): number => (thickness > 0 ? (10 * thickness * (end - start)) / (top - base) : 0);
  const range = [start - beyond(base - lowest), end + beyond(highest - top)];
  if (!range.every(Number.isFinite)) {
    throw new InputError(site.name, 'is needed at unknown times. Give rising tie points, or {kind: "table", x, y}.');
  }
  if (range[0] < start || range[1] > end) {
    site.warn(`h reaches beyond the tie points: the flux counts as constant before ${range[0]} and after ${range[1]}.`);
  }
  return between(range, [start, end], MEMBER_INTERVALS);
}

/** A function without arguments is a generator, whose draws are functions. */
export function generator(path: string, curve: Rule, count: Count): Needs {
  return {
    [path]: (site) => (site.arity === 0 ? sampler(count)(site) : curve(site)),
    [`${path}.draws.*`]: curve,
    [`${path}.transform`]: (site) => {
      const { data } = site.read(`${path}.matrix`, matrix);
      return between(extent(data), data);
    },
  };
}
