export * from "./characters.ts";
export * from "./evaluate.ts";
export * from "./events.ts";
export * from "./last-occurrence.ts";
export { simulateOccurrences } from "./occurrences.ts";
export * from "./plots.ts";
export * from "./removal.ts";
export * from "./summaries.ts";
export * from "./traits.ts";
