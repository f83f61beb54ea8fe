import fs from "node:fs";
import { type Column, InputError, rowCount, type Table } from "../../base/index.ts";
import { columnType } from "../table/format.ts";
import type { WriteOptions } from "../table/sheet.ts";
import { blocksOf, openText } from "./decode.ts";
import { findDialect, SAMPLE_ROWS } from "./dialect.ts";
import { escapeFormula } from "./formula.ts";
import { findHeader } from "./header.ts";
import { formatBracketed, formatHeading, formatTextHeading } from "./heading.ts";
import { isBoolean, isFilled, isMissing, isNumeral } from "./numerals.ts";

const BLOCK_CHARACTERS = 1 << 20;

/** Quoted where a reader could take the text for something else, or for more than one cell. */
function textCell(text: string): string {
  const cell = escapeFormula(text);
  const needsQuotes =
    /[",;|\t\r\n]|^[\s#/]|^sep=|\s$/.test(cell) || isMissing(cell) || [cell, cell.split(" ")[0]].some(isNumeral);
  return needsQuotes ? `"${cell.replaceAll('"', '""')}"` : cell;
}

/** The shortest text that reads back exactly, with the spellings that both R and pandas know. */
export function numberCell(value: number): string {
  if (Number.isNaN(value)) return "NA";
  if (!Number.isFinite(value)) return value > 0 ? "Inf" : "-Inf";
  return Object.is(value, -0) ? "-0" : String(value);
}

function cellOf(entry: Column[number]): string {
  if (typeof entry === "number") return numberCell(entry);
  if (typeof entry === "string") return textCell(entry);
  return entry === null ? "NA" : String(entry).toUpperCase();
}

/** Writes comma-separated UTF-8 with LF line ends, a block at a time. `cellsAt` gives cells that are ready to write. */
export function writeRows(
  file: string,
  headings: readonly string[],
  rows: number,
  cellsAt: (row: number) => string[],
): void {
  const descriptor = fs.openSync(file, "w");
  try {
    let block = `${headings.map(textCell).join(",")}\n`;
    for (let row = 0; row < rows; row++) {
      block += `${cellsAt(row).join(",")}\n`;
      if (block.length < BLOCK_CHARACTERS) continue;
      fs.writeFileSync(descriptor, block);
      block = "";
    }
    fs.writeFileSync(descriptor, block);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Whether a column is text, but half or more of it reads as numbers, booleans or gaps. */
function hidesText(column: Column): boolean {
  if (columnType(column) !== "text") return false;
  let [filled, hidden] = [0, 0];
  for (const entry of column as (string | null)[]) {
    if (!isFilled(entry)) continue;
    filled++;
    if (isNumeral(entry) || isBoolean(entry)) hidden++;
  }
  return hidden >= filled / 2;
}

/** Whether the reader would take these headings for the header, and the rows under them for data. */
function isFound(headings: readonly string[], rows: readonly string[][]): boolean {
  const text = [headings.map(textCell), ...rows].map((cells) => cells.join(",")).join("\n");
  try {
    const header = findHeader(findDialect("", openText("", blocksOf(Buffer.from(text))), {}), {});
    return header.lastRow === 1 && JSON.stringify(header.headings) === JSON.stringify(headings);
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** Units go into the header, as in "time [Myr]". Where the reader could go wrong, the header says more. */
export function writeCsv(file: string, table: Table, { units = {} }: WriteOptions = {}): void {
  const unitOf = new Map(Object.entries(units));
  const columns = Object.values(table);
  const named = Object.keys(table).map((name) => ({ name, unit: unitOf.get(name) ?? null }));
  const cellsAt = (row: number): string[] => columns.map((column) => cellOf(column[row]));
  const plain = named.map((heading, i) => (hidesText(columns[i]) ? formatTextHeading : formatHeading)(heading));
  const explicit = named.map((heading, i) =>
    columnType(columns[i]) === "text" ? formatTextHeading(heading) : formatBracketed(heading),
  );
  const trial = Array.from({ length: Math.min(rowCount(table), SAMPLE_ROWS) }, (_, row) => cellsAt(row));
  writeRows(file, isFound(plain, trial) ? plain : explicit, rowCount(table), cellsAt);
}
