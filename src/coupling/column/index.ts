export type { Beds, Log } from "./beds.ts";
export { BED_TOLERANCES, type ColumnOptions, columnFunctions, extractBeds } from "./from-run.ts";
export type { ColumnFunctions } from "./functions.ts";
export { NO_TOLERANCES } from "./succession.ts";
export type { SurfaceKind, Surfaces } from "./surfaces.ts";
