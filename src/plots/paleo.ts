import { finiteRange } from "../numerics/index.ts";
import type { Figure } from "./figure.ts";
import { type Corners, dots, line, segments } from "./marks.ts";
import { OKABE_ITO } from "./palettes.ts";
import type { Panel } from "./panel.ts";
import type { Axis, Numbers } from "./scale.ts";

interface Summaries {
  readonly mm: Float64Array;
  readonly vv: Float64Array;
  readonly nn: Float64Array;
  readonly tt: Float64Array;
  readonly start_age?: number | null;
  readonly time_dir?: "increasing" | "decreasing";
}

/** Means with one standard error, √(vv ÷ nn), to either side, at the samples' own positions. */
export function meansPanel({ mm, vv, nn, tt, start_age, time_dir }: Summaries, x: Axis, y: Axis): Panel {
  const sign = time_dir === "decreasing" ? -1 : 1;
  const at = tt.map((offset) => (start_age ?? 0) + sign * offset);
  const [y1, y2] = [-1, 1].map((side) => mm.map((mean, i) => mean + side * Math.sqrt(vv[i] / nn[i])));
  return {
    x: { ...x, reverse: sign < 0 },
    y,
    marks: [
      line(at, mm, { width: 1, opacity: 0.6 }),
      dots(at, mm, { label: "Mean" }),
      segments({ x1: at, x2: at, y1, y2 }, { colour: OKABE_ITO.black, width: 1, label: "± 1 standard error" }),
    ],
  };
}

/** A row a taxon, in the order of their last occurrences. A taxon that was never found has no row. */
export function rangePanel(occurrences: Iterable<[string, ArrayLike<number>]>, position: Axis): Panel {
  const taxa = Array.from(occurrences, ([name, all]) => ({ name, found: Array.from(all).filter(Number.isFinite) }))
    .filter(({ found }) => found.length > 0)
    .map((taxon) => ({ ...taxon, range: finiteRange([taxon.found]) }))
    .sort((a, b) => a.range[1] - b.range[1]);
  const rows = taxa.map((_, row) => row);
  const [x1, x2] = [0, 1].map((end) => taxa.map(({ range }) => range[end]));
  return {
    x: position,
    y: { title: "Taxon", categories: taxa.map(({ name }) => name) },
    marks: [
      segments({ x1, x2, y1: rows, y2: rows }, { colour: OKABE_ITO.sky, width: 2, label: "Observed range" }),
      dots(
        taxa.flatMap(({ found }) => found),
        taxa.flatMap(({ found }, row) => found.map(() => row)),
        { width: 2, colour: OKABE_ITO.black, label: "Occurrence" },
      ),
    ],
  };
}

interface FossilRecord {
  readonly sections: readonly string[];
  readonly occurrences: Record<"taxon" | "section" | "h", Numbers>;
  readonly ranges: Record<"taxon" | "section" | "n" | "first_h" | "last_h" | "h_ext" | "ci_high", Numbers>;
  readonly confidence: number;
  readonly l_unit?: string | null;
}

function sectionPanel({ sections, occurrences, ranges, confidence, l_unit }: FossilRecord, k: number): Panel {
  const rowsOf = ({ section }: { section: Numbers }): number[] =>
    Array.from(section, (_, row) => row).filter((row) => section[row] === k + 1);
  const rows = rowsOf(ranges)
    .filter((row) => ranges.n[row] > 0)
    .sort((a, b) => ranges.last_h[a] - ranges.last_h[b]);
  const ranks = rows.map((_, i) => i + 1);
  const rankOf = new Map(rows.map((row, i) => [ranges.taxon[row], ranks[i]]));
  const [first, last, limit, level] = [ranges.first_h, ranges.last_h, ranges.ci_high, ranges.h_ext].map((column) =>
    rows.map((row) => column[row]),
  );
  const finds = rowsOf(occurrences);
  // The interval of a few finds is many times the section, and would leave the rest no room.
  const [base, top] = rows.length > 0 ? finiteRange([first, last, level]) : [0, 1];
  const upright = (y1: number[], y2: number[]): Corners => ({ x1: ranks, x2: ranks, y1, y2 });
  const interval = `${Number((100 * confidence).toPrecision(6))} % interval`;
  return {
    title: sections[k],
    x: { title: "Taxa, by last occurrence", domain: [0, rows.length + 1] },
    y: { title: "Height", unit: l_unit, domain: top > base ? [base, top + (top - base) / 5] : undefined },
    marks: [
      segments(upright(first, last), { colour: OKABE_ITO.sky, width: 1 }),
      segments(upright(last, limit), { colour: OKABE_ITO.orange, width: 2, label: interval }),
      dots(
        finds.map((row) => rankOf.get(occurrences.taxon[row]) ?? Number.NaN),
        finds.map((row) => occurrences.h[row]),
        { width: 1.5, colour: OKABE_ITO.blue, label: "Find" },
      ),
      segments(
        { x1: ranks.map((rank) => rank - 0.5), x2: ranks.map((rank) => rank + 0.5), y1: level, y2: level },
        { colour: OKABE_ITO.black, label: "Extinction" },
      ),
    ],
  };
}

/** A range chart, with height up, for each of the sections `shown`, which count from 0. */
export function occurrencesFigure(record: FossilRecord, shown: readonly number[]): Figure {
  const columns = shown.length === 4 ? 2 : Math.min(3, shown.length);
  return {
    panels: shown.map((k) => sectionPanel(record, k)),
    columns,
    height: 420 * Math.ceil(shown.length / columns),
  };
}
