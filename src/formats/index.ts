export { readAbundanceTable } from "./abundance-table.ts";
export { modelTable } from "./adm-long-table.ts";
export { readAdmTable } from "./adm-table.ts";
export { readIpc } from "./arrow/read.ts";
export { type Batch, writeIpcFile } from "./arrow/write.ts";
export { SEPARATORS } from "./csv/options.ts";
export { parseDocument, readDocument, readText } from "./document.ts";
