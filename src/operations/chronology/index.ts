export * from "./calibrate.ts";
