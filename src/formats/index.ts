export type { AbundanceOptions, AbundanceTable } from "./abundance-table.ts";
export { readAbundanceTable } from "./abundance-table.ts";
export { modelTable } from "./adm-long-table.ts";
export type { AdmTableOptions } from "./adm-table.ts";
export { readAdmTable } from "./adm-table.ts";
export { checkWritable, readColumns, type TableOptions, writeTable } from "./columns.ts";
export { SEPARATORS } from "./csv/options.ts";
export { parseDocument, readDocument, readText } from "./document.ts";
export type { ColumnsRead } from "./meaning/index.ts";
