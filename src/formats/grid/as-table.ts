/** What a reader of tables must say of a grid, whose positions a table loses. */
import { InputError } from "../../base/index.ts";
import { isHdf5 } from "../hdf5/index.ts";
import type { ReadOptions, Sheet } from "../table/sheet.ts";
import { esriColumns, isEsri } from "./esri.ts";
import { netcdfMaps } from "./netcdf.ts";
import { startOf } from "./open.ts";

const WAY_ON = "For a map with its positions, such as a topography, use platform.read_grid.";

async function refusal(file: string, error: unknown): Promise<unknown> {
  if (!(error instanceof InputError)) return error;
  const holdsGrid = async () => (isHdf5(file) ? (await netcdfMaps(file)).length > 0 : isEsri(startOf(file)));
  // A file that cannot be opened has been refused for that already.
  return (await holdsGrid().catch(() => false)) ? new InputError(error.subject, `${error.fault} ${WAY_ON}`) : error;
}

const POSITION = /^(x|y|lat|lon|latitude|longitude|axis_1)$/i;

/** For readers that give each column a meaning, which those of a map do not have. */
export async function refusingGrids(file: string, reading: Promise<Sheet>): Promise<Sheet> {
  const sheet = await reading.catch(async (error) => Promise.reject(await refusal(file, error)));
  const isGrid = isHdf5(file)
    ? sheet.columns.some(({ name }) => POSITION.test(name)) && (await netcdfMaps(file)).length > 0
    : isEsri(startOf(file));
  if (isGrid) throw new InputError(file, `holds a grid, not a table of samples. ${WAY_ON}`);
  return sheet;
}

/** The table that `reading` gives, if that is what the file holds. */
export async function mindingGrids(file: string, options: ReadOptions, reading: Promise<Sheet>): Promise<Sheet> {
  const sheet = await reading.catch(async (error) => Promise.reject(await refusal(file, error)));
  if (isHdf5(file)) {
    const names = sheet.columns.map(({ name }) => name);
    // A square grid leaves just its two lists of positions, and a named one is given by index.
    const mayBeGrid = names.length === 2 || names[0] === "axis_1";
    if (mayBeGrid && (await netcdfMaps(file)).length > 0) options.warn?.(`${file} holds a grid. ${WAY_ON}`);
  }
  if (sheet.named || !isEsri(startOf(file))) return sheet;
  if (sheet.columns.length !== esriColumns(file, options))
    throw new InputError(file, `is an ESRI grid whose lines are not its rows. ${WAY_ON}`);
  options.warn?.(
    `${file} is an ESRI grid. Its rows run from north to south, but a topography has a row for each x. ${WAY_ON}`,
  );
  return sheet;
}
