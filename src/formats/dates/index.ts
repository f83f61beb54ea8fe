export { DATE_FORMATS } from "./layout.ts";
export { type DatesTable, type ReadDatesOptions, readDates } from "./read.ts";
