/** read-excel-file fills in every cell from A1 to a sheet's last row and column, so one far address can take all memory. */
import path from "node:path";
import { InputError } from "../../base/index.ts";
import { Damage } from "./damage.ts";
import { MOST_ENTRIES } from "./format.ts";

/** Excel's. LibreOffice has the same. */
const LAST_ROW = 2 ** 20;
const LAST_COLUMN = 2 ** 14;

/** Blank cells that are always allowed, and those that each filled one adds. */
const FREE_CELLS = 5e6;
const CELLS_FOR_EACH_FILLED = 1000;

/** A row or cell with its address, and the end of its tag if it has content. */
const PLACED = /<(?:\w+:)?(row|c)\s(?:[^<>]*?\s)??r\s*=\s*["']([^"'<]*)["'][^<>]*?(?:\/>|(>(?!<\/))|>)/g;
const ADDRESS = /^[A-Z]{0,3}\d{1,7}$/;

interface Extent {
  rows: number;
  columns: number;
  filled: number;
  /** The addresses of the filled cells that lie farthest down and farthest right. */
  lowest: string;
  rightmost: string;
}

function extentOf(xml: string): Extent {
  const extent = { rows: 0, columns: 0, filled: 0, lowest: "", rightmost: "" };
  let currentRow = 0;
  for (const [, tag, address, hasContent] of xml.matchAll(PLACED)) {
    let [column, letters] = [0, 0];
    while (address.charCodeAt(letters) > 64) column = 26 * column + address.charCodeAt(letters++) - 64;
    const row = Number(address.slice(letters));
    if (!ADDRESS.test(address) || row > LAST_ROW || column > LAST_COLUMN)
      throw new Damage(`no sheet has a row or cell ${JSON.stringify(address.slice(0, 20))}`);
    if (tag === "row") currentRow = row;
    if (tag === "row" || !hasContent) continue;
    extent.filled++;
    if (Math.max(row, currentRow) > extent.rows) [extent.rows, extent.lowest] = [Math.max(row, currentRow), address];
    if (column > extent.columns) [extent.columns, extent.rightmost] = [column, address];
  }
  return extent;
}

/** Takes the name and XML of each sheet. All count together, because all are read. */
export function checkExtents(file: string, sheets: readonly (readonly [string, string])[]): void {
  const extents = sheets.map(([name, xml]) => ({ name, ...extentOf(xml) }));
  const area = ({ rows, columns }: Extent): number => rows * columns;
  const cells = extents.reduce((sum, extent) => sum + area(extent), 0);
  const filled = extents.reduce((sum, extent) => sum + extent.filled, 0);
  if (cells <= Math.min(FREE_CELLS + CELLS_FOR_EACH_FILLED * filled, MOST_ENTRIES)) return;
  const { name, rows, columns, lowest, rightmost } = extents.reduce((a, b) => (area(b) > area(a) ? b : a));
  const farthest = [...new Set([lowest, rightmost])].join(" and ");
  throw new InputError(
    file,
    `${path.posix.parse(name).name} reaches to ${farthest}: ${rows} rows of ${columns} columns, too many to read at once. ` +
      "Clear the cells that lie far from the table, or save it as CSV.",
  );
}
