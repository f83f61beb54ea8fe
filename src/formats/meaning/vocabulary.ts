/** The one vocabulary of column names: what a heading says that its column holds. */
import { dimensionOfUnit, isAgeUnit, withPrefixes } from "../../base/index.ts";
import { parseHeading } from "../csv/heading.ts";
import type { SheetColumn } from "../table/sheet.ts";

/** A name is matched as lower-case words and numbers with a space between: "CaCO3_wt%" is "ca co 3 wt %". */
const anywhere = (words: string): RegExp => new RegExp(`(?:^| )(?:${words})(?: |$)`);
const first = (words: string): RegExp => new RegExp(`^(?:${words})(?: |$)`);
const whole = (words: string): RegExp => new RegExp(`^(?:${words})$`);

const AXIS = "ages?|time|depths?|heights?|mbsf|mcd|bp|years?|yrs?|cal|ka|kyr|myr";
const ERROR = "errors?|err|uncertaint(?:y|ies)|unc|sigma|σ|st ?dev|std|sds?|se|[12] s|precision|±";
const PERCENTILE = "2 5|0?5|0?25|10|16|75|84|90|95|97 5|975";
const BOUND = `min|max|minimum|maximum|lower|upper|older|younger|quant|quantile|perc|percentile|ci|hpd|hdr|q (?:${PERCENTILE})|\\d+ %`;
const ESTIMATE = "w?mean|median|best|mode|average|(?:q|quant) 50(?: perc)?|50 %";
const FILLER = "\\d+|%|x|dev|deviation|standard|weighted|plus|minus|bound|limit|estimate";

/** Short words such as "min" and "sd" also abbreviate species, so they count only alone or beside an axis. */
function qualifier(words: string, besideAxis = words): RegExp {
  const [own, beside] = [words, besideAxis].map((choice) => `(?=.*${anywhere(choice).source})`);
  return new RegExp(`^(?:${own}(?:(?:${words}|${FILLER})(?: |$))+$|${beside}(?=.*${anywhere(AXIS).source}))`);
}

