export { type Dating, type DatingOptions, DEFAULT_DISCS, dateSection } from "./date.ts";
export { type FromAdmOptions, ruleBookFromAdm } from "./from-adm.ts";
export type { DiscAges } from "./sample-ages.ts";
export { type AgeTies, agesToTiePoints, type TieOptions } from "./tie-points.ts";
