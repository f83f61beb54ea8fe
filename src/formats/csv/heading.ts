import { isShortUnit } from "./units.ts";

export interface Heading {
  readonly name: string;
  readonly unit: string | null;
}

/** The last square brackets, before any remark in round ones as PANGAEA adds it. */
const BRACKETED = /^(.*\S)\s*\[([^[\]]*)\](?:\s*\(.*\))?$/s;
/** "depth (m)", and "time..Myr." as R's read.csv leaves "time [Myr]". */
const UNMARKED = [/^(.*\S)\s*\(([^()]*)\)$/s, /^(.*[^.])\.\.([^.]+(?:\.BP)?)\.$/s];

/** The patterns above take a time that grows with the square of the length. */
const LONGEST_WITH_UNIT = 4096;

export function parseHeading(heading: string): Heading {
  if (heading.length > LONGEST_WITH_UNIT) return { name: heading, unit: null };
  const bracketed = BRACKETED.exec(heading.trimEnd());
  if (bracketed) return { name: bracketed[1].replace(/(\s'*)'$/, "$1"), unit: bracketed[2].trim() || null };
  for (const form of UNMARKED) {
    const match = form.exec(heading);
    if (match && isShortUnit(match[2])) return { name: match[1], unit: match[2].replace(".", " ") };
  }
  return { name: heading === "timestep..." ? "timestep" : heading, unit: null };
}

const TEXT_MARK = " (text)";

/** An apostrophe keeps the space with which a name ends. */
export function formatBracketed({ name, unit }: Heading): string {
  return `${name}${/\s'*$/.test(name) ? "'" : ""} [${unit ?? ""}]`;
}

/** For a column of text that would be read as something else. */
export function formatTextHeading(heading: Heading): string {
  return formatBracketed(heading) + TEXT_MARK;
}

export function isTextHeading(heading: string): boolean {
  return heading.endsWith(`]${TEXT_MARK}`);
}

/** A name that would be taken apart gets empty brackets, so that it reads back whole. */
export function formatHeading({ name, unit }: Heading): string {
  return unit || parseHeading(name).name !== name ? formatBracketed({ name, unit }) : name;
}
