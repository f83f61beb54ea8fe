/** A run of any generation in the layout of 0.6, with the same times, thicknesses and water depths. */
import { type Monitor, mapRecord } from "../../base/index.ts";
import {
  DOUBT_ATTRIBUTE,
  findSubsidenceOrigin,
  type Header,
  hasTimesByRecord,
  type Origin,
  type SubsidenceFrom,
  warnOfOneRate,
} from "../../platform/index.ts";
import { type Hdf5Reader, readHdf5 } from "../hdf5/reader.ts";
import type { RunDescription } from "./description.ts";
import { readHeader } from "./header.ts";
import { presentFields } from "./layout.ts";
import { storedParameters } from "./provenance.ts";
import { firstMissingStep, readRun } from "./read-run.ts";
import { recordReader, setCells } from "./set-records.ts";
import { storedState } from "./states.ts";
import { writeRun } from "./write-run.ts";

/** The numbers of one field that are read between two waits for the writer. */
const NUMBERS_AT_ONCE = 2 ** 20;
const COMPRESSION = 3;

/** 0.3 and 0.4 know the time and the sea level only at records, so each record becomes a step. */
function withRecordsAsSteps(header: Header): Header {
  if (!hasTimesByRecord(header.generation)) return header;
  const { write_interval, n_records } = header.data_sets.full;
  const { write_interval: _, ...attributes } = header.attributes;
  const data_sets = mapRecord(header.data_sets, (set) => ({ ...set, write_interval: 1 }));
  return { ...header, dt: header.dt * write_interval, time_steps: n_records - 1, data_sets, attributes };
}

/** 0.6 counts subsidence from t₀, so what an older run had sunk by then goes into its topography. */
function upgradedHeader(old: Header, { time, doubt }: Origin): Header {
  const header = withRecordsAsSteps(old);
  const { axes, grid_size, initial_topography: floor } = header;
  const sunk = header.subsidence_rate * (axes.t[0] - time);
  return {
    ...header,
    initial_topography: sunk === 0 ? floor : { ...floor, data: floor.data.map((elevation) => elevation - sunk) },
    attributes: {
      ...(doubt && { [DOUBT_ATTRIBUTE]: doubt }),
      ...header.attributes,
      t0: axes.t[0],
      grid_size_x: grid_size[0],
      grid_size_y: grid_size[1],
    },
  };
}

/** 0.3 has one number for the run, and 0.4 a value for each step or for each record. */
function upgradedInsolation(file: Hdf5Reader, old: Header, steps: number): Float64Array | undefined {
  const constant = old.attributes.insolation;
  if (file.kind("/input/insolation") !== "dataset") {
    return typeof constant === "number" ? new Float64Array(steps).fill(constant) : undefined;
  }
  const values = file.read("/input/insolation");
  if (!hasTimesByRecord(old.generation) || values.length < old.time_steps) return values;
  return values.filter((_, step) => step % old.data_sets.full.write_interval === 0);
}

function describeFile(file: Hdf5Reader, old: Header, origin: Origin, monitor: Monitor): RunDescription {
  const header = upgradedHeader(old, origin);
  const optional = (path: string, size: number): Float64Array | undefined => {
    const values = file.kind(path) === "dataset" ? file.read(path) : undefined;
    return values?.length === size ? values : undefined;
  };
  const sediment = header.facies.map((_, f) =>
    file.kind(`/input/facies${f + 1}`)
      ? optional(`/input/facies${f + 1}/initial_sediment`, header.initial_topography.data.length)
      : undefined,
  );
  const layers = Object.entries(old.data_sets).map(([name, set]) =>
    presentFields(file, old, name, set).includes("active_layer"),
  );
  if (layers.includes(true) && layers.includes(false))
    monitor.warn(`${file.file}: only some data sets have an active layer, so it was left out.`);
  const gaps = Object.entries(old.data_sets).flatMap(([name, { write_interval }]) => {
    const step = firstMissingStep(file, old, name);
    return step === undefined ? [] : [[name, (step / write_interval) * header.data_sets[name].write_interval]];
  });
  return {
    header,
    missing_from: Object.fromEntries(gaps),
    has_active_layer: layers.every(Boolean),
    insolation: upgradedInsolation(file, old, header.time_steps),
    initial_sediment: sediment.every((values) => values !== undefined) ? sediment : undefined,
    parameters: storedParameters(file),
    states: { start: storedState(file, "start"), end: storedState(file, "end") },
  };
}

export async function upgradeRun(
  source: string,
  target: string,
  monitor: Monitor,
  subsidence_from?: SubsidenceFrom | null,
): Promise<void> {
  const origin = await readRun(source, findSubsidenceOrigin, { subsidence_from });
  if (origin.doubt) monitor.warn(origin.doubt);
  const [old, description] = await readHdf5(source, (file) => {
    const header = readHeader(file);
    if (Object.keys(header.data_sets).length === 0) throw file.fault("/", "holds no output");
    return [header, describeFile(file, header, origin, monitor)] as const;
  });
  warnOfOneRate(old, monitor);
  const total = Object.values(old.data_sets).reduce((sum, { n_records }) => sum + n_records, 0);
  let done = 0;
  await writeRun({ file: target, description, compression: COMPRESSION }, async (sink) => {
    for (const [group, { n_records }] of Object.entries(old.data_sets)) {
      const nextRecords = recordReader(old, group, monitor);
      const count = Math.ceil(NUMBERS_AT_ONCE / (setCells(old, group).length * old.n_facies));
      // A file cannot stay open while we wait for the writer.
      for (let first = 0; first < n_records; first += count) {
        await readRun(source, (run) => {
          for (const [index, record] of nextRecords(run, count)) {
            sink.write(group, index, record);
            monitor.progress(++done, total);
          }
        });
        await sink.catchUp();
      }
    }
  });
}
