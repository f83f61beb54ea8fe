/** Which columns of a table of dates hold what. */
import { InputError } from "../../base/index.ts";
import { candidates, hasRole, holdsNumbers, listed, meaningOf, positionCandidates, theOnly } from "../meaning/index.ts";
import { pickColumns, type Sheet, type SheetColumn } from "../table/sheet.ts";

export const DATE_FORMATS = ["bacon", "clam", "bchron", "table"] as const;

export interface LayoutOptions {
  /** By default it is told from the header. */
  readonly format?: (typeof DATE_FORMATS)[number] | null;
  readonly age_column?: string | null;
  readonly error_column?: string | null;
  readonly depth_column?: string | null;
}

/** By a column's words, run together. */
const NAMES = {
  id: /^(lab(oratory)?(id|code|no|nr|number|ref)?|id|(sample|date)(id|name)?|name)$/,
  cc: /^(cc|(cal(ibration)?)?curves?)$/,
  method: /^(dating|date|age)?(method|type)$/,
  delta_r: /^((d|delta|δ)r|res(ervoir)?(offset)?|offset)(yrs?|years)?$/,
  delta_std: /^((d|delta|δ)std|((d|delta|δ)r|res(ervoir)?|offset)(err(or)?|sd|std|sigma|unc(ertainty)?))(yrs?|years)?$/,
  t_a: /^ta$/,
  t_b: /^tb$/,
  thickness: /^(sample|position)?thick(ness(es)?)?([cm]?m)?$/,
  outlier_prob: /^outlierprobs?$/,
};

export type Extra = keyof typeof NAMES;

/** Ages with their errors. `isRadiocarbon` is undefined where the file does not say. */
export interface Ages {
  readonly age: SheetColumn;
  readonly error: SheetColumn;
  readonly isRadiocarbon?: boolean;
}

export interface Layout extends Partial<Record<Extra, SheetColumn>> {
  readonly format: NonNullable<LayoutOptions["format"]>;
  /** A row takes the first that it fills. */
  readonly ages: readonly Ages[];
  /** One column, or a sample's top and base. */
  readonly depth: readonly SheetColumn[];
}

const keyOf = (column: SheetColumn): string => meaningOf(column).words.join("");

function extrasIn(columns: readonly SheetColumn[]): Partial<Record<Extra, SheetColumn>> {
  const found = Object.entries(NAMES).map(([extra, name]) => [
    extra,
    columns.find((column) => name.test(keyOf(column))),
  ]);
  return Object.fromEntries(found.filter(([, column]) => column));
}

function leading({ file, columns }: Sheet, format: string, names: string[]): readonly SheetColumn[] {
  if (columns.length >= names.length) return columns;
  throw new InputError(file, `has only ${listed(columns)}, but a file of ${format} begins with ${names.join(", ")}.`);
}

function baconLayout(sheet: Sheet): Layout {
  const [id, age, error, depth, ...rest] = leading(sheet, "Bacon", ["labID", "age", "error", "depth"]);
  const extras = extrasIn(rest);
  // Older files call the offset's error just "std" or "error".
  const next = extras.delta_r && rest[rest.indexOf(extras.delta_r) + 1];
  const delta_std = extras.delta_std ?? (next && hasRole(next, "error") ? next : undefined);
  return { ...extras, delta_std, format: "bacon", id, ages: [{ age, error }], depth: [depth] };
}

function clamLayout(sheet: Sheet): Layout {
  const names = ["ID", "C14_age", "cal_BP", "error", "reservoir", "depth"];
  const [id, radiocarbon, calendar, error, delta_r, depth, ...rest] = leading(sheet, "clam", names);
  const ages = [
    { age: radiocarbon, error, isRadiocarbon: true },
    { age: calendar, error, isRadiocarbon: false },
  ];
  return { ...extrasIn(rest), format: "clam", id, ages, delta_r, depth: [depth] };
}

function bchronLayout(sheet: Sheet): Layout {
  const [age, error, depth] = pickColumns(sheet, ["ages", "ageSds", "position"]);
  return { ...extrasIn(sheet.columns), format: "bchron", ages: [{ age, error }], depth: [depth] };
}

/** Of methods that give calendar ages, as words in lower case. */
export const CALENDAR =
  /\b(cal|calendar|calibrated|b 2 k|ad|ce|osl|irsl|tl|luminescence|u (pb|th|series)|upb|th u|230 th|\d* ?pb( 210)?|\d* ?cs( 137)?|ar( 39)? ar|zircon|varve (count\w*|age)|core ?top)\b|^surface$/;

