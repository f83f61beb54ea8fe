export { DATING_DEFAULTS, type Dating, type DatingOptions, dateSection } from "./date.ts";
export { type Estimator, estimateSection } from "./estimate-section.ts";
export { type FromAdmOptions, ruleBookFromAdm } from "./from-adm.ts";
export type { DiscAges } from "./sample-ages.ts";
export { type SimulateDatesOptions, simulateDates } from "./simulate-dates.ts";
export { type AgeTies, agesToTiePoints, type TieOptions } from "./tie-points.ts";
