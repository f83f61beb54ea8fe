/** read-excel-file takes a formula that failed, or was never calculated, for a blank. This turns such cells into text first. */
import { UNCALCULATED } from "./sheet.ts";

const FAILED = /(<c [^<>]*\bt=)"e"(?=[^<>]*>(?:<f[^<>]*>(?:[^<]*<\/f>)?)?<v>)/g;
/** Scripts write formulas so. With `t="str"`, the empty value is the formula's result. */
const WITHOUT_VALUE = /<c (r="\w+")(?![^<>]*\bt="str")[^<>]*><f[^<>]*>(?:[^<]*<\/f>)?(?:<v ?\/>|<v><\/v>)?<\/c>/g;
const WITH_VALUE = /<c (r="([A-Z]+)\d+")[^<>]*><f[^<>]*>(?:[^<]*<\/f>)?<v>([^<]*)<\/v><\/c>/g;

const uncalculated = (address: string): string => `<c ${address} t="str"><v>${UNCALCULATED}</v></c>`;

/** XlsxWriter stores 0 for each formula, unless the script gives the result. */
function withoutPlaceholders(sheet: string): string {
  const calculated = new Set<string>();
  for (const [, , column, value] of sheet.matchAll(WITH_VALUE)) if (value !== "0") calculated.add(column);
  return sheet.replace(WITH_VALUE, (cell, address, column) => (calculated.has(column) ? cell : uncalculated(address)));
}

/** `workbook` is the XML that may ask for all formulas to be calculated when the file is opened. */
export function withFaultsAsText(sheet: string, workbook: string): string {
  const marked = sheet.replace(FAILED, '$1"str"').replace(WITHOUT_VALUE, uncalculated("$1"));
  return /\bfullCalcOnLoad="(1|true)"/.test(workbook) ? withoutPlaceholders(marked) : marked;
}
