/** The stored and derived fields of some cells, from one pass over each dataset that they need. */
import { InputError, type Monitor, suggestName } from "../../base/index.ts";
import { sumOf } from "../../numerics/index.ts";
import { leadingFacies, sumOverFacies, surfaceHeights } from "./derived.ts";
import { atRecords, FLUXES, isByFacies, type Run, type StoredField } from "./run.ts";
import { type Scan, scanStored, scanSurviving, scanThickness } from "./scan.ts";
import type { Selection } from "./select.ts";
import { type Sinking, sinkingOf } from "./sinking.ts";

/** What one pass gives. "surviving" is the result of `scanSurviving`. */
type Pass = StoredField | "surviving";

/** What each field is made from. "surface" is the bathymetry in a run that has no thickness. */
const NEEDS = {
  production: ["production"],
  disintegration: ["disintegration"],
  deposition: ["deposition"],
  sediment_thickness: ["sediment_thickness"],
  active_layer: ["active_layer"],
  stratigraphic_column: ["surviving"],
  water_depth: ["surface"],
  dominant_facies: ["deposition", "surface"],
  preserved_facies: ["surviving"],
  surface_heights: ["surviving"],
  net_rate: ["deposition", "disintegration"],
} as const satisfies Record<string, readonly (Pass | "surface")[]>;

export type Field = keyof typeof NEEDS;

export const FIELDS = Object.keys(NEEDS) as Field[];

const BY_FACIES = [...FLUXES, "active_layer", "stratigraphic_column"] as const;

export type FaciesField = (typeof BY_FACIES)[number];

export const FIELDS_BY_FACIES: readonly Field[] = BY_FACIES;

/** 1 GiB, for a result and the arrays that it is made from. */
const MOST_NUMBERS = 2 ** 27;

const rising = (records: Iterable<number>): Int32Array => Int32Array.from(new Set(records)).sort();

function checkFields(fields: readonly Field[], stored: readonly StoredField[], group: string): void {
  for (const field of fields) {
    if (!FIELDS.includes(field))
      throw new InputError("fields", `there is no "${field}". ${suggestName(field, FIELDS)}`);
    if (field === "active_layer" && !stored.includes(field)) {
      throw new InputError("fields", `the run did not save "active_layer" in "${group}"`);
    }
  }
}

function checkSize(numbers: number, cells: number, records: number, advice: string): void {
  if (numbers <= MOST_NUMBERS) return;
  const size = `${((8 * numbers) / 2 ** 30).toFixed(1)} GiB`;
  throw new InputError(`${cells} cells at ${records} records`, `would take ${size}, and the limit is 1 GiB; ${advice}`);
}

/** From series that have an entry for each record of `from` to series for `to`. A record that is absent gives 0. */
function pick(values: Float64Array, from: Int32Array, to: Int32Array): Float64Array {
  if (from.length === to.length && from.every((record, k) => record === to[k])) return values;
  const places = new Map(Array.from(from, (record, k) => [record, k]));
  const sources = to.map((record) => places.get(record) ?? -1);
  return new Float64Array((values.length / from.length) * to.length).map((_, i) => {
    const k = sources[i % to.length];
    return k < 0 ? 0 : values[Math.floor(i / to.length) * from.length + k];
  });
}

/** A run's datasets have their full size from the start, so one that was interrupted ends in zeros. */
function looksInterrupted(thickness: Float64Array, records: number): boolean {
  for (let last = records - 1; last < thickness.length; last += records) if (thickness[last] !== 0) return false;
  return thickness.some((h) => h !== 0);
}

export interface FieldRequest<F extends Field> extends Selection {
  readonly records: Int32Array;
  readonly fields: readonly F[];
  /** How to ask for less, should the request be too large. */
  readonly advice: string;
}

