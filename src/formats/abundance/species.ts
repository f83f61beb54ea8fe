/** Which columns of a table are species. Each step passes on the columns that it has no reason to set aside. */

import { InputError } from "../../base/index.ts";
import { isAmountUnit, isKnownUnit } from "../csv/units.ts";
import { hasRole, holdsNumbers, isSymbol, listed, meaningOf } from "../meaning/index.ts";
import { isEmpty, pickColumns, type Sheet, type SheetColumn } from "../table/sheet.ts";
import { holdsCodes, holdsPresence } from "./codes.ts";
import type { AbundanceOptions } from "./options.ts";
import { formsOf, isMarkedSum, isTotal, overlaps, rowSums, sumsItsForms, sumsItsNeighbours } from "./sums.ts";

interface Findings {
  readonly file: string;
  readonly options: AbundanceOptions;
  /** Why a column is no species, where its name does not say. */
  readonly reasons: Map<SheetColumn, string>;
  /** Why a column may be none. */
  readonly doubts: Map<SheetColumn, string>;
  /** Sums that were set aside, though some samples have nothing in their parts. */
  readonly loneSums: SheetColumn[];
}

type Step = (columns: SheetColumn[], findings: Findings) => SheetColumn[];

/** A species that rises, falls or stands still through this many samples is unlikely. */
const TREND_ROWS = 5;
const MOST_PER_CENT = 103;
/** "Aulina alba", "G. ruber" or "Aulina spp.". */
export const BINOMIAL = /^\p{Lu}(\p{Ll}{2,}[ _]|\.[ _]?)(\p{Ll}{3,}|spp?\b|cf\b)/u;

const isText = ({ values, stray }: SheetColumn): boolean => Array.isArray(values) && !stray?.mostlyNumbers;

function without(columns: SheetColumn[], aside: SheetColumn[], reason: string, { reasons }: Findings): SheetColumn[] {
  for (const column of aside) reasons.set(column, reason);
  return columns.filter((column) => !reasons.has(column));
}

/** "Pollen count" is no species, unless most columns are named so. Sums are left to `bySums`. */
const byName: Step = (columns) => {
  const unknown = columns.filter((column) => hasRole(column, null) && holdsNumbers(column));
  const counts = columns.filter((column) => hasRole(column, "count") && meaningOf(column).words.length > 1);
  const isSuffix = counts.length > Math.max(unknown.length, 1);
  return columns.filter(
    (column) =>
      hasRole(column, null, "total") ||
      (isSuffix && counts.includes(column)) ||
      // "N" and "SD" may be the codes of species, among others as short.
      (hasRole(column, "count", "error", "bound", "height", "time") &&
        column.name.length <= 2 &&
        unknown.length > 0 &&
        unknown.every(({ name }) => name.length <= 3)),
  );
};

/** Where taxa have their full names, "Fe" and "X" are none. */
const bySymbol: Step = (columns, findings) => {
  const symbols = columns.filter((column) => isSymbol(column) && !isText(column));
  const others = columns.filter((column) => !isSymbol(column) && !isText(column));
  const areSpeltOut =
    others.some(({ name }) => BINOMIAL.test(name) || name.endsWith("aceae")) &&
    others.every(({ name }) => name.length > 2);
  if (symbols.length === 0 || !areSpeltOut) return columns;
  findings.options.warn?.(
    `${findings.file}: ${listed(symbols)} went to samples. If any is a taxon, list all in species.`,
  );
  return without(columns, symbols, "measurement", findings);
};

const PER_CENT = /^(%|pct|perc|percent) | (%|pct|perc|percent)$/;

/** "Aulina alba %" beside "Aulina alba". */
const byTwins: Step = (columns, { doubts }) => {
  const textOf = (column: SheetColumn): string => meaningOf(column).words.join(" ");
  const names = new Set(columns.map(textOf));
  for (const column of columns) {
    const text = textOf(column);
    if (PER_CENT.test(text) && names.has(text.replace(PER_CENT, "")))
      doubts.set(column, "being the share of another column");
  }
  return columns;
};

/** Letters are abundances under the name of a taxon, or where no column has numbers. */
const byContent: Step = (columns, { options }) => {
  const hasCounts = columns.some((column) => !isText(column) && !isEmpty(column) && hasRole(column, null));
  const isCoded = (column: SheetColumn): boolean =>
    holdsCodes(column, options) && (!hasCounts || Boolean(options.codes) || BINOMIAL.test(column.name));
  return columns.filter((column) => !isText(column) || holdsPresence(column) || isCoded(column));
};

