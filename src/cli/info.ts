import { brief, InputError, isRecord } from "../base/index.ts";
import { readHeader, readMetadata } from "../formats/carbokitten/index.ts";
import { describeGrid, gridsIn } from "../formats/grid/index.ts";
import { describeHdf5, isHdf5, readHdf5 } from "../formats/hdf5/index.ts";
import { readDocument } from "../formats/index.ts";
import { columnType, FORMAT, hasHdf5Ending, readStoredTable, storedRows } from "../formats/table/index.ts";
import { countTrees, holdsTrees } from "../formats/tree/index.ts";
import { localInput } from "./input.ts";
import { aligned, terminalMonitor } from "./terminal.ts";

async function aboutRun(file: string): Promise<string[]> {
  const { generation, tag, grid_size, time_steps, dt, n_facies, data_sets } = await readHdf5(file, readHeader);
  const sets = Object.entries(data_sets).map(([name, { kind, slice, n_records, write_interval }]) => [
    name,
    `${kind} [${slice.join(", ")}]`,
    `${n_records} records, ${write_interval} step(s) apart`,
  ]);
  return [
    `CarboKitten run "${tag}", layout ${generation}`,
    `${grid_size.join(" × ")} cells, ${n_facies} facies, ${time_steps} steps of ${brief(dt)} Myr`,
    ...aligned(sets),
  ];
}

async function aboutHdf5(file: string): Promise<string[]> {
  const { attributes, datasets } = await describeHdf5(file);
  if (datasets.some((dataset) => dataset.path === "input/sea_level")) return aboutRun(file);
  if (attributes.format === FORMAT.format) return aboutTable(file);
  return [
    `HDF5 with ${datasets.length} dataset(s)`,
    ...Object.entries(attributes).map(([name, value]) => `${name}: ${value}`),
    ...aligned(datasets.map(({ path, shape, unit }) => [path, shape.join(" × "), unit ?? ""])),
  ];
}

function aboutMetadata(file: string): string[] {
  const { tag, time_steps, dt, locations } = readMetadata(file);
  return [
    `CarboKitten export "${tag}", ${time_steps} steps of ${brief(dt)} Myr`,
    ...aligned(locations.map(({ label, x, y }) => [label, `x ${x} m`, `y ${y} m`])),
  ];
}

async function aboutTable(file: string): Promise<string[]> {
  const sheet = await readStoredTable(file, { warn: terminalMonitor("info").warn });
  const rows = sheet.columns.map(({ name, unit, values, lengths }) => [
    name,
    `${columnType(values)}${lengths ? " list" : ""}`,
    unit ?? "",
    brief(values),
  ]);
  return [`Table of ${storedRows(sheet)} rows and ${rows.length} columns`, ...aligned(rows)];
}

/** A study, a result, or the metadata of a CarboKitten export, which alone has a table `global`. */
function aboutDocument(file: string): string[] {
  const document = readDocument(file);
  const fields = Object.entries(isRecord(document) ? document : { value: document });
  if (fields.some(([name]) => name === "global")) return aboutMetadata(file);
  return [`Document of ${fields.length} field(s)`, ...aligned(fields.map(([name, value]) => [name, brief(value)]))];
}

function aboutTrees(file: string): string[] {
  const { trees, tips } = countTrees(file);
  return [`${trees} tree(s), the first with ${tips} tips`];
}

/** Empty if the file holds no grid that can be read as one. */
async function aboutGrids(file: string): Promise<string[]> {
  const lines: string[] = [];
  for (const variable of await gridsIn(file)) {
    try {
      const { title, rows } = await describeGrid(file, { variable });
      lines.push(title, ...aligned(rows));
    } catch (error) {
      if (!(error instanceof InputError && (isHdf5(file) || /\.xyz$/i.test(file)))) throw error;
      terminalMonitor("info").warn(error.message);
    }
  }
  return lines;
}

function aboutOther(file: string): string[] | Promise<string[]> {
  if (isHdf5(file) || hasHdf5Ending(file)) return aboutHdf5(file);
  if (/\.(json|toml)$/i.test(file)) return aboutDocument(file);
  return holdsTrees(file) ? aboutTrees(file) : aboutTable(file);
}

export async function info(file: string): Promise<void> {
  localInput(file);
  const grids = await aboutGrids(file);
  const rest = grids.length === 0 || isHdf5(file) ? await aboutOther(file) : [];
  console.log([...grids, ...rest].join("\n"));
}