/** Each field as [facies, cell, record] or [cell, record]; `surface_heights` has the basement before the records. */
export function computeFields<F extends Field>(
  run: Run,
  request: FieldRequest<F>,
  monitor: Monitor,
): Record<F, Float64Array> {
  const { header } = run;
  const { group, cells, records } = request;
  const { n_facies: facies, axes } = header;
  const set = header.data_sets[group];
  const source = run.records(group);
  const fields: Field[] = [...new Set(request.fields)];
  checkFields(fields, source.stored, group);

  const surface = source.stored.includes("sediment_thickness") ? "sediment_thickness" : "bathymetry";
  const passes = [
    ...new Set(fields.flatMap((field) => NEEDS[field].map((n): Pass => (n === "surface" ? surface : n)))),
  ];
  const wanted = rising(records);
  // A bed is the difference between the piles at its record and at the one before.
  const before = records.map((record) => record - 1);
  const withBefore = rising([...records, ...before].filter((record) => record >= 0));

  const passSize = (pass: Pass): number =>
    pass === "surviving" ? facies * withBefore.length : (isByFacies(pass) ? facies : 1) * records.length;
  const fieldSize = (field: Field): number =>
    passes.includes(field as Pass) ? 0 : (NEEDS[field][0] === "surviving" ? facies : 1) * records.length;
  const perCell = sumOf([...passes.map(passSize), ...fields.map(fieldSize)]);
  checkSize(perCell * cells.length, cells.length, records.length, request.advice);

  const gap = source.gap?.();
  if (gap) monitor.warn(gap);

  const scanned = new Map(
    passes.map((pass, done): [Pass, Float64Array] => {
      const advance = (share: number): void => monitor.progress(Math.round(100 * (done + share)), 100 * passes.length);
      const scan: Scan = { source, cells, facies, length: set.n_records, advance };
      if (pass === "surviving") return [pass, scanSurviving(scan, withBefore)];
      const values = source.stored.includes(pass) ? scanStored(scan, pass, wanted) : scanThickness(scan, wanted);
      if (!gap && pass === surface && wanted.at(-1) === set.n_records - 1 && looksInterrupted(values, wanted.length)) {
        monitor.warn(`The last record of "${group}" is zero in all these cells: the run may have been interrupted.`);
      }
      return [pass, pick(values, wanted, records)];
    }),
  );
  const got = (pass: Pass): Float64Array => scanned.get(pass) as Float64Array;

  let sinking: Sinking | undefined;
  const sunk: Sinking = (cell, time) => {
    sinking ??= sinkingOf(run, monitor);
    return sinking(cell, time);
  };
  const floor = Float64Array.from(cells, (cell) => header.initial_topography.data[cell]);
  const depth = (): Float64Array => {
    const sea = atRecords(header.sea_level, header, set, records);
    if (surface === "bathymetry") return got(surface).map((elevation, i) => sea[i % sea.length] - elevation);
    const times = atRecords(axes.t, header, set, records);
    return got(surface).map((thickness, i) => {
      const n = Math.floor(i / times.length);
      const k = i - n * times.length;
      return sea[k] + sunk(cells[n], times[k]) - floor[n] - thickness;
    });
  };
  const piles = (at: Int32Array): Float64Array => pick(got("surviving"), withBefore, at);
  const beds = (): Float64Array => {
    const [above, below] = [piles(records), piles(before)];
    for (let i = 0; i < below.length; i++) below[i] = above[i] - below[i];
    return below;
  };

  const derive: Partial<Record<Field, () => Float64Array>> = {
    stratigraphic_column: beds,
    water_depth: depth,
    preserved_facies: () => leadingFacies(beds(), facies),
    dominant_facies: () => {
      const depths = depth();
      return leadingFacies(got("deposition"), facies).map((leader, i) => (depths[i] < 0 ? Number.NaN : leader));
    },
    surface_heights: () => {
      const basement = floor.map((elevation, n) => elevation - sunk(cells[n], axes.t[axes.t.length - 1]));
      return surfaceHeights(sumOverFacies(piles(records), facies), basement);
    },
    net_rate: () => {
      const lost = sumOverFacies(got("disintegration"), facies);
      return sumOverFacies(got("deposition"), facies).map(
        (gain, i) => (gain - lost[i]) / (set.write_interval * header.dt),
      );
    },
  };
  const entries = fields.map((field) => [field, derive[field]?.() ?? got(field as Pass)]);
  return Object.fromEntries(entries);
}
