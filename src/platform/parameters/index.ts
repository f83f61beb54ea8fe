export * from "./parameter.ts";
export * from "./records.ts";
export * from "./scalars.ts";