function isRadiocarbon(column: SheetColumn): boolean | undefined {
  if (hasRole(column, "radiocarbon age")) return true;
  const { words, unit } = meaningOf(column);
  const said = `${words.join(" ")} ${unit?.toLowerCase().replace("b2k", "b 2 k")}`;
  return CALENDAR.test(said) || /\b([mg]a|myr)\b/.test(said) ? false : undefined;
}

/** A calendar age beside a radiocarbon one is its calibration, and is needed only in the rows that lack the other. */
function ageColumns(sheet: Sheet): SheetColumn[] {
  const [radiocarbon, others] = [candidates(sheet, "radiocarbon age"), candidates(sheet, "age", "time")];
  if (radiocarbon.length === 0) return [theOnly(sheet, others, "ages", "age_column")];
  const first = theOnly(sheet, radiocarbon, "ages", "age_column");
  const isGap = (row: number): boolean => !Array.isArray(first.values) && Number.isNaN(first.values[row]);
  const filling = others.filter(({ values }) => values.some((value, row) => isGap(row) && Number.isFinite(value)));
  return filling.length === 0 ? [first] : [first, theOnly(sheet, filling, "calendar ages", "age_column")];
}

function depthColumns(sheet: Sheet): SheetColumn[] {
  const found = positionCandidates(sheet, true);
  if (found.length === 2 && found.every((column) => meaningOf(column).isEdge)) return found;
  const positions = sheet.columns.filter((column) => /^positions?$/.test(keyOf(column)));
  return [theOnly(sheet, found.length > 0 ? found : positions, "depths", "depth_column")];
}

function tableLayout(whole: Sheet, options: LayoutOptions): Layout {
  const extras = extrasIn(whole.columns);
  const sheet = { ...whole, columns: whole.columns.filter((column) => !Object.values(extras).includes(column)) };
  const named = (name: string | null | undefined): SheetColumn[] | null => (name ? pickColumns(whole, [name]) : null);
  const ages = named(options.age_column) ?? ageColumns(sheet);
  const errors =
    named(options.error_column) ??
    sheet.columns.filter(
      (column) =>
        (hasRole(column, "error") || /^(agesds|\d?(sigma|σ|s|sd|se)(abs)?(ma|ka)?)$/.test(keyOf(column))) &&
        holdsNumbers(column) &&
        !/depth|height|13c|delta|δ/.test(keyOf(column)),
    );
  const after = (column: SheetColumn): SheetColumn[] =>
    errors.filter((error) => error === whole.columns[whole.columns.indexOf(column) + 1]);
  const errorOf = (age: SheetColumn): SheetColumn => {
    const beside = after(age).filter((error) => after(error).length === 0);
    return theOnly(whole, beside.length > 0 ? beside : errors, "errors", "error_column");
  };
  return {
    ...extras,
    format: "table",
    ages: ages.map((age, i) => ({ age, error: errorOf(age), isRadiocarbon: i === 0 && isRadiocarbon(age) })),
    depth: named(options.depth_column) ?? depthColumns(sheet),
  };
}

function formatOf({ columns }: Sheet): Layout["format"] {
  const keys = columns.map(keyOf);
  if (["ages", "agesds", "position"].every((key) => keys.includes(key))) return "bchron";
  if (/^[^,]*,[^,]*14[^,]*,cal[^,]*,(err|sd)[^,]*,(res|offset)[^,]*,depth/.test(keys.join())) return "clam";
  // A unit or any other remark in a heading must be read, which only the plain table does.
  const isBacon = /^(lab)?id,(c14|14c)?(age|date)?,(err(or)?|sd|std),depth(,|$)/.test(keys.join());
  return isBacon && columns.every(({ unit }) => !unit) ? "bacon" : "table";
}

const LAYOUTS = { bacon: baconLayout, clam: clamLayout, bchron: bchronLayout, table: tableLayout };

export function layoutOf(sheet: Sheet, options: LayoutOptions): Layout {
  const naming = (["age_column", "error_column", "depth_column"] as const).find((name) => options[name]);
  const format = options.format ?? (naming ? "table" : formatOf(sheet));
  if (naming && format !== "table") throw new InputError(naming, `is for the format "table", not "${format}".`);
  return LAYOUTS[format](sheet, options);
}
