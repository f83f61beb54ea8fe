import { asFloat64, checkAllFinite, checkCount, checkSize, InputError, type Vector } from "../../base/index.ts";
import { countAtMost, prettyBreaks, prettyStep } from "../../numerics/index.ts";
import { type AbundanceInput, type Abundances, readAbundances } from "../abundance.ts";
import { extremes } from "../dca/vectors.ts";
import { MOST_TABLE_ENTRIES } from "../limits.ts";

/** Defaults: {@link BIN_DEFAULTS}. */
export interface BinOptions {
  /** Where each real sample lies on the gradient. */
  readonly gradient_orig_dca: Vector;
  readonly orig_abund_data: AbundanceInput;
  /** About how many bins. Their edges are round numbers. */
  readonly n_breaks_gradient_hist?: number;
}

export const BIN_DEFAULTS = { n_breaks_gradient_hist: 20 } as const;

/** Real samples sorted into equal bins along the gradient. A bin includes its upper edge. */
export interface Bins {
  readonly abundances: Abundances;
  readonly width: number;
  readonly breaks: Float64Array;
  readonly centres: Float64Array;
  /** The bin of each sample, and the number of samples in each bin. */
  readonly binOf: Int32Array;
  readonly sizes: Float64Array;
  /** In how many samples each species is present: a row a species and a column a bin. */
  readonly presences: Float64Array;
}

const MOST_BREAKS = 1e6;

function gradientRange(gradient: Float64Array, samples: number, wish: number): [number, number] {
  const name = "gradient_orig_dca";
  if (gradient.length !== samples) {
    throw new InputError(name, `has ${gradient.length} values, but orig_abund_data has ${samples} samples`);
  }
  checkAllFinite(name, gradient);
  const [low, high] = extremes(gradient);
  if (low === high) throw new InputError(name, `is ${low} in every sample, so there is no gradient`);
  const size = Math.max(-low, high);
  if (size > 1e150 || (high - low) / wish < Math.max(1e-12 * size, 1e-150)) {
    throw new InputError(
      name,
      `runs from ${low} to ${high}, which cannot be cut into ${wish} bins. Shift or rescale it.`,
    );
  }
  return [low, high];
}

export function binSamples({
  gradient_orig_dca,
  orig_abund_data,
  n_breaks_gradient_hist: wish = BIN_DEFAULTS.n_breaks_gradient_hist,
}: BinOptions): Bins {
  checkCount("n_breaks_gradient_hist", wish, MOST_BREAKS);
  const abundances = readAbundances("orig_abund_data", orig_abund_data);
  const { species, samples, counts } = abundances;
  const gradient = asFloat64(gradient_orig_dca);
  const [low, high] = gradientRange(gradient, samples, wish);
  const width = prettyStep(high - low, wish);
  const breaks = prettyBreaks(low, high, wish);
  const bins = breaks.length - 1;
  checkSize("n_breaks_gradient_hist", bins * species.length, MOST_TABLE_ENTRIES, "values", "Ask for fewer breaks.");

  const binOf = new Int32Array(samples);
  const sizes = new Float64Array(bins);
  const presences = new Float64Array(species.length * bins);
  for (let i = 0; i < samples; i++) {
    // A value that rounding has put just above an edge counts as on it.
    const bin = Math.max(0, Math.min(bins - 1, countBelow(breaks, gradient[i], 1e-7 * width) - 1));
    binOf[i] = bin;
    sizes[bin]++;
    for (let j = 0; j < species.length; j++) presences[j * bins + bin] += Number(counts[i * species.length + j] > 0);
  }
  const centres = sizes.map((_, k) => (breaks[k] + breaks[k + 1]) / 2);
  return { abundances, width, breaks, centres, binOf, sizes, presences };
}

/** How many of the rising `edges` lie more than `slack` below `value`. */
function countBelow(edges: Float64Array, value: number, slack: number): number {
  const count = countAtMost(edges, value);
  return count > 0 && value <= edges[count - 1] + slack ? count - 1 : count;
}
