/** Age-depth models from a table with a time column and a column of heights for each model. */
import {
  type Adm,
  createAdm,
  createMultiadm,
  createSac,
  type Multiadm,
  type Sac,
  TiePointError,
} from "../adm/index.ts";
import { InputError } from "../base/index.ts";
import { longLayout } from "./adm-long-table.ts";
import { EXPORT_KINDS, parseExportName, timeSeriesColumns } from "./carbokitten/csv.ts";
import { isNumeral } from "./csv/numerals.ts";
import { type AxisOptions, ageColumn, negated, timeColumn, withTimes } from "./table/axes.ts";
import { type ReadOptions, readTable } from "./table/index.ts";
import { checkDistinct, findName, finiteNumbersOf, type Sheet, type SheetColumn, sharedUnit } from "./table/sheet.ts";

export interface AdmTableOptions extends ReadOptions, AxisOptions {
  /** By default "sac" if the columns are named so, otherwise "adm". */
  readonly kind?: "adm" | "sac" | null;
  /** The labels to read, in this order; by default all. */
  readonly columns?: readonly (string | number)[] | null;
}

interface Heights {
  readonly column: SheetColumn;
  readonly label: string;
  readonly isSac: boolean;
}

function heightsOf(file: string, quantities: readonly SheetColumn[]): Heights[] {
  const names = quantities.map(({ name }) => parseExportName(name));
  const foreign = names.find((name) => name?.prefix === "wd" || name?.prefix === "sc");
  if (foreign && names.every((name) => name?.prefix === foreign.prefix)) {
    throw new InputError(
      file,
      `is a ${EXPORT_KINDS[foreign.prefix]} export, which holds no heights. Read it with platform.read_csv.`,
    );
  }
  return quantities.map((column, i) => {
    const name = names[i];
    const isSac = name?.prefix === "sac";
    return { column, label: name && (isSac || name.prefix === "adm") ? name.label : column.name, isSac };
  });
}

function choose(file: string, all: readonly Heights[], wanted: AdmTableOptions["columns"]): readonly Heights[] {
  const labels = all.map(({ label }) => label);
  const chosen =
    wanted?.map(
      (label) => all.find(({ column }) => column.name === String(label)) ?? all[findName(labels, String(label), file)],
    ) ?? all;
  if (chosen.length === 0) throw new InputError("columns", "must name at least one column.");
  const asked = wanted ? chosen.filter(({ column }, i) => column.name !== String(wanted[i])) : all;
  const twice = asked.find(({ label }) => labels.indexOf(label) !== labels.lastIndexOf(label));
  if (twice)
    throw new InputError(
      file,
      `has two columns with the label "${twice.label}". Give a whole name, such as "${twice.column.name}", in columns.`,
    );
  return chosen;
}

/** Some rows of a column of heights, which make one model. */
interface Part {
  readonly name: string;
  readonly heights: Float64Array;
  readonly rows: Int32Array;
}

/** Rows that follow one another are not copied. `rows` rise or fall. */
function atRows(values: Float64Array, rows: Int32Array): Float64Array {
  if (rows[rows.length - 1] - rows[0] === rows.length - 1) return values.subarray(rows[0], rows[0] + rows.length);
  return new Float64Array(rows.length).map((_, i) => values[rows[i]]);
}

function risingTimes(sheet: Sheet, times: Float64Array, rows: Int32Array, ages: boolean): Float64Array {
  const t = atRows(times, rows);
  const index = t.findIndex((time, i) => i > 0 && time <= t[i - 1]);
  if (index < 0) return t;
  const fault = ages
    ? `age goes from ${-t[index - 1]} to ${-t[index]} up the section, but must fall. Put the rows in order.`
    : `time goes from ${t[index - 1]} to ${t[index]}, but must rise. Put the rows in order, or set ages to true if these are ages.`;
  throw new InputError(sheet.place(rows[index]), fault);
}

