export { bacon } from "./bacon/bacon.ts";
export { BACON_DEFAULTS, type BaconOptions } from "./bacon/options.ts";
export { BCHRON_DEFAULTS, type BchronEstimate, type BchronOptions, bchronology } from "./bchron/bchronology.ts";
export { CALIBRATE_DEFAULTS, type CalibrateOptions, type Calibration, calibrate } from "./calibrate.ts";
export { CORE_DEFAULTS, type CoreOptions } from "./core.ts";
export { type CurveOptions, type CurveQuery, type CurveTable, calibrationCurve } from "./curves.ts";
export { DATE_DEFAULTS, type DateOptions, type Dates } from "./dates.ts";
export type { Estimate } from "./estimate.ts";
