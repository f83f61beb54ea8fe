import { type Adm, maxHeight, minHeight, totalThickness } from "../../adm/index.ts";
import { checkSampleCount, checkSampling, type SamplingOptions } from "../../assemblage/index.ts";
import { InputError, type Vector } from "../../base/index.ts";

/** Where a core is sampled. Lengths are in the model's unit. */
export interface CorePlan extends SamplingOptions {
  /** The middle of each sample. Without it they are evenly spaced, beginning one gap below the top. */
  readonly sample_heights?: Vector | null;
}

function regularTops(
  thickness: number,
  { sample_width: width, dist_between_samples: gap }: CorePlan,
  slack: number,
): number[] {
  const count = Math.floor((thickness + slack) / (width + gap));
  checkSampleCount("sample_width", count);
  if (count === 0) {
    const fault = `with its gap takes ${width + gap}, but the section is only ${thickness} thick. Use the length unit of adm.`;
    throw new InputError("sample_width", fault);
  }
  return Array.from({ length: count }, (_, i) => gap + i * (width + gap));
}

/** The depth of each sample's top below that of the section, from the top down. Every sample lies whole within the section. */
export function plannedTops(adm: Adm, plan: CorePlan, slack: number): number[] {
  checkSampling(plan);
  const { sample_heights: heights, sample_width: width } = plan;
  if (!heights) return regularTops(totalThickness(adm), plan, slack);
  if (plan.dist_between_samples > 0)
    throw new InputError("dist_between_samples", "cannot be given with sample_heights");
  if (heights.length === 0) throw new InputError("sample_heights", "needs at least one height");
  checkSampleCount("sample_heights", heights.length);
  const [base, surface] = [minHeight(adm), maxHeight(adm)];
  return Array.from(heights, (height, i) => {
    if (height - width / 2 >= base - slack && height + width / 2 <= surface + slack)
      return surface - height - width / 2;
    throw new InputError(
      `sample_heights[${i + 1}]`,
      `a sample ${width} thick around ${height} does not lie within the section, which runs from ${base} to ${surface}`,
    );
  }).sort((a, b) => a - b);
}
