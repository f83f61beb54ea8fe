export type { AbundanceInput } from "./abundance.ts";
export { abundanceTable, readAbundances } from "./abundance.ts";
export { type Decorana, type DecoranaOptions, decorana } from "./dca/decorana.ts";
export { type Downweighted, downweight } from "./dca/prepare.ts";
export { type DcaSettings, getSampleDca, type SampleDcaOptions } from "./dca/sample-dca.ts";
export {
  type Ordination,
  type PredictOptions,
  predictDecorana,
  type ScoresOptions,
  scoresDecorana,
} from "./dca/scores.ts";
export { checkTableSize, MOST_SPECIMENS_PER_STEP, MOST_STEPS } from "./limits.ts";
export { type AbundanceCurves, type OccurrenceCurves, probSpeciesOccur } from "./response/curves.ts";
export {
  getSpeciesSpecificRescaledKde,
  type RescaledKde,
  type RescaledKdeOptions,
  type SpeciesKde,
} from "./response/kde.ts";
export { getProbOccViaPresAbs, type ProbOcc, type ProbOccOptions } from "./response/occurrence.ts";
export { gradientBurial, SPECIMENS_PER_TIMESTEP } from "./series/communities.ts";
export * from "./series/index.ts";
export { depositFor } from "./series/pick-buried.ts";
export { type Demand, demandsOf } from "./series/pick-samples.ts";
export { recovery } from "./series/recovery.ts";
export {
  checkSampleCount,
  checkSampling,
  layOutAt,
  type SampleLayout,
  type SamplingOptions,
} from "./series/sample-layout.ts";
export { type Burial, SlotDeposit } from "./series/slot-deposit.ts";
