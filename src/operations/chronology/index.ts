export * from "./bacon.ts";
export * from "./bchronology.ts";
export * from "./calibrate.ts";
