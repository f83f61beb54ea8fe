import { type Community, sampleScores, spreads } from "./averaging.ts";
import { dominantEigenpair, TOLERANCE } from "./lanczos.ts";
import { averagingBySamples } from "./operator.ts";
import { averagingByProducts, productsAreFaster } from "./products.ts";
import { diversities, rescale } from "./rescale.ts";
import { divide, extremes, weightedMean } from "./vectors.ts";

export interface AxisSettings {
  readonly iresc: number;
  readonly ira: number;
  readonly mk: number;
  readonly short: number;
}

/** Sample scores `x` and the scores `y` of the species that occur. On a null axis everything is 0. */
export interface Axis {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly origin: number;
  readonly eigenvalue: number;
}

export const AXES = 4;
export const AXIS_DEFAULTS = { iresc: 4, ira: 0, mk: 26, short: 0 } as const satisfies AxisSettings;
export const LEAST_EIGENVALUE = 1e-7;
/** Above this the samples fall into groups with no species in common, and there is no spread to scale by. */
const DISJOINT_EIGENVALUE = 0.999;

/** The first `count` axes. None depends on a later one, so asking for fewer changes nothing but the time. */
export function findAxes(
  table: Community,
  count: number,
  settings: AxisSettings,
  warn: (message: string) => void,
): Axis[] {
  const { iresc, ira, mk, short } = settings;
  const diversity = diversities(table);
  const nullAxis = (): Axis => ({
    x: new Float64Array(table.r.length),
    y: new Float64Array(table.c.length),
    origin: 0,
    eigenvalue: 0,
  });

  const averaging =
    !ira && productsAreFaster(table, mk, count)
      ? averagingByProducts(table, mk, count)
      : averagingBySamples(table, settings);

  const nextAxis = (number: number): Axis => {
    const { vector: y, value, residual } = dominantEigenpair(averaging.apply, table.c);
    if (residual >= TOLERANCE) {
      warn(`Axis ${number} did not converge: its residual is ${residual.toPrecision(2)}, above ${TOLERANCE}.`);
    }
    if (!(value >= LEAST_EIGENVALUE)) return nullAxis();
    const [lowest, highest] = extremes(y);
    if (-lowest > highest) divide(y, -1);
    if (value > DISJOINT_EIGENVALUE) {
      divide(y, Math.max(-lowest, highest));
    } else if (iresc === 0) {
      const spread = spreads(table, sampleScores(table, y), y).reduce((sum, part) => sum + part);
      divide(y, Math.sqrt(spread / table.total));
    } else if (!rescale(table, diversity, y, iresc, short)) {
      warn(`Axis ${number} could not be rescaled, so its scores are 0. Try iresc = 0.`);
      return nullAxis();
    }
    const x = sampleScores(table, y);
    return { x, y, origin: weightedMean(table.r, x), eigenvalue: value };
  };

  const axes = [nextAxis(1)];
  while (axes.length < count) {
    averaging.exclude(axes[axes.length - 1].x);
    axes.push(nextAxis(axes.length + 1));
  }
  return axes;
}
