/**
 * The cells of a workbook's parts, through two inner modules of read-excel-file, whose version is therefore pinned.
 * Its own door parses a sheet in pieces that shrink whenever one takes over 7 ms, and copies all rows after each. With
 * many rows, or on a busy computer, that takes minutes and then overflows the stack.
 */
import { createRequire } from "node:module";
import path from "node:path";

export interface Page {
  readonly sheet: string;
  readonly data: readonly (readonly unknown[])[];
}

type Handlers = [state: unknown, onOpenTag: unknown, onCloseTag: unknown, onText: unknown];
type ParseXml = (xml: string, ...rest: [...Handlers, onProgress?: (isEnd: boolean) => void]) => Promise<unknown>;
type ParseParts = (
  worker: undefined,
  parseXml: ParseXml,
  parts: Record<string, Uint8Array>,
) => Promise<Partial<Page>[]>;

const require = createRequire(import.meta.url);
const library = path.dirname(require.resolve("read-excel-file/package.json"));
const parseXml: ParseXml = require(path.join(library, "commonjs/xml/parseXml.js")).default;
const parseParts: ParseParts = require(path.join(library, "commonjs/xlsx/parseSpreadsheetContents.js")).default;

const parseAtOnce: ParseXml = async (xml, state, onOpenTag, onCloseTag, onText, onProgress) => {
  const result = await parseXml(xml, state, onOpenTag, onCloseTag, onText);
  onProgress?.(true);
  return result;
};

/** A sheet that is a chart has no rows. */
export async function pagesOf(parts: ReadonlyMap<string, Uint8Array>): Promise<Page[]> {
  const pages = await parseParts(undefined, parseAtOnce, Object.fromEntries(parts));
  return pages.map(({ sheet = "", data = [] }) => ({ sheet, data }));
}
