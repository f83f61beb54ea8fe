import { closest, distance } from "fastest-levenshtein";

const MOST_LISTED = 12;

/** The end of a message about an unknown name: the nearest valid one, or failing that the choices. */
export function suggestName(name: string, valid: readonly string[]): string {
  if (valid.length === 0) return "There are none.";
  const lowered = valid.map((candidate) => candidate.toLowerCase());
  const wanted = name.toLowerCase();
  // Two swapped letters are two edits.
  const mostEdits = Math.max(name.length > 3 ? 2 : 1, Math.floor(name.length / 3));
  // Comparing a very long name with every candidate would take long.
  const alike = lowered.filter(({ length }) => Math.abs(length - wanted.length) <= mostEdits);
  const nearest = alike.length > 0 ? closest(wanted, alike) : undefined;
  if (nearest !== undefined && distance(wanted, nearest) <= mostEdits) {
    return `Did you mean "${valid[lowered.indexOf(nearest)]}"?`;
  }
  const listed = valid.slice(0, MOST_LISTED).map((candidate) => `"${candidate}"`);
  return `The choices are ${listed.join(", ")}${valid.length > MOST_LISTED ? ", …" : "."}`;
}
