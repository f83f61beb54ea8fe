import { unzipSync, zipSync } from "fflate";
import { fixture, readTable as read, type Target } from "../harness/target.ts";

/** Damages one part of the archive, and gives it the right checksum. */
const inPart =
  (name: string): Target["within"] =>
  (good, damage) => {
    const parts = unzipSync(good);
    return Buffer.from(zipSync({ ...parts, [name]: damage(Buffer.from(parts[name])) }, { level: 0 }));
  };

const write = fixture("formats/libreoffice/core.xlsx");
const dates = fixture("formats/brought/dates.xlsx");

export default [
  { name: "libreoffice.xlsx", write, read, mostMisread: 0 },
  { name: "two-sheets.xlsx", write: fixture("formats/workbook.xlsx"), read, mostMisread: 0 },
  { name: "sheet.xlsx", write, read, within: inPart("xl/worksheets/sheet1.xml") },
  { name: "strings.xlsx", write, read, within: inPart("xl/sharedStrings.xml") },
  { name: "styles.xlsx", write, read, within: inPart("xl/styles.xml") },
  { name: "contents.xlsx", write, read, within: inPart("xl/workbook.xml") },
  { name: "times.xlsx", write: dates, read, within: inPart("xl/worksheets/sheet1.xml") },
  { name: "time-styles.xlsx", write: dates, read, within: inPart("xl/styles.xml") },
] satisfies Target[];
