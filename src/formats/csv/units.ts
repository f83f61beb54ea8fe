import { dimensionOfUnit, isAgeUnit } from "../../base/index.ts";

const TIME = "[kKMG]?(?:a|yrs?)(?:[ .]BP)?|[kKM]y|myr|ma|years?";
const LENGTH = "[kdcmµμu]?m|ft|mbsf|mcd";
const AMOUNT = "%|#|counts?";
const UNIT = `(?:${TIME}|${LENGTH}|${AMOUNT}|‰|°C|psu|ppm|phi|[mk]?g|Gy)(?:/(?:${TIME}|g))?`;

const SHORT = new RegExp(`^(?:${UNIT})$`);
const AFTER_NUMBER = new RegExp(`^(.*\\d)\\s*(${UNIT})$`);
const ABUNDANCE = new RegExp(
  `^(?:${AMOUNT}|n|no\\.?|ind\\.?|individuals|specimens|NISP|percent|share|proportion|relative abundance)$`,
  "i",
);

/**
 * Only these are taken off a name where no square brackets say so: "depth (m)" has one, "Bolivina (juv)" has not. The list
 * is fixed, because programs pick columns by the names that it leaves.
 */
export function isShortUnit(text: string): boolean {
  return SHORT.test(text);
}

/** Also "cal yr BP" and "m Myr^-1". A lone letter such as "A" or "K" is more often a label. */
export function isKnownUnit(text: string): boolean {
  return SHORT.test(text) || ((text.length > 2 || isAgeUnit(text)) && dimensionOfUnit(text) !== undefined);
}

/** Whether an abundance can have this unit, as it can "%" and "#/g". */
export function isAmountUnit(text: string): boolean {
  return ABUNDANCE.test(text.split("/")[0].trim());
}

/** Takes "0.5 m" apart. */
export function splitQuantity(cell: string): { numeral: string; unit: string | null } {
  const last = cell.slice(-1);
  const match = last >= "0" && last <= "9" ? null : AFTER_NUMBER.exec(cell);
  return match ? { numeral: match[1], unit: match[2] } : { numeral: cell, unit: null };
}