/** A column of remarks has no number in it, so it cannot be a model with a slip of the pen. */
function withoutRemarks(file: string, columns: SheetColumn[], { warn }: AdmTableOptions): SheetColumn[] {
  const kept = columns.filter(
    ({ values }) => !Array.isArray(values) || values.some((entry) => isNumeral(String(entry))),
  );
  if (kept.length === 0) return columns;
  for (const column of columns)
    if (!kept.includes(column)) warn?.(`${file}: the text in "${column.name}" was left out.`);
  return kept;
}

async function readTimed(file: string, options: AdmTableOptions): Promise<Sheet> {
  const stored = await readTable(file, options);
  checkDistinct(file, stored.columns);
  const sheet = withTimes(stored, options);
  const age = ageColumn(sheet);
  if (!age || timeColumn(sheet)) return sheet;
  throw new InputError(
    file,
    `has "${age.name}" but no column called "time" or "t". Set ages to true, and depths too if it holds depths.`,
  );
}

/**
 * One column gives a model or a curve. Several, or a column `member`, give an ensemble. Units become labels; nothing is
 * converted.
 */
export async function readAdmTable(file: string, options: AdmTableOptions = {}): Promise<Adm | Sac | Multiadm> {
  const whole = await readTimed(file, options);
  const long = longLayout(whole, options.columns);
  const sheet = long?.sheet ?? whole;
  const { time, quantities: others } = timeSeriesColumns(sheet);
  const quantities = options.columns && !long ? others : withoutRemarks(file, others, options);
  if (long && quantities.length > 1)
    throw new InputError(
      file,
      `has a column "member", so it must have one column of heights, but has ${quantities.length}.`,
    );
  const chosen = choose(file, heightsOf(file, quantities), long ? null : options.columns);
  const labels = long ? long.labels : chosen.map(({ label }) => label);
  const kind = options.kind ?? (chosen.every(({ isSac }) => isSac) ? "sac" : "adm");
  const times = finiteNumbersOf(sheet, time);
  const spans = (long?.rows ?? [new Int32Array(times.length).map((_, row) => row)]).map((rows) =>
    (options.ages || options.depths) && times[rows[0]] > times[rows[rows.length - 1]] ? rows.toReversed() : rows,
  );
  if (kind === "sac" && chosen.length * spans.length > 1) {
    throw new InputError(
      file,
      `gives ${chosen.length * spans.length} sediment accumulation curves, but only one can be read at a time. Pick it with columns, such as ["${labels?.[0] ?? 1}"].`,
    );
  }
  const axes = spans.map((rows) => risingTimes(sheet, times, rows, options.ages ?? false));
  const parts = chosen.flatMap(({ column }): Part[] => {
    const values = finiteNumbersOf(sheet, column);
    const heights = options.depths ? negated(values) : values;
    return spans.map((rows) => ({ name: column.name, heights, rows }));
  });
  const members = parts.map(({ heights, rows }, i) => ({
    t: axes[i % axes.length],
    h: atRows(heights, rows),
  }));
  const units = {
    t_unit: time.unit,
    l_unit: sharedUnit(
      file,
      chosen.map(({ column }) => column),
    ),
  };
  try {
    const isEnsemble = members.length !== 1 || (long && !options.columns && kind === "adm");
    if (isEnsemble) return createMultiadm({ members, labels, seed: long?.seed, ...units });
    return (kind === "sac" ? createSac : createAdm)({ ...members[0], ...units });
  } catch (error) {
    if (!(error instanceof TiePointError)) throw error;
    const { name, rows } = parts[(error.member ?? 1) - 1];
    const advice = /depth/i.test(name) && !options.depths ? " If these are depths, set depths to true." : "";
    throw new InputError(
      `${sheet.place(rows[error.position - 1])}${error.field === "h" ? `, column "${name}"` : ""}`,
      error.fault + advice,
    );
  }
}
