/** A value over two parameters, as filled contours. */
import { InputError, type Monitor } from "../base/index.ts";
import { type ContourLook, contourPanel, type Surface } from "./contours.ts";
import type { Figure } from "./figure.ts";
import type { Axis, Range } from "./scale.ts";

const MOST_NODES = 1e6;

/** The mean of `zs` at each pair of the values in `xs` and `ys`. Missing values are left out, and a node without any is NaN. */
export function meanSurface(xs: Float64Array, ys: Float64Array, zs: Float64Array, monitor: Monitor): Surface {
  const [x, y] = [xs, ys].map((column) => Float64Array.from(new Set(column)).sort());
  if (x.length * y.length > MOST_NODES) {
    throw new InputError(
      "table",
      `has ${x.length} values of x and ${y.length} of y; its rows must lie on a grid of at most a million nodes`,
    );
  }
  const [rowOf, columnOf] = [x, y].map((nodes) => new Map(Array.from(nodes, (node, i) => [node, i])));
  const [sums, counts] = [0, 1].map(() => new Float64Array(x.length * y.length));
  for (const [row, value] of zs.entries()) {
    if (Number.isNaN(value)) continue;
    const node = (rowOf.get(xs[row]) ?? 0) * y.length + (columnOf.get(ys[row]) ?? 0);
    sums[node] += value;
    counts[node]++;
  }
  if (counts.some((count) => count > 1)) monitor.warn("Several rows have the same x and y; their mean is drawn.");
  return { x, y, z: sums.map((sum, node) => sum / counts[node]) };
}

type Side = "x" | "y";

export interface HeatmapLook
  extends ContourLook,
    Readonly<Record<`${Side}log`, boolean>>,
    Readonly<Partial<Record<`${Side}lim`, Range | null>>>,
    Readonly<Partial<Record<`${Side}tick`, Float64Array | null>>>,
    Readonly<Partial<Record<`${Side}lab` | "main" | "gradient_key_label", string | null>>> {}

/** The names of the `columns` that the surface came from, if it did, serve as titles where `look` has none. */
export function heatmapFigure(surface: Surface, look: HeatmapLook, columns?: Record<Side | "z", string>): Figure {
  const axis = (side: Side): Axis => ({
    title: look[`${side}lab`] ?? columns?.[side] ?? side,
    log: look[`${side}log`],
    domain: look[`${side}lim`] ?? undefined,
    ticks: look[`${side}tick`] ?? undefined,
  });
  const key = look.gradient_key_label ?? columns?.z ?? "";
  const panel = contourPanel(surface, { x: axis("x"), y: axis("y"), key }, look);
  return { panels: [panel], title: look.main ?? undefined, height: 480 };
}
