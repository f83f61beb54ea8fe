export * from "./coverage.ts";
export * from "./curve.ts";
export * from "./data.ts";
export * from "./integrate.ts";
export * from "./invert.ts";
export * from "./join.ts";
export * from "./negative.ts";
export * from "./shapes.ts";
