import { finiteRange } from "../numerics/index.ts";
import { dots, line, segments } from "./marks.ts";
import { OKABE_ITO } from "./palettes.ts";
import type { Panel } from "./panel.ts";
import type { Axis } from "./scale.ts";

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
