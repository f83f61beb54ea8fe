import { checkSize } from "../base/index.ts";

/** Sizes beyond which a request is refused, chosen to keep one call within about a gigabyte. */
export const MOST_EVENTS = 1e5;
export const MOST_STEPS = 1e7;
export const MOST_SAMPLES = 1e6;
export const MOST_TABLE_ENTRIES = 5e7;
export const MOST_REMEMBERED_SPECIMENS = 3e7;
export const MOST_SPECIMENS_PER_STEP = 1e12;

export function checkTableSize(subject: string, rows: number, species: number): void {
  checkSize(subject, rows * species, MOST_TABLE_ENTRIES, "counts of species", "Split the work into shorter series.");
}
