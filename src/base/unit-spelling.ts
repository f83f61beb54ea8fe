/** Units as files spell them: "cal yr BP", "mbsf", "cm/ky", and Unitful's "m Myr^-1" and "W m⁻²". */

type Base = "m" | "Myr" | "W" | "K" | "atm" | "kg";

/** One of it is `factor` · 10^`power` in the base units. */
export interface Unit {
  /** The base units with their exponents, as in "Myr^-1 m^1". */
  readonly signature: string;
  readonly power: number;
  /** 1, except for feet. */
  readonly factor: number;
}

type Atom = readonly [spelling: RegExp, base: Base, power: number, factor?: number];

const YEARS = "(?:a|y|yrs?|years?)";
const METRES = "met(?:er|re)s?";
/** Below the sea or lake floor, and composite depths. */
const BELOW = "(?:bsf|blf|cd)";

const ATOMS: readonly Atom[] = [
  [/^m$/, "m", 0],
  [new RegExp(`^(?:${METRES}|[ar]?m${BELOW})$`, "i"), "m", 0],
  [/^dm$/, "m", -1],
  [new RegExp(`^(?:cm${BELOW}?|centi${METRES})$`, "i"), "m", -2],
  [new RegExp(`^(?:mm|[Mm]illi${METRES})$`), "m", -3],
  [/^[μu]m$/, "m", -6],
  [new RegExp(`^(?:km|kilo${METRES})$`, "i"), "m", 3],
  [/^(?:ft|feet)$/i, "m", 0, 0.3048],
  [new RegExp(`^${YEARS}$`, "i"), "Myr", -6],
  [new RegExp(`^k${YEARS}$`, "i"), "Myr", -3],
  [new RegExp(`^m${YEARS}$`, "i"), "Myr", 0],
  // "Gy" is the gray.
  [/^G(?:a|yrs?)$/, "Myr", 3],
  [/^W$/, "W", 0],
  [/^K$/, "K", 0],
  [/^atm$/, "atm", 0],
  [/^kg$/, "kg", 0],
  [/^g$/, "kg", -3],
];

const LONGEST_UNIT = 60;
const BACKWARDS = /(?:b\.? ?p\.?(?: ?\(?1950\)?)?|b2k|\bago|\bbefore present|\bbefore 1950)(?![a-z])/gi;
const YEARS_AGO = /\b([kmg]?)ya\b/i;
/** Words that name a calendar or a depth scale, and leave the size of the unit alone. */
const SCALE =
  /\b(?:cal(?:endar|ibrated)?(?:\b\.?|(?=k?(?:a|yrs?)\b))|(?:AD\/CE|AD|CE|C?CSF(?:-[A-D])?|bsf|blf|in (?:sediment|core))\b|b\.[sl]\.f\b\.?|below (?:the )?(?:(?:sea|lake) ?(?:floor|bed)|(?:sediment )?surface)|(?:GTS|GPTS|GICC|AICC|CK) ?\d{2,4}\b)/gi;

const OF_YEARS = `(?:of[ ._])?(?:cal(?:endar|ibrated)?[ ._]+)?${YEARS}(?![ac-z])`;

/** Years after a word or a power of ten. "103" has lost its superscript only at the start: "age 103 yr" is a member. */
function manyYears(words: string, zeros: number): RegExp {
  const number = String.raw`1(?:,?000){${zeros / 3}}'?s?|1e${zeros}|10(?:\^|\*\*)${zeros}|(?<=^|[([x×] ?|\.\.)10\.?${zeros}`;
  const factor = String.raw`(?<![a-z])(?:${words})[ ._]*|(?:(?<![a-z])[x×*] ?|(?<![\w^]))(?:${number})[ .]*`;
  return new RegExp(`(?:${factor})${OF_YEARS}`, "gi");
}

const PREFIXED: readonly (readonly [RegExp, string])[] = [
  [manyYears("thousands?|kilo-?", 3), " kyr"],
  [manyYears("millions?|mio", 6), " Myr"],
  [new RegExp(String.raw`(?<![a-z])k ?cal(?:[ ._]*${YEARS}(?![ac-z])|(?=[ ._]*B\.?P))`, "gi"), " kyr"],
  [/\bk\.y(?:rs?)?\b\.?/gi, " kyr"],
  [/(?:\bk|(?<=^|[([])K)[ -](?:yrs?|years?)\b(?![-−^]|\d)/g, " kyr"],
  [/(?<=^|[([])M[ -](?:yrs?|years?)\b(?![-−^]|\d)/g, " Myr"],
  // "m.y^-1" is a rate.
  [/\bm\.y(?:rs?)?\b(?![-−^])\.?/gi, " Myr"],
];

/** "thousands of years", "10³ yr", "kcal BP" and "m.y." as "kyr" and "Myr". */
export function withPrefixes(text: string): string {
  const plain = text.replace(/10(?=[³⁶])/g, "10^").normalize("NFKC");
  return PREFIXED.reduce((spelt, [pattern, unit]) => spelt.replace(pattern, unit), plain);
}

/** Whether numbers in this unit count back from the present, as those in "ka BP" and "Mya" do. */
export function isAgeUnit(unit: string): boolean {
  return unit.search(BACKWARDS) >= 0 || YEARS_AGO.test(unit);
}

/** The unit without its origin: "cal ka BP" gives "ka". A bare "BP" counts years. */
export function withoutOrigin(unit: string): string {
  const bare = withPrefixes(unit).replace(BACKWARDS, " ").replace(YEARS_AGO, "$1yr").replace(SCALE, " ");
  return (
    bare.replace(/\(\s*\)/g, "").replace(/^[\s._,;]+|[\s._,;]+$/g, "") ||
    (isAgeUnit(unit) || /^(AD|CE)\b/i.test(unit) ? "yr" : "")
  );
}

const TERM = /(\/\s*)?(\p{L}+|1)(?:\^?(-?\d))?(?:\s*[*·⋅]\s*|\s*)/uy;

/** Undefined for anything but a product of powers of known units. */
export function parseUnit(spelling: string): Unit | undefined {
  if (spelling.length > LONGEST_UNIT) return undefined;
  const text = withoutOrigin(spelling.replaceAll("_", " "))
    .replaceAll("−", "-")
    .replaceAll("**", "^")
    .replaceAll(" per ", "/");
  const exponents = new Map<Base, number>();
  let [power, factor] = [0, 1];
  for (TERM.lastIndex = 0; TERM.lastIndex < text.length; ) {
    const term = TERM.exec(text);
    if (!term) return undefined;
    if (term[2] === "1") continue;
    const atom = ATOMS.find(([pattern]) => pattern.test(term[2]));
    if (!atom) return undefined;
    const exponent = Number(term[3] ?? 1) * (term[1] ? -1 : 1);
    exponents.set(atom[1], (exponents.get(atom[1]) ?? 0) + exponent);
    power += atom[2] * exponent;
    factor *= (atom[3] ?? 1) ** exponent;
  }
  const terms = [...exponents].flatMap(([base, exponent]) => (exponent === 0 ? [] : `${base}^${exponent}`));
  return terms.length > 0 ? { signature: terms.sort().join(" "), power, factor } : undefined;
}

/** Whether two labels name one unit, as "ka" and "kyr" do. */
export function isSameUnit(a: string, b: string): boolean {
  if (a === b) return true;
  const [first, second] = [a, b].map(parseUnit);
  return first !== undefined && isAgeUnit(a) === isAgeUnit(b) && JSON.stringify(first) === JSON.stringify(second);
}
