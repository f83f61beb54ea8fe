export type { AbundanceInput } from "./abundance.ts";
// The parts of the series model that the virtual core in `coupling` puts together in its own way.
export { abundanceTable, readAbundances } from "./abundance.ts";
export { DECORANA_DEFAULTS, type Decorana, type DecoranaOptions, decorana } from "./dca/decorana.ts";
export { DOWNWEIGHT_DEFAULTS, type Downweighted, downweight } from "./dca/prepare.ts";
export {
  DCA_DEFAULTS,
  type DcaSettings,
  getSampleDca,
  SAMPLE_DCA_DEFAULTS,
  type SampleDcaOptions,
} from "./dca/sample-dca.ts";
export {
  type Ordination,
  PREDICT_DEFAULTS,
  type PredictOptions,
  predictDecorana,
  SCORES_DEFAULTS,
  type ScoresOptions,
  scoresDecorana,
} from "./dca/scores.ts";
export { checkTableSize, MOST_SPECIMENS_PER_STEP, MOST_STEPS } from "./limits.ts";
export { BIN_DEFAULTS } from "./response/bins.ts";
export { type AbundanceCurves, type OccurrenceCurves, probSpeciesOccur } from "./response/curves.ts";
export {
  getSpeciesSpecificRescaledKde,
  KDE_DEFAULTS,
  type RescaledKde,
  type RescaledKdeOptions,
  type SpeciesKde,
} from "./response/kde.ts";
export { getProbOccViaPresAbs, OCCURRENCE_DEFAULTS, type ProbOcc, type ProbOccOptions } from "./response/occurrence.ts";
export {
  BURIAL_DEFAULTS,
  type CommunityOptions,
  getTimestepAbundances,
  gradientBurial,
  type ResponseModels,
} from "./series/communities.ts";
export { type Detection, type DetectionOptions, scoreDetection } from "./series/detection.ts";
export {
  GRADIENT_CHANGE_DEFAULTS,
  type GradientChange,
  type GradientChangeOptions,
  setupSimulatedGradientChange,
} from "./series/gradient-history.ts";
export {
  type GradientQuantileOptions,
  QUANTILE_DEFAULTS,
  simulateGradientQuantile,
} from "./series/gradient-quantile.ts";
export {
  calculateImplicitParameters,
  type ImplicitParameters,
  SCENARIO_DEFAULTS,
  type ScenarioOptions,
} from "./series/implicit-parameters.ts";
export { type MixedSampleOptions, simMixedAssemblageSample } from "./series/mixed-sample.ts";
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
export type { SampleProperties } from "./series/sample-properties.ts";
export { type FossilSeries, type FossilSeriesOptions, sampleFossilSeries } from "./series/sample-series.ts";
export {
  SERIES_DEFAULTS,
  type SeriesOptions,
  type SimulatedRecord,
  simulateFossilAssemblageSeries,
  type ThinRecord,
} from "./series/simulate-series.ts";
export type { Burial, SlotDeposit } from "./series/slot-deposit.ts";
export {
  getRecoveredTransitionDuration,
  TRANSITION_DEFAULTS,
  type TransitionOptions,
} from "./series/transition-duration.ts";
