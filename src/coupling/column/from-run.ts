import { defaultMonitor, InputError, type Monitor, orderedRecord } from "../../base/index.ts";
import {
  atRecords,
  checkNames,
  computeFields,
  type Header,
  openRun,
  type RunSource,
  type SiteChoice,
  selectRecords,
  selectSites,
} from "../../platform/index.ts";
import { NO_FACIES } from "./facies.ts";
import { type ColumnFunctions, functionsOf } from "./functions.ts";

export interface ColumnOptions extends SiteChoice {
  /** One distinct text a facies; by default its `name` in the run, or else "f1", "f2", …. */
  readonly facies_names?: readonly string[] | null;
}

const FIELDS = ["sediment_thickness", "water_depth", "deposition", "stratigraphic_column"] as const;

function faciesNames({ n_facies, facies }: Header, given: ColumnOptions["facies_names"]): readonly string[] {
  const names = given ?? Array.from({ length: n_facies }, (_, f) => String(facies[f]?.name || `f${f + 1}`));
  checkNames("facies_names", names, n_facies, "facies");
  if (names.includes(NO_FACIES)) {
    throw new InputError("facies_names", `has "${NO_FACIES}", which stands for no sediment; choose another name`);
  }
  return names;
}

/** The age-depth model, water depth and facies of cells of a run, such as the result of `runModel`, by label. */
export function columnFunctions(
  source: RunSource,
  options: ColumnOptions = {},
  monitor: Monitor = defaultMonitor,
): Record<string, ColumnFunctions> {
  const run = openRun(source);
  const { header } = run;
  const { group, cells, sites } = selectSites(header, options);
  const names = faciesNames(header, options.facies_names);
  const set = header.data_sets[group];
  if (set.n_records < 2) {
    throw new InputError("group", `"${group}" has a single record, and so no history; use a smaller write_interval`);
  }
  const records = selectRecords(set);
  const time = atRecords(header.axes.t, header, set, records);
  const request = { group, cells, records, fields: FIELDS, advice: "ask for fewer `locations`" };
  const values = computeFields(run, request, monitor);

  const columnAt = (n: number): ColumnFunctions => {
    const series = (field: (typeof FIELDS)[number], f = 0): Float64Array => {
      const start = (f * cells.length + n) * records.length;
      const part = values[field].subarray(start, start + records.length);
      if (part.every(Number.isFinite)) return part;
      throw new InputError("locations", `the ${field} of "${sites[n].label}" is not finite; the run is damaged there`);
    };
    const history = {
      time,
      sediment_thickness: series("sediment_thickness"),
      water_depth: series("water_depth"),
      deposition: names.map((_, f) => series("deposition", f)),
      stratigraphic_column: names.map((_, f) => series("stratigraphic_column", f)),
    };
    return functionsOf(history, names);
  };
  return orderedRecord(sites.map(({ label }, n) => [label, columnAt(n)]));
}
