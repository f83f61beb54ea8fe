const TIME = "[kKMG]?(?:a|yrs?)(?:[ .]BP)?|[kKM]y|myr|ma|years?";
const LENGTH = "[kdcmµμu]?m|ft|mbsf|mcd";
const AMOUNT = "%|#|counts?";
const UNIT = `(?:${TIME}|${LENGTH}|${AMOUNT}|‰|°C|psu|ppm|phi|[mk]?g|Gy)(?:/(?:${TIME}|g))?`;

const whole = (pattern: string): RegExp => new RegExp(`^(?:${pattern})$`);
const KNOWN = whole(UNIT);
const KNOWN_AMOUNT = whole(AMOUNT);
const AFTER_NUMBER = new RegExp(`^(.*\\d)\\s*(${UNIT})$`);

/** Only these count as units where no square brackets say so: "depth (m)" has one, "Bolivina (juv)" has not. */
export function isKnownUnit(text: string): boolean {
  return KNOWN.test(text);
}

/** Whether an abundance can have this unit. */
export function isAmountUnit(text: string): boolean {
  return KNOWN_AMOUNT.test(text);
}

/** Takes "0.5 m" apart. */
export function splitQuantity(cell: string): { numeral: string; unit: string | null } {
  const last = cell.slice(-1);
  const match = last >= "0" && last <= "9" ? null : AFTER_NUMBER.exec(cell);
  return match ? { numeral: match[1], unit: match[2] } : { numeral: cell, unit: null };
}
