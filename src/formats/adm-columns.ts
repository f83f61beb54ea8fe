/** Which columns of a table make age-depth models. */
import { dimensionOfUnit, InputError } from "../base/index.ts";
import { EXPORT_KINDS, parseExportName } from "./carbokitten/csv.ts";
import { isNumeral } from "./csv/numerals.ts";
import {
  bareName,
  hasRole,
  listed,
  meaningOf,
  positionCandidates,
  retyped,
  theOnly,
  timeCandidates,
} from "./meaning/index.ts";
import type { AxisOptions } from "./table/axes.ts";
import { findName, pickColumns, type Sheet, type SheetColumn } from "./table/sheet.ts";

export interface ModelColumnOptions extends AxisOptions {
  /** The labels to read, in this order; by default all. */
  readonly columns?: readonly (string | number)[] | null;
  /** The one column of heights or depths. */
  readonly height_column?: string | null;
}

/** One of the two lists has a single entry, which all members share. */
export interface ModelColumns {
  readonly times: readonly SheetColumn[];
  readonly heights: readonly SheetColumn[];
}

export function labelOf({ name }: SheetColumn): string {
  const parsed = parseExportName(name);
  return parsed?.prefix === "sac" || parsed?.prefix === "adm" ? parsed.label : name;
}

function byLabel(file: string, all: readonly SheetColumn[], wanted: readonly (string | number)[]): SheetColumn[] {
  if (wanted.length === 0) throw new InputError("columns", "must name at least one column.");
  const labels = all.map(labelOf);
  return wanted.map(String).map((label) => {
    const named = all.find(({ name }) => name === label) ?? all.find(({ heading }) => heading === label);
    if (named) return named;
    const column = all[findName(labels, label, file)];
    checkLabels(
      file,
      all.filter((other) => labelOf(other) === labelOf(column)),
    );
    return column;
  });
}

function checkLabels(file: string, columns: readonly SheetColumn[]): void {
  const seen = new Set<string>();
  const twice = columns.find((column) => seen.size === seen.add(labelOf(column)).size);
  if (!twice) return;
  throw new InputError(
    file,
    `has two columns with the label "${labelOf(twice)}". Give a whole name, such as "${twice.name}", in columns.`,
  );
}

/** Whether the numbers go one way only, as those of a model do. */
function isSteady({ values }: SheetColumn): boolean {
  if (Array.isArray(values)) return false;
  let [last, rises, falls] = [Number.NaN, false, false];
  for (const value of values) {
    rises ||= value > last;
    falls ||= value < last;
    if (rises && falls) return false;
    if (!Number.isNaN(value)) last = value;
  }
  return rises || falls;
}

const isFlat = ({ values }: SheetColumn): boolean => values.findIndex((value) => value !== values[0]) < 0;
const isLength = ({ unit }: SheetColumn): boolean => unit !== null && dimensionOfUnit(unit) === "length";
const stemOf = (column: SheetColumn): string => meaningOf(column).words.join(" ").replace(/ ?\d+/g, "").trim();
const isNumbered = (columns: readonly SheetColumn[]): boolean =>
  columns.length > 1 && new Set(columns.map(stemOf)).size === 1 && new Set(columns.map(bareName)).size > 1;

const MEMBER_STEM =
  /^([vx]?|.*\b(ages?|time|t|theta|member|iter|iteration|it|draw|run|sim|model|ens|ensemble|reali[sz]ation)\b.*)$/;

const MOST_PERCENTILES = 9;

/** Numbered columns of ages, as in "V1, V2, …". Their summary may stand beside them. */
function memberColumns(sheet: Sheet, single: readonly SheetColumn[]): SheetColumn[] {
  if (sheet.columns.some(({ name }) => /^(time|t|age)$/i.test(name)) && single.length === 1) {
    if (!/\d/.test(single[0].name)) return [];
  }
  const members = sheet.columns.filter(
    (column) =>
      hasRole(column, null, "age", "time", "member") &&
      /\d$/.test(
        meaningOf(column)
          .words.filter((word) => !dimensionOfUnit(word) && word !== "bp")
          .join(""),
      ) &&
      MEMBER_STEM.test(stemOf(column)),
  );
  const others = single.filter((column) => !members.includes(column));
  const numbers = members.map(({ name }) => Number(name.match(/\d+/g)?.at(-1)));
  // A few columns numbered 5, 50 and 95 are percentiles.
  const areCounted = numbers.length > MOST_PERCENTILES || numbers.every((number, i) => number === numbers[0] + i);
  return areCounted && isNumbered(members) && others.every((column) => meaningOf(column).isEstimate) ? members : [];
}

const HEIGHT_WORD = /^(top|base|bottom|level|elevation|altitude|midpoint|cm|total|value)$/;

/** What Bchron and OxCal call a depth. Either may also label one of several models. */
const POSITION = /^((strat\w* )?positions?|z)$/;

