export type { Limits } from "./limits.ts";
export { type HubOptions, startHub } from "./server.ts";
