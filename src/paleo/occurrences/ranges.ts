/** What the finds of each taxon in each section say of its range, beside the truth. */
import { type Adm, heightAt } from "../../adm/index.ts";
import type { Taxon } from "./taxa.ts";

const MEASURES = [
  "first_h",
  "last_h",
  "first_t",
  "last_t",
  "h_orig",
  "h_ext",
  "first_offset_h",
  "last_offset_h",
  "first_offset_t",
  "last_offset_t",
  "ci_low",
  "ci_high",
] as const;

/** A row for each taxon in each section, section by section. `taxon` and `section` count from 1. */
export type RangeTable = Record<"taxon" | "section" | "n", Int32Array> &
  Record<(typeof MEASURES)[number], Float64Array>;

/**
 * The classical one-sided confidence interval of a range's end, as a share of the observed range:
 * α = (1 − C)^(−1 / (n − 1)) − 1 for n finds (Strauss & Sadler 1989). It assumes finds that are uniform in height.
 */
export function rangeExtension(n: number, confidence: number): number {
  return n < 2 ? Number.NaN : Math.expm1(-Math.log1p(-confidence) / (n - 1));
}

/** The finds lie in the order of the rows, `counts` for each, and rise within a row. */
export function rangeTable(
  taxa: readonly Taxon[],
  sections: readonly Adm[],
  counts: Int32Array,
  finds: { t: Float64Array; h: Float64Array },
  confidence: number,
): RangeTable {
  const rows = counts.length;
  const measures = Object.fromEntries(MEASURES.map((name) => [name, new Float64Array(rows).fill(Number.NaN)]));
  const table = { taxon: new Int32Array(rows), section: new Int32Array(rows), n: counts, ...measures } as RangeTable;
  const origins = Float64Array.from(taxa, ({ t_orig }) => t_orig);
  const extinctions = Float64Array.from(taxa, ({ t_ext }) => t_ext);
  for (const [k, adm] of sections.entries()) {
    table.h_orig.set(heightAt(adm, origins, { destructive: false }), k * taxa.length);
    table.h_ext.set(heightAt(adm, extinctions, { destructive: false }), k * taxa.length);
  }
  for (let row = 0, first = 0; row < rows; first += counts[row++]) {
    const i = row % taxa.length;
    table.taxon[row] = i + 1;
    table.section[row] = (row - i) / taxa.length + 1;
    if (counts[row] === 0) continue;
    const last = first + counts[row] - 1;
    const [low, high] = [finds.h[first], finds.h[last]];
    const extension = rangeExtension(counts[row], confidence) * (high - low);
    table.first_h[row] = low;
    table.last_h[row] = high;
    table.first_t[row] = finds.t[first];
    table.last_t[row] = finds.t[last];
    table.first_offset_h[row] = low - table.h_orig[row];
    table.last_offset_h[row] = table.h_ext[row] - high;
    table.first_offset_t[row] = finds.t[first] - origins[i];
    table.last_offset_t[row] = extinctions[i] - finds.t[last];
    table.ci_low[row] = low - extension;
    table.ci_high[row] = high + extension;
  }
  return table;
}