/** Models may have any label, even "site 2" or "top", so a name alone rules out little. */
function mayBeModel(column: SheetColumn): boolean {
  const { role, words } = meaningOf(column);
  const { values, unit } = column;
  if (Array.isArray(values) && !values.some((entry) => isNumeral(String(entry)))) return false;
  if (role === "row number" || role === "error" || role === "bound") return false;
  if (role === null || role === "estimate" || role === "sampling" || isLength(column)) return true;
  if (unit !== null || role === "age" || role === "radiocarbon age") return false;
  if (role === "thickness" || HEIGHT_WORD.test(words.join(" "))) return true;
  const isLabelled = words.length > 1 && !/^(id|no|nr|name|number)$/.test(words[words.length - 1]);
  if (role !== "label") return isLabelled && isSteady(column);
  return isLabelled || (isSteady(column) && !(values as Float64Array).every(Number.isInteger));
}

function refuseForeignExport(file: string, columns: readonly SheetColumn[]): void {
  const prefixes = new Set(columns.map(({ name }) => parseExportName(name)?.prefix));
  const [prefix] = prefixes;
  if (prefixes.size > 1 || (prefix !== "wd" && prefix !== "sc")) return;
  throw new InputError(
    file,
    `is a ${EXPORT_KINDS[prefix]} export, which holds no heights. Read it with platform.read_csv.`,
  );
}

/** Beside one column of times: the column that is named like heights or, if none is, each that may be a model. */
function heightColumns(rest: Sheet, { depths, ages }: ModelColumnOptions): SheetColumn[] {
  const isExport = rest.columns.some((column) => labelOf(column) !== column.name);
  const named = isExport ? [] : positionCandidates(rest, depths ?? false);
  const others = rest.columns.filter((column) => !named.includes(column) && mayBeModel(column));
  if (named.length === 0) {
    const [position, second] = others.filter((column) => POSITION.test(meaningOf(column).words.join(" ")));
    const isRival = (column: SheetColumn): boolean =>
      column !== position && (isSteady(column) || isFlat(column)) && !hasRole(column, "thickness");
    if (position && !second && isSteady(position) && !others.some(isRival)) return [position];
    const steady = others.length === 0 ? rest.columns.filter(isSteady) : [];
    if (steady.length > 1)
      throw new InputError(
        rest.file,
        `none of ${listed(steady)} is named like heights or depths. Name one in height_column, or list several models in columns.`,
      );
    const isSummary = rest.columns.some((column) => hasRole(column, "bound"));
    return isSummary || others.length === 0 ? [theOnly(rest, others, "heights or depths", "height_column")] : others;
  }
  const areHeights = hasRole(named[0], "height");
  const rivals = others.filter(
    (column) => hasRole(column, null) && isSteady(column) && (isLength(column) || (areHeights && !column.unit)),
  );
  const all = rest.columns.filter((column) => named.includes(column) || rivals.includes(column));
  const areLabelled = !ages && all.every((column) => !meaningOf(column).isEstimate && !meaningOf(column).isEdge);
  if (all.length === 1 || isNumbered(all) || (areHeights && areLabelled && rivals.every(isLength))) return all;
  throw new InputError(
    rest.file,
    `any of ${listed(all)} may hold the ${areHeights ? "heights" : "depths"}. Name one, as in ` +
      `height_column = ${listed([named[0]])}, or list several models in columns.`,
  );
}

export function modelColumns(sheet: Sheet, options: ModelColumnOptions): ModelColumns {
  const { file } = sheet;
  const { time_column, height_column, columns, ages, depths } = options;
  const [time, height] = [time_column, height_column].map((name) => (name ? pickColumns(sheet, [name])[0] : null));
  const without = (...taken: (SheetColumn | null)[]): Sheet => ({
    ...sheet,
    columns: sheet.columns.filter((column) => !taken.includes(column)),
  });
  // R keeps the depths of a matrix as its row names, which are read as text.
  const given = height && [height.heading === "" ? retyped(height, {}) : height];
  const single = time ? [time] : timeCandidates(without(height), ages ?? false);
  const members = time ? [] : memberColumns(without(height), single);
  if (members.length > 0) {
    const found = given ?? positionCandidates(sheet, depths ?? false);
    if (found.length === 0) {
      throw new InputError(
        file,
        `has the numbered columns ${listed(members, 3)}, but none that is named like depths. If they are members, name ` +
          "the depths in height_column or give them in positions. If each row is one, set members_in_rows to true too.",
      );
    }
    const heights = [theOnly(sheet, found, "depths or heights", "height_column")];
    return { times: columns ? byLabel(file, members, columns) : members, heights };
  }
  const plain = columns ? single.filter(({ name }) => /^ages?$/i.test(name)) : [];
  const times = [theOnly(sheet, plain.length === 1 ? plain : single, "times or ages", "time_column")];
  if (given && columns) throw new InputError("columns", "cannot be given as well as height_column.");
  if (given) return { times, heights: given };
  const rest = without(times[0]);
  const values = rest.columns.filter((column) => !hasRole(column, "row number"));
  if (values.length === 0) throw new InputError(file, `has no column of values beside "${times[0].name}".`);
  refuseForeignExport(file, values);
  if (columns) return { times, heights: byLabel(file, rest.columns, columns) };
  // A lone column needs no telling apart.
  const isAlone =
    values.length === 1 && !hasRole(values[0], "error", "bound", "rate", "measurement", "age", "radiocarbon age");
  const heights = isAlone ? values : heightColumns(rest, options);
  checkLabels(file, heights);
  return { times, heights };
}
