/** Age-depth models from a table: a column of times beside heights for each model, or the other way round. */

import {
  type Adm,
  createAdm,
  createMultiadm,
  createSac,
  type Multiadm,
  type Sac,
  TiePointError,
  type TiePoints,
} from "../adm/index.ts";
import { defaultMonitor, InputError, isAgeUnit, negated } from "../base/index.ts";
import { labelOf, type ModelColumnOptions, type ModelColumns, modelColumns } from "./adm-columns.ts";
import { isOwnLayout, longLayout } from "./adm-long-table.ts";
import { type MatrixOptions, POSITIONS, withPositions } from "./adm-matrix.ts";
import { parseExportName } from "./carbokitten/csv.ts";
import { refusingGrids } from "./grid/index.ts";
import {
  type ColumnsRead,
  columnsRead,
  hasRole,
  listed,
  meaningOf,
  unitOfTimes,
  withoutTotals,
} from "./meaning/index.ts";
import { type ReadOptions, readTable } from "./table/index.ts";
import { finiteNumbersOf, numbered, numbersOf, type Sheet, type SheetColumn, sharedUnit } from "./table/sheet.ts";

export interface AdmTableOptions extends ReadOptions, ModelColumnOptions, MatrixOptions {
  /** By default "sac" if the columns are named so, otherwise "adm". */
  readonly kind?: "adm" | "sac" | null;
  /** Leaves out the rows in which a time or height is missing. */
  readonly drop_missing?: boolean | null;
}

/** Some rows of two columns, which make one model. */
interface Part extends TiePoints {
  readonly time: SheetColumn;
  readonly height: SheetColumn;
  readonly rows: Int32Array;
}

/** Rows that follow one another are not copied. `rows` rise or fall. */
function atRows(values: Float64Array, rows: Int32Array): Float64Array {
  if (rows[rows.length - 1] - rows[0] === rows.length - 1) return values.subarray(rows[0], rows[0] + rows.length);
  const picked = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) picked[i] = values[rows[i]];
  return picked;
}

function withoutMissing(part: Part): Part {
  const isKept = (_: number, i: number): boolean => !Number.isNaN(part.t[i]) && !Number.isNaN(part.h[i]);
  return { ...part, t: part.t.filter(isKept), h: part.h.filter(isKept), rows: part.rows.filter(isKept) };
}

function partsOf(
  sheet: Sheet,
  { times, heights }: ModelColumns,
  spans: Int32Array[],
  options: AdmTableOptions,
): Part[] {
  const { ages, depths, drop_missing } = options;
  const forwards = (column: SheetColumn, countsBack?: boolean | null): Float64Array =>
    countsBack ? negated(numbersOf(sheet, column)) : numbersOf(sheet, column);
  const axes = times.flatMap((time) => {
    const values = forwards(time, ages);
    const isKnown = (row: number): boolean => !Number.isNaN(values[row]);
    return spans.map((span) => {
      const isTopDown = (ages || depths) && values[span.find(isKnown) ?? 0] > values[span.findLast(isKnown) ?? 0];
      const rows = isTopDown ? span.toReversed() : span;
      return { time, rows, t: atRows(values, rows) };
    });
  });
  const parts = heights.flatMap((height) => {
    const values = forwards(height, depths);
    return axes.map((axis) => ({ ...axis, height, h: atRows(values, axis.rows) }));
  });
  return drop_missing ? parts.map(withoutMissing) : parts;
}

/** Ages and depths that rise together would pass for a model, upside down. */
function checkDirection(sheet: Sheet, { times, heights }: ModelColumns, options: AdmTableOptions): void {
  if (options.ages != null || options.depths != null) return;
  const [time, height] = [times[0], heights[0]];
  const ends = (column: SheetColumn): number[] => {
    const known = numbersOf(sheet, column).filter((value) => !Number.isNaN(value));
    return [known[0], known[known.length - 1]];
  };
  const isPositive = (column: SheetColumn): boolean => ends(column)[0] + ends(column)[1] > 0;
  const isDepth = heights.length === 1 && hasRole(height, "depth") && isPositive(height);
  const isAge =
    (!options.time_column && !hasRole(time, "time")) || (isAgeUnit(meaningOf(time).unit ?? "") && isPositive(time));
  if (!isAge && !isDepth) return;
  const change = (column: SheetColumn): number => ends(column)[1] - ends(column)[0];
  // Calendar years fall with depth.
  if (isDepth && change(time) * change(height) < 0)
    throw new InputError(sheet.file, `"${height.name}" seems to hold depths. Set depths to true, or to false if not.`);
  const doubt = isDepth
    ? `"${height.name}" seems to hold depths, and "${time.name}" ages`
    : `"${time.name}" seems to hold ages`;
  const fault =
    `${doubt}, but a model counts forwards and upwards. Set ages to true${isDepth ? " and depths to true" : ""}, ` +
    "or to false if the numbers are meant as they are.";
  // Where the file itself speaks of time and not of ages, the numbers are taken at its word.
  if (isAge || !hasRole(time, "time")) throw new InputError(sheet.file, fault);
  (options.warn ?? defaultMonitor.warn)(`${sheet.file}: ${fault}`);
}

