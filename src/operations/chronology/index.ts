export * from "./bacon.ts";
export * from "./bchronology.ts";
export * from "./calibrate.ts";
export * from "./clam.ts";
export * from "./envelopes.ts";
export * from "./plots.ts";
export * from "./read.ts";
export * from "./simulate.ts";
