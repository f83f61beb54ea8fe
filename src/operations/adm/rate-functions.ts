import { condensationCurve, sedRateAtHeightCurve, sedRateAtTimeCurve } from "../../adm/index.ts";
import { functionKind } from "../values/function-kind.ts";
import { rateOptions, timeOptions } from "./options.ts";
import { adm } from "./values.ts";

const inTime = { x: adm.describe("Age-depth model."), ...rateOptions };
const inSection = { ...inTime, ...timeOptions };

export const rateFunctionKinds = [
  functionKind("sed_rate_t_fun", "A model's sedimentation rate at each time.", inTime, ({ x, ...options }) =>
    sedRateAtTimeCurve(x, options),
  ),
  functionKind("sed_rate_l_fun", "A model's sedimentation rate at each height.", inSection, ({ x, ...options }) =>
    sedRateAtHeightCurve(x, options),
  ),
  functionKind("condensation_fun", "A model's time per thickness at each height.", inSection, ({ x, ...options }) =>
    condensationCurve(x, options),
  ),
] as const;
