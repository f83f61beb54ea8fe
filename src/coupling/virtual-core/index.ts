export { type CoreErrors, type DrillOptions, type DrillSite, drillCores } from "./drill-cores.ts";
export type { SectionSamples } from "./sample-truth.ts";
export { SECTION_DEFAULTS, type SectionOptions, type SectionRecord, simulateInSection } from "./simulate-in-section.ts";
export { stepTimes } from "./steps.ts";
