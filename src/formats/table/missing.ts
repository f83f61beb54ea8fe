/** Numbers and texts that stand for a missing value. */
import type { Column } from "../../base/index.ts";
import { anyNumber } from "../csv/numerals.ts";
import type { TextOptions } from "../csv/options.ts";
import type { Sheet } from "./sheet.ts";

export type Code = string | number;

const USUAL_CODES = new Set([-999, -999.9, -999.25, -999.99, -999.999, -9999, -9999.9, -9999.99, -99999]);

/** Numbers are changed in place, since a copy would double the memory. A code also matches its single precision. */
export function withoutCodes(values: Column, codes: readonly Code[]): Column {
  if (codes.length === 0) return values;
  if (Array.isArray(values)) {
    const texts = new Set<unknown>(codes.map(String));
    return values.map((entry) => (texts.has(entry) ? null : entry)) as Column;
  }
  for (const code of codes) {
    const number = typeof code === "number" ? code : (anyNumber(code, ".") ?? anyNumber(code, ","));
    if (number === undefined) continue;
    const single = Number.isInteger(number) && Number.isSafeInteger(number) ? number : Math.fround(number);
    for (let i = 0; i < values.length; i++) if (values[i] === number || values[i] === single) values[i] = Number.NaN;
  }
  return values;
}

export function withMissing(sheet: Sheet, codes: readonly Code[]): Sheet {
  return { ...sheet, columns: sheet.columns.map((old) => ({ ...old, values: withoutCodes(old.values, codes) })) };
}

/** The lowest value, if it is a number such as −999 and lies far below all others. */
function likelyCode(values: ArrayLike<number>): number | undefined {
  let [lowest, next] = [0, 0];
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value < lowest) [lowest, next] = [value, lowest];
    else if (value < next && value !== lowest) next = value;
  }
  return USUAL_CODES.has(lowest) && next > lowest / 2 ? lowest : undefined;
}

export function warnOfCodes({ file, columns }: Sheet, warn: TextOptions["warn"]): void {
  for (const { name, values } of columns) {
    const code = Array.isArray(values) ? undefined : likelyCode(values);
    if (code === undefined) continue;
    warn?.(
      `${file}: ${code} in column "${name}" was read as a number. If it marks a missing value, list it in missing.`,
    );
    return;
  }
}
