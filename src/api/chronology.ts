export {
  type CalibrateOptions,
  type Calibration,
  type CurveQuery,
  type CurveTable,
  calibrate,
  calibrationCurve,
  type Dates,
  type Estimate,
} from "../chronology/index.ts";
