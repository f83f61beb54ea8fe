import { checkRelativeError } from "../../adm/index.ts";
import { checkFinite, InputError, type Monitor, type Vector } from "../../base/index.ts";
import { sumOf } from "../../numerics/index.ts";

/** A row a disc, or a dated sample. Rows of one depth are one sample. Depths are in m and ages in years. */
export interface DiscAges {
  readonly depth: Vector;
  readonly measured_age: Vector;
  /** The whole standard error, the two parts below included. */
  readonly measured_age_error: Vector;
  readonly doserate_rel_error?: Vector | null;
  readonly systematic_rel_error?: Vector | null;
  readonly true_age?: Vector | null;
  readonly rc_status?: readonly (string | null)[] | null;
}

export interface SampleAge {
  readonly depth: number;
  /** How many were used. */
  readonly discs: number;
  readonly true_age: number;
  readonly measured_age: number;
  readonly measured_age_error: number;
  /** The error without its systematic part. */
  readonly own_error: number;
  /** The discs' scatter over that which their counting errors explain, as variances; NaN for one disc. */
  readonly mswd: number;
  readonly systematic_rel_error: number;
}

interface Disc {
  readonly age: number;
  readonly trueAge: number;
  /** 1 over the variance that is the disc's own. */
  readonly weight: number;
  readonly doserate: number;
  readonly systematic: number;
}

function discAt(table: DiscAges, row: number): Disc {
  const name = (column: keyof DiscAges): string => `discs.${column}[${row + 1}]`;
  const [age, error] = [table.measured_age[row], table.measured_age_error[row]];
  checkFinite(name("measured_age"), age);
  if (Number.isNaN(error)) {
    throw new InputError(name("measured_age_error"), "is missing. Simulated ages have errors only if noise was added.");
  }
  const [doserate, systematic] = (["doserate_rel_error", "systematic_rel_error"] as const).map((column) => {
    const share = table[column]?.[row] ?? 0;
    checkRelativeError(name(column), share);
    return share;
  });
  const shared = Math.abs(age) * Math.hypot(doserate, systematic);
  if (!(error > shared && Number.isFinite(error))) {
    const fault = `must be finite and above the part that comes from the dose rate (${shared}), but is ${error}`;
    throw new InputError(name("measured_age_error"), fault);
  }
  const trueAge = table.true_age?.[row] ?? Number.NaN;
  return { age, trueAge, weight: 1 / (error ** 2 - shared ** 2), doserate, systematic };
}

/**
 * The mean weighted by the discs' own variances, which alone shrink with their number. If the MSWD lies more than two of
 * its standard deviations above 1, that variance is multiplied by it. The dose rate's errors are then added whole.
 */
function combine(depth: number, discs: readonly Disc[]): SampleAge {
  const weightedSum = (of: (disc: Disc) => number): number => sumOf(discs.map((disc) => disc.weight * of(disc)));
  const weight = weightedSum(() => 1);
  const mean = (of: (disc: Disc) => number): number => weightedSum(of) / weight;
  const age = mean((disc) => disc.age);
  const freedom = discs.length - 1;
  const mswd = freedom > 0 ? weightedSum((disc) => (disc.age - age) ** 2) / freedom : Number.NaN;
  const widening = mswd > 1 + 2 * Math.sqrt(2 / freedom) ? mswd : 1;
  const own_error = Math.hypot(Math.sqrt(widening / weight), age * mean((disc) => disc.doserate));
  const { systematic } = discs[0];
  return {
    depth,
    discs: discs.length,
    true_age: mean((disc) => disc.trueAge),
    measured_age: age,
    measured_age_error: Math.hypot(own_error, age * systematic),
    own_error,
    mswd,
    systematic_rel_error: systematic,
  };
}

/** One age for each depth, from the top down. Discs that failed or have no age are left out. */
export function sampleAges(table: DiscAges, monitor: Monitor): SampleAge[] {
  const byDepth = new Map<number, Disc[]>();
  let systematic: number | undefined;
  for (const [row, depth] of Array.from(table.depth).entries()) {
    checkFinite(`discs.depth[${row + 1}]`, depth);
    if (!byDepth.has(depth)) byDepth.set(depth, []);
    if (table.rc_status?.[row] === "FAILED" || Number.isNaN(table.measured_age[row])) continue;
    const disc = discAt(table, row);
    systematic ??= disc.systematic;
    if (disc.systematic !== systematic) {
      const fault = `is ${disc.systematic} after ${systematic}, but must be the same in every row, since all share it`;
      throw new InputError(`discs.systematic_rel_error[${row + 1}]`, fault);
    }
    byDepth.get(depth)?.push(disc);
  }
  if (systematic === undefined)
    throw new InputError("discs", "has no disc with an age that passed the rejection criteria");
  return [...byDepth]
    .sort(([a], [b]) => a - b)
    .flatMap(([depth, discs]) => {
      if (discs.length > 0) return [combine(depth, discs)];
      monitor.warn(`The sample at ${depth} m is left out: none of its discs has an age that passed.`);
      return [];
    });
}
