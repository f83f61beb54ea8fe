/** Parts of a run's record, whether that is the result of `runModel` or an open file. */
import { defaultMonitor, type Monitor, type Table } from "../../base/index.ts";
import { type KeptRun, openKeptRun } from "../output/kept-run.ts";
import { type ExportQuantity, extractSeries } from "./extract.ts";
import { type Region, type RegionOptions, readRegion } from "./region.ts";
import type { Run } from "./run.ts";
import type { SiteChoice } from "./sites.ts";
import type { SliceKind } from "./slice.ts";

export type RunSource = KeptRun | Run;

export function openRun(source: RunSource): Run {
  return "records" in source ? source : openKeptRun(source);
}

type Reader<Options, Result> = (run: RunSource, options?: Options, monitor?: Monitor) => Result;

function regionReader(kind: SliceKind): Reader<RegionOptions, Region> {
  return (run, options = {}, monitor = defaultMonitor) => readRegion(openRun(run), kind, options, monitor);
}

function extractor(quantity: ExportQuantity): Reader<SiteChoice, Table<Float64Array>> {
  return (run, options = {}, monitor = defaultMonitor) =>
    extractSeries(openRun(run), [quantity], options, monitor).tables[quantity];
}

/** An area through time, as [facies, x, y, record] and [x, y, record]. */
export const readVolume = regionReader("volume");
/** A section through time, as [facies, position, record] and [position, record]. */
export const readSlice = regionReader("slice");
/** One cell through time, as [facies, record] and [record]. */
export const readColumn = regionReader("column");

/** Sediment accumulation curves: `timestep`, `time` in Myr, and for each location `sac_LABEL` in m. */
export const extractSac = extractor("sac");
/** Age-depth models: `timestep`, `time` in Myr, and for each location `adm_LABEL` in m. */
export const extractAdm = extractor("adm");
/** What is preserved of each record: `timestep`, `time` in Myr, and `sc_LABEL_f1`, `sc_LABEL_f2`, … in m. */
export const extractSc = extractor("sc");
/** Water depth: `timestep`, `time` in Myr, and for each location `wd_LABEL` in m. */
export const extractWd = extractor("wd");