/** Species share one unit. Where most have none, brackets are part of a name, as in "Pyrgo [small]". */
const byUnit: Step = (all, findings) => {
  const { file, options, doubts } = findings;
  const inUnit = (unit: string | null, columns = all): SheetColumn[] =>
    columns.filter((column) => column.unit === unit);
  const units = [...new Set(all.flatMap(({ unit }) => unit ?? []))];
  if (options.unit) {
    if (units.includes(options.unit)) return inUnit(options.unit);
    throw new InputError(
      "unit",
      `no species of ${file} is in "${options.unit}". Its units are: ${units.join(", ") || "none"}.`,
    );
  }
  const isMeasure = (unit: string): boolean => isKnownUnit(unit) && !isAmountUnit(unit) && !unit.includes("/");
  const columns = without(
    all,
    units.filter(isMeasure).flatMap((unit) => inUnit(unit)),
    "measurement",
    findings,
  );
  const [main, ...others] = units
    .filter((unit) => isAmountUnit(unit) || unit.includes("/"))
    .map((unit) => inUnit(unit))
    .sort((a, b) => b.length - a.length);
  if (!main) return columns;
  const bare = inUnit(null, columns).filter((column) => !isMarkedSum(column));
  const why = "having another unit than most";
  if (bare.length >= main.length) {
    for (const column of [main, ...others].flat()) doubts.set(column, why);
    return columns;
  }
  if (others.length > 0 && 2 * others[0].length > main.length) {
    if (options.sample_columns) return columns;
    throw new InputError(
      file,
      `has ${listed(main, 2)} in ${main[0].unit}, but ${listed(others[0], 2)} in ${others[0][0].unit}. ` +
        `Name the species' unit, as in unit = "${main[0].unit}".`,
    );
  }
  for (const column of bare) doubts.set(column, why);
  const odd = columns.filter(({ unit }) => unit !== null && unit !== main[0].unit);
  if (odd.length > 0)
    options.warn?.(`${file}: ${listed(odd)} went to samples, since the species are in ${main[0].unit}.`);
  return without(columns, odd, "other unit", findings);
};

/** "Total …" and "Pollen sum" are no taxon; "Pinus total" may be the only column of one. */
const GRAND_TOTAL =
  /^(total|sum|grand|(pollen|forams?|foraminifera|diatoms?|terrestrial|specimens|count|number) |no? total$)|counted/;

const bySums: Step = (all, findings) => {
  const { file, options, doubts } = findings;
  const plain = all.filter((column) => !isMarkedSum(column));
  const plainSums = rowSums(plain);
  const sums = all.filter((column) => {
    if (!isMarkedSum(column)) return false;
    if (GRAND_TOTAL.test(meaningOf(column).words.join(" ")) || formsOf(column, plain).length > 0) return true;
    if (
      isTotal(
        column,
        plainSums.map((sum, row) => sum + (Number(column.values[row]) || 0)),
        true,
      )
    )
      return true;
    doubts.set(column, "being called a sum");
    return false;
  });
  for (const [i, column] of plain.entries()) {
    if (sumsItsForms(plain, i)) sums.push(column);
    else if (sumsItsNeighbours(plain, i) || (plain.length > 2 && isTotal(column, plainSums, true)))
      doubts.set(column, "being the sum of others");
    else if (overlaps(column, plain)) doubts.set(column, "including another column");
  }
  const ofTaxa = sums.filter((column) => !GRAND_TOTAL.test(meaningOf(column).words.join(" ")));
  if (ofTaxa.length > 0) options.warn?.(`${file}: ${listed(ofTaxa)} went to samples, as sums of other columns.`);
  const standsAlone = (column: SheetColumn): boolean =>
    rowSums(formsOf(column, plain)).some((sum, row) => sum === 0 && Number(column.values[row]) > 0);
  findings.loneSums.push(...ofTaxa.filter(standsAlone));
  return without(all, sums, "total", findings);
};

function holdsCounts({ values }: SheetColumn, step = 1): boolean {
  return Array.isArray(values) || values.every((value) => Number.isNaN(value) || Number.isInteger(value / step));
}

/** Strictly rising or falling like a depth, or the same like the number of a cruise. */
function hasTrend({ values }: SheetColumn): boolean {
  if (Array.isArray(values)) return false;
  let [known, last, direction] = [0, 0, 0];
  for (const value of values) {
    if (Number.isNaN(value)) continue;
    const step = Math.sign(value - last);
    if (++known === 2) direction = step;
    if (known > 1 && step !== direction) return false;
    last = value;
  }
  return direction === 0 ? last >= 10 && known >= 3 : known >= TREND_ROWS;
}

