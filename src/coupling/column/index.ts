export { type ColumnOptions, columnFunctions } from "./from-run.ts";
export type { ColumnFunctions } from "./functions.ts";