/** The first that matches decides. */
const ROLES = [
  ["row number", whole("unnamed \\d+|index|row(?: names?| number| id)?|time ?step")],
  ["error", qualifier(ERROR, `${ERROR}|range|plus|minus`)],
  ["rate", anywhere("rates?|lsr|accrate|sedrate")],
  ["place", anywhere("water ?depth|depth water|bathy\\w*|elevation|altitude|latitude|longitude|easting|northing")],
  ["measurement", anywhere("reservoir|res age|duration|resolution|offset|delta r")],
  ["estimate", whole(`(?:weighted )?(?:${ESTIMATE})(?: estimate)?`)],
  ["bound", qualifier(BOUND, `${BOUND}|low?|hi|high|old(?:est)?|young(?:est)?|p (?:${PERCENTILE})`)],
  ["bound", whole("from|to|ages? (?:2|97) 5")],
  ["radiocarbon age", /^(?!.*\bcal)(?=.*\b(?:ages?|bp|yrs?|date)\b).*\b(?:14 c|c 14|radiocarbon|uncal\w*|dated)\b/],
  ["age", anywhere("ages?|(?:^|(?:cal\\w*|[km]?(?:yrs?|a|y)|years?) )(?:bp|b 2 k)")],
  ["depth", anywhere("depths?|[ar]?c?m(?:bsf|blf|cd)|c?csf|dist(?:ance)? from (?:the )?top")],
  ["height", /\bheights?\b|^h(?: [ck]?m)?$/],
  ["time", /\b(?:time|years?)\b|^t(?: [km]?(?:yr?|a))?$/],
  ["age", first("(?:cal )?(?:ka|ma)|kyr|myr")],
  ["thickness", anywhere("thickness")],
  ["member", whole("(?:member|iteration|iter|draw|reali[sz]ation|ensemble)(?: id| no| number)?")],
  [
    "taxon",
    whole("(?:species|taxon|taxa|scientific|variable)(?: name| id| code| group| no| nr| number)?|genus|aphia id"),
  ],
  ["unit", whole("units?")],
  ["total", anywhere("totals?|sum|subtotal|counted")],
  ["count", /\b(?:counts?|specimens|individuals)\b|^(?:n|value|abundance|number|nisp|percent(?:age)?|%)$/],
  ["remark", anywhere("comments?|remarks?|notes?|references?|publication|authors?|observer|analyst|links?|doi|url")],
  ["remark", anywhere("preservation|lithology|facies|description|zone|method|laboratory|instrument|device|quality")],
  [
    "remark",
    whole("(?:data ?)?type|flag|file \\w+|ocean|source|database|journal|group(?: abundance)?|element|context"),
  ],
  ["place", first("lat|lon|elev|long$")],
  ["label", first("samples?|id|label|no|nr|site|station|hole|core|section|level|bed|top|base|bottom|date|cm")],
  [
    "label",
    /^(?:exp|expedition|leg|cruise|campaign|event|sect|drive|interval|slide|lab|name)(?: \d+)?$|^(?!other|un|non).* id$|\bmidpoint\b/,
  ],
  [
    "sampling",
    whole(
      "(?:plot|quadrat|transect|replicate|month|day|chronozone|analysis unit|collection|locality|horizon|distance)(?: no| name| level)?",
    ),
  ],
  [
    "measurement",
    whole("conductivity|(?:dissolved )?oxygen|alkalinity|chlorophyll(?: a)?|aliquot|fishers?(?: s)? alpha"),
  ],
  [
    "measurement",
    whole("(?:size )?fraction|(?:grain|mesh|sieve) size|\\d+ [μu]m|b? ?si o 2|(?:mg|sr|ba) ca|% (?:plankt|benth)\\w+"),
  ],
  [
    "measurement",
    whole("splits|traverses|fields of view|barren|exotics?|(?:micro|macro) ?charcoal|dominance|simpson|h s"),
  ],
  ["measurement", anywhere("susceptibility|organic (?:carbon|matter)|water content|pp[mb]")],
  ["measurement", whole("(?:number|n|num)(?: of)? (?:taxa|species|genera)")],
  ["measurement", first("weight|mass|volume|temperature|salinity|dca|pca?|nmds|(?:dry|wet) (?:weight|wt|mass|bulk)")],
  ["measurement", anywhere("gradient|ca ?co 3|(?:d|δ|delta) (?:13 c|15 n|18 o)|density|porosity|ratio")],
  ["measurement", anywhere("diversity|richness|evenness|shannon|concentration|spike$|tablets?|markers?|added|split")],
  [
    "measurement",
    whole(
      "(?:sand|silt|clay|mud|opal|carbonate|charcoal|temp|sst|toc|loi(?: \\d+)?|fragments?|fragmentation)(?: wt)?(?: %)?",
    ),
  ],
] as const;

export type Role = (typeof ROLES)[number][0];

export interface Meaning {
  /** Null for a name that is not in the vocabulary, as that of a species or a model is not. */
  readonly role: Role | null;
  /** The column's own unit, or that in a name such as "age_ka" or "Age (cal yr BP)". */
  readonly unit: string | null;
  /** The name's words and numbers, in lower case. */
  readonly words: readonly string[];
  /** Marked as a mean, median or the like. */
  readonly isEstimate: boolean;
  /** Marked as the top or bottom of a sample. */
  readonly isEdge: boolean;
}

const IS_ESTIMATE = anywhere(ESTIMATE);
const IS_EDGE = anywhere("top|bot|bottom|base");
const LONGEST_NAME = 200;

/** Words that databases run together, as in "ageolder", "sampleid" and "calyrbp". */
const RUN_TOGETHER = [
  /\b(age|depth)(older|younger|min|max|err|error|sd|top|bottom|mid|cm|m|ka|ma|[km]?yrs?|bp|type|model)\b/gi,
  /\b(sample|site|core|lab|taxon|variable|dataset|chronology|\w*unit)(id|name|group)\b/gi,
  /\b(cal)(age|bp|(?:k?y(?:rs?|ears?)?|ka)(?:bp)?)\b/gi,
  /\b([km]?y(?:rs?)?|[km]a)(bp)\b/gi,
];

function wordsOf(name: string): string[] {
  const spaced = withPrefixes(name.slice(0, LONGEST_NAME))
    .replace(/^(X\d+(?:\.\d+)?)\.$/, "$1%")
    .replace(/\bB\.P\b/g, "BP")
    .replace(/\+\/?-/g, "±")
    .replace(/(\p{Ll})(\p{Lu})|_/gu, "$1 $2");
  return RUN_TOGETHER.reduce((text, pair) => text.replace(pair, "$1 $2"), spaced).match(/\p{L}+|\d+|[%±]/gu) ?? [];
}

