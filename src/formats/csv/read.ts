import fs from "node:fs";
import { InputError } from "../../base/index.ts";
import { whileUnchanged } from "../../disk/index.ts";
import { checkDistinct, ROW_NAMES, type Sheet, type SheetColumn, sharedNames } from "../table/sheet.ts";
import { readBody } from "./body.ts";
import { type Cell, Cells } from "./cells.ts";
import { countNumerals, type Spelling, textOf, typeColumn } from "./column.ts";
import { BLOCK_BYTES, type Blocks, blocksOf, openText } from "./decode.ts";
import { findDialect } from "./dialect.ts";
import { findHeader } from "./header.ts";
import { isTextHeading, parseHeading } from "./heading.ts";
import { provenMarks } from "./numerals.ts";
import type { DecimalMark, TextOptions } from "./options.ts";

/** What R, pandas and readr call row names that they have read as a column. */
const FORMER_ROW_NAMES = /^(Unnamed: 0|\.\.\.1)$/;

/** The decimal marks that the columns of numbers prove. A label such as "1,5" among text proves nothing. */
function marksIn(headings: readonly string[], cellsOf: (position: number) => Iterable<Cell>): DecimalMark[] {
  function* witnesses(): Generator<Cell> {
    for (const [i, heading] of headings.entries()) {
      if (isTextHeading(heading)) continue;
      const { filled, numerals } = countNumerals(cellsOf(i));
      if (numerals >= filled / 2) yield* cellsOf(i);
    }
  }
  return provenMarks(witnesses());
}

function isEmpty({ values }: SheetColumn): boolean {
  return Array.isArray(values) ? values.every((entry) => entry === null) : values.every(Number.isNaN);
}

/** Drops empty columns that have no name, and names the first of the rest if it has none. */
function nameColumns(file: string, all: readonly SheetColumn[]): SheetColumn[] {
  const columns = all.filter((column) => column.heading !== "" || !isEmpty(column));
  const unnamed = columns.slice(1).find(({ heading }) => heading === "");
  if (unnamed) throw new InputError(file, `column ${all.indexOf(unnamed) + 1} has values but no name in the header.`);
  // Columns that differ only in their units keep those in their names.
  const shared = sharedNames(columns);
  const named = columns.map((column) => ({
    ...column,
    name: (shared.has(column.name) ? column.heading : column.name) || ROW_NAMES,
  }));
  checkDistinct(file, named);
  return named;
}

/** Reads delimited text, whatever its encoding, separator, decimal mark and titles. */
export function readCsv(file: string, bytes: Uint8Array | Blocks, options: TextOptions = {}): Sheet {
  const text = openText(file, typeof bytes === "function" ? bytes : blocksOf(bytes), options);
  const dialect = findDialect(file, text, options);
  const header = findHeader(dialect, options);
  const { decimal } = options;
  const headings = header.headings ?? Array.from({ length: header.width }, (_, i) => `V${i + 1}`);
  if (FORMER_ROW_NAMES.test(headings[0])) headings[0] = "";

  const body = dialect.sample.filter(({ number }) => number > header.lastRow);
  const early = marksIn(headings, (i) => body.map(({ cells }) => cells[i] ?? null));
  const trustsPoint = dialect.source.separator !== ";";
  const doubtsMark = !decimal && (early.length > 1 || (early.length === 0 && !trustsPoint));
  const isText = headings.map((heading) => heading === "" || isTextHeading(heading));
  const mark = decimal ?? early[0] ?? ".";
  const { columns: stored, rowNumbers } = readBody(dialect, header, { mark, doubtsMark, isText });
  if (header.width === 1 && (rowNumbers.at(-1) ?? 0) - rowNumbers[0] >= rowNumbers.length) {
    options.warn?.(`${file}: blank rows between the values were left out. Write NA where a value is missing.`);
  }

  const place = (index: number): string => `${file}, row ${rowNumbers[index] ?? header.lastRow + 1}`;
  const proven = early.length > 0 ? early : marksIn(headings, (i) => (stored[i] instanceof Cells ? stored[i] : []));
  const spelling: Spelling = { decimal, proven, trustsPoint, place };
  const columns = headings.map((heading, i): SheetColumn => {
    const { name, unit } = parseHeading(heading);
    const cells = stored[i];
    if (!(cells instanceof Cells)) return { name, heading, unit, values: cells };
    return isText[i]
      ? { name, heading, unit, values: textOf(cells) }
      : { name, heading, ...typeColumn(cells, unit, spelling) };
  });
  return { file, columns: nameColumns(file, columns), named: header.headings !== null, place };
}

/** As `readCsv`, holding no more of the file than a block at a time. */
export function readCsvFile(file: string, options: TextOptions = {}): Sheet {
  return whileUnchanged(file, (descriptor, size) => {
    if (size <= BLOCK_BYTES) return readCsv(file, blocksOf(fs.readFileSync(descriptor)), options);
    function* blocks(): Generator<Uint8Array> {
      const block = Buffer.allocUnsafe(BLOCK_BYTES);
      for (let at = 0; ; ) {
        const length = fs.readSync(descriptor, block, 0, block.length, at);
        if (length === 0) return;
        yield block.subarray(0, length);
        at += length;
      }
    }
    return readCsv(file, blocks, options);
  });
}
