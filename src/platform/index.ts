export { SOLVERS } from "./input/active-layer.ts";
export { activeFacies, checkOutside, resolveOccupation, resolveRules } from "./input/automaton.ts";
export { checkAmounts, checkBuffer } from "./input/buffer.ts";
export { nonNegative, quantities } from "./input/checks.ts";
export { resolveDenudation, resolveRock } from "./input/denudation.ts";
export type { FieldInput } from "./input/field.ts";
export { resolveField, resolveThickness } from "./input/field.ts";
export {
  BOUNDARY_NAMES,
  type BoxInput,
  fieldOf,
  type MatrixInput,
  refuseConstantBoundary,
  resolveBoundary,
  resolveBox,
  toMatrix,
} from "./input/grid.ts";
export type { FaciesInput, Input, ModelOptions } from "./input/input.ts";
export type { ProductionInput } from "./input/production.ts";
export { resolveProduction } from "./input/production.ts";
export { resolveSetup, resolveTime } from "./input/resolve.ts";
export type { SeriesInput } from "./input/series.ts";
export { resolveSeries, timeAxis } from "./input/series.ts";
export type { ModelName, Physics } from "./input/setup.ts";
export { type Box, MODEL_NAMES, PHYSICS, type Setup, type Time } from "./input/setup.ts";
export type { WaveInput } from "./input/waves.ts";
export { resolveWaves } from "./input/waves.ts";
export type { Budget } from "./model/budget.ts";
export type { State } from "./model/state.ts";
export type { Window } from "./model/tally.ts";
export { headerOf } from "./output/header.ts";
export { type KeptRun, openKeptRun } from "./output/kept-run.ts";
export { fieldSize, type RecordField, recordFields, recordSize, resolveSets, windowOf } from "./output/sets.ts";
export type { SetRecord, Sink } from "./output/sink.ts";
export { BlowUpError } from "./processes/blow-up.ts";
export * as single from "./processes/single.ts";
export { keepSurviving, leadingFacies, sumOverFacies, THINNEST_BED } from "./record/derived.ts";
export { type ExportQuantity, extractSeries } from "./record/extract.ts";
export type { FaciesField } from "./record/fields.ts";
export { computeFields, FIELDS, FIELDS_BY_FACIES, type Field } from "./record/fields.ts";
export { readRegion } from "./record/region.ts";
export {
  type Attributes,
  atRecords,
  type DataSet,
  FLUXES,
  GENERATIONS,
  type Generation,
  type Header,
  hasTimesByRecord,
  isByFacies,
  type Records,
  type Run,
  type StoredField,
  subsidenceOrigin,
} from "./record/run.ts";
export { type Location, namedSet, type SliceChoice, selectRecords, selectSlice } from "./record/select.ts";
export { checkNames, type Site, type SiteChoice, selectSites } from "./record/sites.ts";
export { type Skeleton, skeleton } from "./record/skeleton.ts";
export {
  boxOf,
  boxSize,
  cellAt,
  type GridSize,
  isOnGrid,
  parseSlice,
  parseSlicePart,
  positionOf,
  type Slice,
  type SliceKind,
  type SlicePart,
  sliceKind,
} from "./record/slice.ts";
export { type RunResult, type RunSummary, runModel, type Simulation, simulation, startModel } from "./run-model.ts";
