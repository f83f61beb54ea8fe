import { checkChoice, defaultMonitor, type Monitor } from "../../base/index.ts";
import {
  type BaconOptions,
  type BchronOptions,
  bacon,
  bchronology,
  type ClamOptions,
  clam,
  type Estimate,
  withSharedError,
} from "../../chronology/index.ts";
import { type DiscAges, sampleAges } from "./sample-ages.ts";

const ESTIMATORS = { bacon, bchronology, clam };

type Named<Kind, Options> = { readonly kind: Kind } & Omit<Options, "dates" | "age_unit" | "depth_unit">;

/** An estimator of the area `chronology` with its options, which are in yr and cm. */
export type Estimator = Named<"bacon", BaconOptions> | Named<"bchronology", BchronOptions> | Named<"clam", ClamOptions>;

/** Fits one age for each sample, with its own error. The systematic error then scales each member as a whole. */
export async function estimateSection(
  discs: DiscAges,
  { kind, ...options }: Estimator,
  monitor: Monitor = defaultMonitor,
): Promise<Estimate> {
  checkChoice("kind", kind, Object.keys(ESTIMATORS));
  const samples = sampleAges(discs, monitor);
  const dates = {
    age: samples.map(({ measured_age }) => measured_age),
    error: samples.map(({ own_error }) => own_error),
    depth: samples.map(({ depth }) => Number((100 * depth).toPrecision(15))),
  };
  const estimate = await ESTIMATORS[kind]({ ...options, dates, cc: 0 }, monitor);
  return withSharedError(estimate, samples[0].systematic_rel_error);
}