/** Whole numbers beside shares that add up to 100 or 1 without them: the number of specimens. */
function countBesideShares(columns: SheetColumn[]): SheetColumn[] {
  const whole = columns.filter((column) => holdsCounts(column));
  if (whole.length === columns.length) return [];
  const exceeds = (limit: number) => (column: SheetColumn) =>
    column.values.findIndex((value) => Number(value) > limit) >= 0;
  for (const limit of [1, 100]) {
    const large = whole.filter(exceeds(limit));
    if (large.length === 0 || 2 * large.length > columns.length) continue;
    const sums = rowSums(columns.filter((column) => !large.includes(column)));
    if (2 * sums.filter((sum) => Math.abs(sum / limit - 1) < 0.03).length > sums.length) return large;
  }
  return [];
}

const byNumbers: Step = (all, findings) => {
  const { file, options, doubts } = findings;
  const counted = countBesideShares(all);
  if (counted.length > 0)
    options.warn?.(`${file}: ${listed(counted)} went to samples, since the other columns are shares.`);
  let columns = without(all, counted, "count", findings);
  const fractional = columns.filter((column) => column.unit !== "%" && !holdsCounts(column));
  // Columns without specimens say nothing of how the others were counted.
  const filled = columns.filter((column) => fractional.includes(column) || column.values.findIndex(Boolean) >= 0);
  const odd = fractional.length < filled.length / 2 ? fractional : [];
  // Where fractions recur among the counts, as after a split, those at the start prove nothing.
  const areLeading = !options.sample_columns && odd.every((column, i) => columns[i] === column);
  const leading = areLeading ? odd : [];
  if (leading.length > 0) {
    options.warn?.(
      `${file}: ${listed(leading)} before the counts, with fractions, went to samples. To decide yourself, set sample_columns.`,
    );
    columns = without(columns, leading, "measurement", findings);
  }
  for (const column of columns.filter((column) => !doubts.has(column))) {
    // Pollen analysts count half grains.
    if (odd.includes(column) && !holdsCounts(column, 0.5)) doubts.set(column, "having fractions among counts");
    else if (hasTrend(column)) doubts.set(column, "running like a depth or a label");
  }
  const empty = columns.filter(isEmpty);
  if (empty.length === columns.length) return [];
  if (empty.length > 0 && (options.blank_as_zero || options.blank_as_unknown))
    options.warn?.(`${file}: the empty ${listed(empty)} counted as species. List any that is none in sample_columns.`);
  return columns;
};

/** The last sign of a sum that nothing else gave away. */
const byPercentages: Step = (columns, { file, options }) => {
  if (columns.length === 0 || columns.some(({ unit }) => unit !== "%")) return columns;
  const over = rowSums(columns).filter((sum) => sum > MOST_PER_CENT).length;
  if (over > 0) {
    options.warn?.(
      `${file}: the species add up to over ${MOST_PER_CENT} % in ${over} of the samples. If a column includes others, list it in sample_columns.`,
    );
  }
  return columns;
};

function doubtOf(species: SheetColumn[], { doubts, loneSums }: Findings): string {
  const reasons = new Set(species.flatMap((column) => doubts.get(column) ?? []));
  const clauses = [...reasons].map((why) => {
    const columns = species.filter((column) => doubts.get(column) === why);
    return `${listed(columns, Infinity)} may not be species, ${why}`;
  });
  if (loneSums.length > 0)
    clauses.push(
      `some samples have ${listed(loneSums)}, but none of the parts, so either a sum or its parts are not species`,
    );
  return clauses.join("; ");
}

/** Doubts are refused until `sample_columns` is given, and are warnings from then on. */
export function findSpecies(
  sheet: Sheet,
  options: AbundanceOptions,
): { species: SheetColumn[]; reasons: Findings["reasons"] } {
  const findings: Findings = { file: sheet.file, options, reasons: new Map(), doubts: new Map(), loneSums: [] };
  const given = pickColumns(sheet, options.sample_columns ?? []);
  const species = [byName, bySymbol, byContent, byTwins, byUnit, bySums, byNumbers, byPercentages].reduce(
    (columns, step) => step(columns, findings),
    sheet.columns.filter((column) => !given.includes(column)),
  );
  const doubt = doubtOf(species, findings);
  if (doubt && !options.sample_columns)
    throw new InputError(
      sheet.file,
      `${doubt}. List the columns that are not species in sample_columns, or give [] if all are.`,
    );
  if (doubt)
    options.warn?.(`${sheet.file}: ${doubt}. Add any that is not to sample_columns, or list the species in species.`);
  return { species, reasons: findings.reasons };
}