/** "a" and "y" are too often mere letters to count without "BP". */
function timeUnitIn(words: readonly string[]): string | null {
  const text = words.join(" ");
  const origin = /\b(?:BP|b 2 k|ago|AD|CE)\b/i.exec(text)?.[0].replaceAll(" ", "");
  const isSize = (word: string): boolean => !/^(BP|AD|CE|ago)$/i.test(word) && dimensionOfUnit(word) === "time";
  const size = words.findLast((word) => (word.length > 1 || origin) && isSize(word));
  return [size ?? (origin && "yr"), origin?.replace(/bp/i, "BP")].filter(Boolean).join(" ") || null;
}

/** In "Age (10^4 yr)" the unit is not the year. */
const FACTOR = /[(,] ?(?:in )?[x×*]? ?(?:10|hundreds?|tens|thousands?|millions?|billions?)|[x×*] ?10/i;

function unitIn(words: readonly string[], role: Role | null): string | null {
  if (role === "age" || role === "time") return timeUnitIn(words);
  if (role === "radiocarbon age") return `14C ${timeUnitIn(words) ?? "yr BP"}`;
  if (role !== "depth" && role !== "height") return null;
  // In "depth 5 m" the unit belongs to a label.
  const isUnit = (word: string, i: number): boolean => dimensionOfUnit(word) === "length" && !/\d/.test(words[i - 1]);
  return words.map((word) => word.toLowerCase()).findLast(isUnit) ?? null;
}

function countsRows({ heading, values }: SheetColumn): boolean {
  if (heading === "") return true;
  return /^(X|\.\.\.\d+)$/.test(heading) && values.findIndex((entry, i) => entry !== i + 1) < 0;
}

/** Where the name is silent or only says "median", the unit may tell. */
function roleByUnit(role: Role | null, unit: string | null): Role | null {
  if (unit === null) return role;
  if (unit.includes("±")) return "error";
  if (role === "age" && /14C|C14/.test(unit) && !/cal/i.test(unit)) return "radiocarbon age";
  if (role !== null && role !== "estimate" && role !== "label") return role;
  const dimension = dimensionOfUnit(unit);
  if (dimension === "time") return isAgeUnit(unit) || /^[kM]?a$/.test(unit) ? "age" : "time";
  if (dimension === "length" && /bsf|blf|mcd|csf/i.test(unit)) return "depth";
  return dimension === "rate" ? "rate" : role;
}

/** The name without the unit or number that it has if another column shares it. */
export function bareName({ name, heading }: SheetColumn): string {
  const unnumbered = name === heading ? name : name.replace(/ #\d+$/, "");
  return unnumbered === heading ? parseHeading(heading).name : unnumbered;
}

const known = new WeakMap<SheetColumn, Meaning>();

export function meaningOf(column: SheetColumn): Meaning {
  const remembered = known.get(column);
  if (remembered) return remembered;
  const spelt = wordsOf(bareName(column));
  const text = spelt.join(" ").toLowerCase();

  const named = countsRows(column) ? "row number" : (ROLES.find(([, pattern]) => pattern.test(text))?.[0] ?? null);
  const role = roleByUnit(named, column.unit);
  const spoken = column.unit === null ? unitIn(spelt, role) : null;
  const meaning = {
    role,
    unit: column.unit ?? (spoken && !FACTOR.test(withPrefixes(bareName(column))) ? spoken : null),
    words: text.split(" "),
    isEstimate: IS_ESTIMATE.test(text),
    isEdge: IS_EDGE.test(text),
  };
  known.set(column, meaning);
  return meaning;
}

const SYMBOL = whole(
  "[xyzht]|p ?h|mis|cor|sc|t[cns]|tic|ms|[cp] [nb]|(?:(?:al|ba|ca|fe|k|mg|mn|si|sr|ti|zr)(?: |$)){1,2}",
);

/** A coordinate, an element or a part of an ODP label. Beside other short names it may as well be a species' code. */
export function isSymbol(column: SheetColumn): boolean {
  return SYMBOL.test(meaningOf(column).words.join(" "));
}

export function hasRole(column: SheetColumn, ...roles: (Role | null)[]): boolean {
  return roles.includes(meaningOf(column).role);
}
