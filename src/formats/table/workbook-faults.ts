/** read-excel-file takes a formula that failed, or was never calculated, for a blank. This turns such cells into text first. */

const FAILED = /(<c [^<>]*\bt=)"e"(?=[^<>]*>(?:<f[^<>]*>(?:[^<]*<\/f>)?)?<v>)/g;
/** Scripts write formulas so. With `t="str"`, the empty value is the formula's result. */
const UNCALCULATED = /<c (r="\w+")(?![^<>]*\bt="str")[^<>]*><f[^<>]*>(?:[^<]*<\/f>)?(?:<v ?\/>|<v><\/v>)?<\/c>/g;

export function withFaultsAsText(sheet: string): string {
  return sheet.replace(FAILED, '$1"str"').replace(UNCALCULATED, '<c $1 t="str"><v>#UNCALCULATED!</v></c>');
}
