/** A sheet of a workbook is spelt out as text, so that its titles, header and units are found as in any text file. */

import { InputError, suggestName } from "../../base/index.ts";
import { isAmbiguous, provenMarks } from "../csv/numerals.ts";
import type { DecimalMark } from "../csv/options.ts";
import { readCsv } from "../csv/read.ts";
import { refusalOf } from "./damage.ts";
import { refuseArchive } from "./foreign.ts";
import type { ReadOptions, Sheet } from "./sheet.ts";
import { type Page, pagesOf } from "./workbook-cells.ts";
import { checkExtents } from "./workbook-extent.ts";
import { withFaultsAsText } from "./workbook-faults.ts";
import { looksIn, withTimesMended } from "./workbook-times.ts";
import { partNames, unzip } from "./zip.ts";

function choosePage(file: string, pages: readonly Page[], { sheet, warn }: ReadOptions): Page {
  const names = pages.map((page) => page.sheet);
  if (sheet) {
    const named = pages.find((page) => page.sheet.toLowerCase() === sheet.toLowerCase());
    const page = named ?? (/^\d+$/.test(sheet) ? pages[Number(sheet) - 1] : undefined);
    if (page) return page;
    throw new InputError(file, `has no sheet "${sheet}". ${suggestName(sheet, names)}`);
  }
  const [first, ...others] = pages.filter(({ data }) => data.length > 0);
  if (!first) throw new InputError(file, "is empty.");
  if (others.length > 0)
    warn?.(`${file}: read "${first.sheet}" of the sheets ${names.join(", ")}. Set sheet for another.`);
  return first;
}

/** Only numbers that were typed in as text have a decimal mark. */
function markOf(file: string, { data }: Page): DecimalMark {
  const texts = data.flat().filter((cell) => typeof cell === "string");
  const [proven] = provenMarks(texts);
  const doubtful = proven ? undefined : texts.find((text) => text.includes(",") && isAmbiguous(text));
  if (doubtful === undefined) return proven ?? ".";
  throw new InputError(
    `${file}, row ${data.findIndex((row) => row.includes(doubtful)) + 1}`,
    `the text "${doubtful}" may have decimals or a thousands separator. Set decimal to "," or ".".`,
  );
}

function spell(cell: unknown, mark: DecimalMark): string {
  if (typeof cell === "number") return String(cell).replace(".", mark);
  // What a spreadsheet's own functions give for a date that is out of range.
  if (cell instanceof Date && Number.isNaN(cell.getTime())) return "#NUM!";
  const text = cell instanceof Date ? cell.toISOString().replace("T00:00:00.000Z", "") : String(cell ?? "");
  return /["\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** The parts of the workbook, as read-excel-file can be trusted with them. */
function checkedParts(file: string, bytes: Buffer): Map<string, Buffer> {
  try {
    const names = partNames(bytes);
    if (!names.includes("xl/workbook.xml")) refuseArchive(file, names);
    const parts = unzip(file, bytes, /\.(xml|rels)$/);
    const [workbook, styles] = ["workbook", "styles"].map((name) => parts.get(`xl/${name}.xml`)?.toString() ?? "");
    const looks = looksIn(styles);
    const mended = (xml: string): string => withTimesMended(withFaultsAsText(xml, workbook), looks, workbook);
    const sheets = [...parts].flatMap(([name, part]) =>
      part.includes("sheetData") ? [[name, mended(part.toString("latin1"))] as const] : [],
    );
    checkExtents(file, sheets);
    for (const [name, xml] of sheets) parts.set(name, Buffer.from(xml, "latin1"));
    return parts;
  } catch (error) {
    throw refusalOf(file, "workbook or zip archive", error);
  }
}

async function readPages(file: string, bytes: Buffer): Promise<Page[]> {
  const parts = checkedParts(file, bytes);
  try {
    return await pagesOf(parts);
  } catch {
    throw new InputError(file, "is a zip archive, but no .xlsx workbook that can be read. Save it as .xlsx or CSV.");
  }
}

export async function readXlsx(file: string, bytes: Buffer, options: ReadOptions): Promise<Sheet> {
  const page = choosePage(file, await readPages(file, bytes), options);
  const decimal = options.decimal ?? markOf(file, page);
  const text = page.data.map((row) => row.map((cell) => spell(cell, decimal)).join("\t")).join("\n");
  return readCsv(file, Buffer.from(text), { ...options, decimal, separator: "\t", encoding: "utf-8" });
}
