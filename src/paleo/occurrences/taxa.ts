/** The taxa of a simulation, given column by column. */
import { checkFinite, checkNotNegative, InputError, type Vector } from "../../base/index.ts";
import { asCurve, type Curve, type Level } from "../../numerics/index.ts";
import { levelFunction, type Niche } from "../evaluate.ts";
import { Bell } from "../snd-niche.ts";

/** Each column has an entry for each taxon, or one for all. */
export interface TaxaTable {
  /** By default the taxa's numbers. */
  readonly name?: readonly string[] | null;
  /** Fossils per unit of time in each section, before any is lost. */
  readonly rate: number | Vector;
  /** Time of the origin. If it is missing, the taxon is older than every section. */
  readonly t_orig?: number | Vector | null;
  /** Time of the extinction. If it is missing, the taxon survives. */
  readonly t_ext?: number | Vector | null;
  /** With `tol` and the next two, a niche as `sndNiche` makes it. */
  readonly opt?: number | Vector | null;
  readonly tol?: number | Vector | null;
  readonly prob_modifier?: number | Vector | null;
  readonly cutoff_val?: number | Vector | null;
}

/** One value for all, or one for each. */
export type OneOrEach<Value> = Value | readonly Value[];

/** From a gradient's value to a chance: a bell, another function of numbers, or one that also takes categories. */
export type Response = Bell | Curve | ((level: Level) => Level);

export interface Taxon {
  readonly name: string;
  readonly rate: number;
  /** NaN if it is not given. */
  readonly t_orig: number;
  readonly t_ext: number;
  readonly niche: Response | undefined;
  readonly potential: Response | undefined;
}

export const asList = <Value>(given: OneOrEach<Value> | null | undefined): readonly Value[] | undefined =>
  given == null ? undefined : Array.isArray(given) ? given : [given as Value];

/** Entry `i` of a list that has `count` entries, or one for all. */
export function recycled<Value>(
  name: string,
  list: ArrayLike<Value> | undefined,
  count: number,
  each: string,
): (i: number) => Value | undefined {
  if (!list) return () => undefined;
  if (list.length === count) return (i) => list[i];
  if (list.length === 1) return () => list[0];
  throw new InputError(name, `must have one entry, or one for each ${each} (${count}), but has ${list.length}.`);
}

function responseOf(f: Niche): Response {
  const curve = typeof f === "function" ? undefined : asCurve(f);
  return curve && !curve.level ? curve : levelFunction(f);
}

const COLUMNS = ["rate", "t_orig", "t_ext", "opt", "tol", "prob_modifier", "cutoff_val"] as const;

export function readTaxa(
  table: TaxaTable,
  niches: readonly Niche[] | undefined,
  potentials: readonly Niche[] | undefined,
): Taxon[] {
  const columns = COLUMNS.map((name) => {
    const given = table[name] ?? undefined;
    return typeof given === "number" ? [given] : given;
  });
  const lengths = [table.name, ...columns, niches, potentials].flatMap((list) => list?.length ?? []);
  const count = lengths.find((length) => length !== 1) ?? 1;
  if (count === 0) throw new InputError("taxa", "needs at least one taxon.");
  if (table.name && (table.name.length !== count || new Set(table.name).size !== count)) {
    throw new InputError("taxa.name", `must hold a different name for each of the ${count} taxa.`);
  }
  const hasBells = columns.slice(COLUMNS.indexOf("opt")).some(Boolean);
  if (hasBells && niches) throw new InputError("niche", "cannot be given beside the niches in taxa; give one of them.");
  const [rate, origin, extinction, opt, tol, height, cutoff] = COLUMNS.map((name, k) =>
    recycled(`taxa.${name}`, columns[k], count, "taxon"),
  );
  const niche = recycled("niche", niches?.map(responseOf), count, "taxon");
  const potential = recycled("pres_potential", potentials?.map(responseOf), count, "taxon");
  const { NaN: missing } = Number;
  const readTaxon = (i: number): Taxon => {
    const [t_orig, t_ext] = [origin(i) ?? missing, extinction(i) ?? missing];
    const fossils = rate(i) ?? missing;
    checkNotNegative("rate", fossils);
    if (!Number.isNaN(t_orig)) checkFinite("t_orig", t_orig);
    if (!Number.isNaN(t_ext)) checkFinite("t_ext", t_ext);
    if (t_ext < t_orig) {
      throw new InputError("t_ext", `is ${t_ext}, before the origin at ${t_orig}. Time runs forwards; negate ages.`);
    }
    const shape = { opt: opt(i) ?? missing, tol: tol(i) ?? missing, prob_modifier: height(i), cutoff_val: cutoff(i) };
    return {
      name: table.name?.[i] ?? String(i + 1),
      rate: fossils,
      t_orig,
      t_ext,
      niche: hasBells ? new Bell(shape) : niche(i),
      potential: potential(i),
    };
  };
  return Array.from({ length: count }, (_, i) => {
    try {
      return readTaxon(i);
    } catch (error) {
      throw error instanceof InputError ? new InputError(`taxa.${error.subject}[${i + 1}]`, error.fault) : error;
    }
  });
}