/** The fault of a tie point, in the file's own names and numbers. */
function refusal(
  sheet: Sheet,
  error: TiePointError,
  part: Part,
  options: AdmTableOptions,
  isOnly: boolean,
): InputError {
  const { time, height, rows, t, h } = part;
  const i = error.position - 1;
  if (i >= rows.length) return new InputError(sheet.file, error.fault);
  const [column, values] = error.field === "t" ? [time, t] : [height, h];
  const place = sheet.place(rows[i]);
  if (Number.isNaN(values[i])) {
    const fault = `the value in column "${column.name}" is missing. Set drop_missing to true to leave out such rows.`;
    return new InputError(place, fault);
  }
  if (!Number.isFinite(values[i])) finiteNumbersOf(sheet, column);
  const dates = "If these are dates that disagree, estimate a model from them with adm.sedrate_to_multiadm.";
  if (error.field === "t") {
    return new InputError(
      place,
      options.ages
        ? `"${time.name}" goes from ${0 - t[i - 1]} to ${0 - t[i]} up the section, but ages must fall. Put the rows in order. ${dates}`
        : `"${time.name}" goes from ${t[i - 1]} to ${t[i]}, but time must rise. Put the rows in order, or set ages to true if these are ages.`,
    );
  }
  const choice = isOnly ? "" : " If this column is no model, list those that are in columns.";
  const falls = h.every((value, k) => !(value > h[k - 1]));
  const fault = options.depths
    ? `depth goes from ${0 - h[i - 1]} to ${0 - h[i]} as time passes, but must fall. ` +
      (falls
        ? `If "${time.name}" holds ${options.ages ? "calendar years" : "ages"}, set ages to ${!options.ages}.`
        : "Put the rows in order, and give one core at a time.")
    : error.fault + (falls || hasRole(height, "depth") ? " If these are depths, set depths to true." : "");
  return new InputError(`${place}, column "${height.name}"`, fault + choice);
}

function report(
  sheet: Sheet,
  { times, heights }: ModelColumns,
  keys: readonly SheetColumn[],
  options: AdmTableOptions,
): ColumnsRead {
  const used = new Map([
    ...keys.map((column) => [column, "member"] as const),
    ...times.map((column) => [column, options.ages ? "age" : "time"] as const),
    ...heights.map((column) => [column, options.depths ? "depth" : "height"] as const),
  ]);
  const names = new Set([...used.keys()].map(({ name }) => name));
  const left = sheet.columns.filter(({ name }) => !names.has(name));
  const passedOver = options.columns ? [] : left.filter((column) => !hasRole(column, "row number"));
  if (passedOver.length > 0)
    options.warn?.(
      `${sheet.file}: read ${listed(times, 3)} against ${listed(heights, 3)}, and left out ${listed(passedOver)}.`,
    );
  if (/b2k/i.test(meaningOf(times[0]).unit ?? "") && options.ages)
    options.warn?.(`${sheet.file}: "${times[0].name}" counts from 2000, so time 0 is 50 years later than for ages BP.`);
  return columnsRead({ ...sheet, columns: left }, used);
}

/**
 * One pair of columns gives a model or a curve. Several, or a column `member`, give an ensemble. Units become labels;
 * nothing is converted. `columns_read` is absent only for the columns that `adm.write` writes.
 */
export async function readAdmTable(
  file: string,
  options: AdmTableOptions = {},
): Promise<(Adm | Sac | Multiadm) & { readonly columns_read?: ColumnsRead }> {
  const header = options.header ?? (options.members_in_rows && !options.positions ? true : null);
  const table = await refusingGrids(file, readTable(file, { ...options, header }));
  const stored = { ...table, columns: numbered(table.columns) };
  if (stored.columns[0]?.values.length === 0) throw new InputError(stored.place(0), "the table ends after its header.");
  const isOwn = isOwnLayout(stored);
  const body = isOwn ? stored : withoutTotals(stored, options);
  const matrix = withPositions(body, options);
  const whole = matrix ?? body;
  const long = longLayout(whole, options.columns);
  const sheet = long?.sheet ?? whole;
  const chosen = modelColumns(sheet, {
    ...options,
    ...(long && { columns: null }),
    ...(matrix && { height_column: POSITIONS }),
  });
  const { times, heights } = chosen;
  const varying = times.length > 1 ? times : heights;
  if (long && varying.length > 1) {
    const parameter = varying === times ? "time_column" : "height_column";
    throw new InputError(
      file,
      `has the members in "${long.keys[0].name}", so name one of ${listed(varying)} in ${parameter}.`,
    );
  }
  if (!isOwn) checkDirection(sheet, chosen, options);
  const labels = long ? long.labels : varying.map(labelOf);
  const kind = options.kind ?? (heights.every(({ name }) => parseExportName(name)?.prefix === "sac") ? "sac" : "adm");
  const parts = partsOf(
    sheet,
    chosen,
    long?.rows ?? [new Int32Array(times[0].values.length).map((_, row) => row)],
    options,
  );
  if (kind === "sac" && parts.length > 1) {
    throw new InputError(
      file,
      `gives ${parts.length} sediment accumulation curves, but only one can be read at a time. Pick it with columns, such as ["${labels?.[0] ?? 1}"].`,
    );
  }
  const units = {
    t_unit: sharedUnit(
      file,
      times.map((column) => ({ ...column, unit: unitOfTimes(column, options.ages ?? false) })),
    ),
    l_unit: sharedUnit(
      file,
      heights.map((column) => ({ ...column, unit: meaningOf(column).unit })),
    ),
  };
  try {
    const isEnsemble = parts.length !== 1 || (long && !options.columns && kind === "adm");
    const model = isEnsemble
      ? createMultiadm({ members: parts, labels, seed: long?.seed, ...units })
      : (kind === "sac" ? createSac : createAdm)({ ...parts[0], ...units });
    return isOwn ? model : { ...model, columns_read: report(sheet, chosen, long?.keys ?? [], options) };
  } catch (error) {
    if (!(error instanceof TiePointError)) throw error;
    throw refusal(sheet, error, parts[(error.member ?? 1) - 1], options, heights.length === 1);
  }
}
