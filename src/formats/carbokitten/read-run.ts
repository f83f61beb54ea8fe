import type { Header, Records, Run } from "../../platform/index.ts";
import { boxOf, positionOf } from "../../platform/index.ts";
import { type Hdf5Reader, readHdf5 } from "../hdf5/reader.ts";
import { readFrames, type Spot } from "./frames.ts";
import { readHeader } from "./header.ts";
import { datasetPath, firstRecord, presentFields, requiredFields } from "./layout.ts";
import { isOurRun, storedGap } from "./provenance.ts";

/** Datasets have their full size from the start, and a chunk that was never written reads as zeros. */
export function firstMissingStep(file: Hdf5Reader, header: Header, group: string): number | undefined {
  // We leave out chunks of zeros, and give a file its name only once it is whole.
  if (isOurRun(file)) return storedGap(file, group);
  const { generation, data_sets } = header;
  const gaps = presentFields(file, header, group, data_sets[group]).map((field) => {
    const gap = file.firstGap(datasetPath(generation, group, field)) ?? Infinity;
    const record = gap + firstRecord(generation, field);
    // CarboKitten's models without erosion write no disintegration after the start.
    return field === "disintegration" && record <= 1 ? Infinity : record;
  });
  const step = Math.min(...gaps) * data_sets[group].write_interval;
  return step === Infinity ? undefined : step;
}

function gapWarning(file: Hdf5Reader, header: Header, group: string): string | undefined {
  const step = firstMissingStep(file, header, group);
  if (step === undefined) return undefined;
  return `${file.file}: from step ${step} on, records of "${group}" were never written, and read as zeros. The run was interrupted, or the file is damaged. Those records are not results, nor is anything derived from the whole run, such as an age-depth model.`;
}

function recordsOf(file: Hdf5Reader, header: Header, group: string): Records {
  const { generation, grid_size, n_facies } = header;
  const set = header.data_sets[group];
  const stored = presentFields(file, header, group, set);
  const missing = requiredFields(generation).find((field) => !stored.includes(field));
  if (missing) throw file.fault(datasetPath(generation, group, missing), "this dataset is missing");
  const [[left], [bottom]] = boxOf(set.slice, grid_size);
  return {
    stored,
    gap: () => gapWarning(file, header, group),
    *frames(field, cells, records) {
      const spots = Array.from(cells, (cell): Spot => {
        const [i, j] = positionOf(cell, grid_size);
        return [j - bottom, i - left];
      });
      const first = firstRecord(generation, field);
      if (records[0] < first) yield new Float64Array(cells.length * n_facies);
      const onDisk = records.map((record) => record - first).filter((record) => record >= 0);
      yield* readFrames(file, datasetPath(generation, group, field), spots, onDisk);
    },
  };
}

/** Opens a CarboKitten file of any generation for the time that `use` takes. Its records read as those of 0.6. */
export function readRun<T>(
  path: string,
  use: (run: Run) => T,
  { subsidence_from }: Pick<Run, "subsidence_from"> = {},
): Promise<T> {
  return readHdf5(path, (file) => {
    const header = readHeader(file);
    return use({ header, subsidence_from, records: (group) => recordsOf(file, header, group) });
  });
}
