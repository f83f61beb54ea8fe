import type { ParquetParsers, SchemaElement, SchemaTree } from "hyparquet";
import { assembleNested } from "hyparquet/src/assemble.js";
import { DEFAULT_PARSERS } from "hyparquet/src/convert.js";
import type { Column } from "../../base/index.ts";
import { ensure } from "../table/damage.ts";
import { numberColumn, type TypedColumn } from "../table/format.ts";
import { listColumn } from "../table/lists.ts";
import {
  type ColumnPlace,
  decimalColumn,
  NANOSECONDS,
  refuseColumn,
  textOfBytes,
  textOfInstant,
} from "../table/stored-types.ts";
import type { Leaf } from "./footer.ts";
import { type Pages, readChunk } from "./pages.ts";

const TICKS = { MILLIS: "ms", MICROS: "us", NANOS: "ns" } as const;

/** A list's type is that of its innermost element. */
const leafOf = ({ element, children }: SchemaTree): SchemaElement =>
  children.length === 1 ? leafOf(children[0]) : element;

function unitOf({ logical_type, converted_type }: SchemaElement): string | null {
  if (logical_type?.type === "TIME") return TICKS[logical_type.unit];
  if (converted_type === "TIME_MILLIS") return "ms";
  return converted_type === "TIME_MICROS" ? "us" : null;
}

/** hyparquet's own parsers replace bytes that are not UTF-8, take JSON apart and cut times to milliseconds. */
function parsersFor(place: ColumnPlace): ParquetParsers {
  const text = (bytes?: Uint8Array): string | undefined => bytes && textOfBytes(place, bytes);
  const instant = (tick: bigint) => (count: number | bigint) => textOfInstant(place, BigInt(count) * tick);
  return {
    ...DEFAULT_PARSERS,
    stringFromBytes: text,
    jsonFromBytes: text,
    geometryFromBytes: () => refuseColumn(place, "shapes"),
    geographyFromBytes: () => refuseColumn(place, "shapes"),
    dateFromDays: instant(NANOSECONDS.day),
    timestampFromMilliseconds: instant(NANOSECONDS.ms),
    timestampFromMicroseconds: instant(NANOSECONDS.us),
    timestampFromNanoseconds: instant(NANOSECONDS.ns),
  };
}

const isDecimal = ({ converted_type, logical_type }: SchemaElement): boolean =>
  converted_type === "DECIMAL" || logical_type?.type === "DECIMAL";

/** Has decimals give their digits, which hyparquet would round twice. */
function withDigits(element: SchemaElement): SchemaElement {
  return isDecimal(element) ? { ...element, converted_type: undefined, logical_type: undefined } : element;
}

/** Bytes are two's complement, highest first. */
function integerOf(digits: number | bigint | Uint8Array): bigint {
  if (!(digits instanceof Uint8Array)) return BigInt(digits);
  const unsigned = digits.reduce((high, byte) => (high << 8n) | BigInt(byte), 0n);
  return BigInt.asIntN(8 * digits.length, unsigned);
}

function isText({ type, converted_type, logical_type }: SchemaElement): boolean {
  return (
    type === "BYTE_ARRAY" ||
    type === "INT96" ||
    /^(DATE|TIMESTAMP|UUID)/.test(logical_type?.type ?? converted_type ?? "")
  );
}

function valuesOf(place: ColumnPlace, leaf: SchemaElement, entries: unknown[]): Column {
  const isSingle = (entry: unknown): boolean =>
    entry === null || typeof entry !== "object" || (isDecimal(leaf) && entry instanceof Uint8Array);
  if (!entries.every(isSingle)) refuseColumn(place, "nested or binary values");
  if (isDecimal(leaf)) {
    const digits = (entries as (number | bigint | Uint8Array | null)[]).map((entry) =>
      entry === null ? null : integerOf(entry),
    );
    return decimalColumn(digits, leaf.logical_type?.type === "DECIMAL" ? leaf.logical_type.scale : (leaf.scale ?? 0));
  }
  return leaf.type === "BOOLEAN" || isText(leaf) ? (entries as Column) : numberColumn(entries as (number | null)[]);
}

function readLeaf(pages: Pages, { path, schemaPath, chunks }: Leaf, parsers: ParquetParsers): unknown[] {
  const { element } = schemaPath[schemaPath.length - 1];
  const decoder = { element: withDigits(element), schemaPath, pathInSchema: path, parsers, utf8: !isDecimal(element) };
  const rows: unknown[] = [];
  for (const { chunk, rowCount } of chunks) {
    const before = rows.length;
    readChunk(pages, chunk, { ...decoder, type: chunk.type, codec: chunk.codec }, rows);
    ensure(rows.length - before === rowCount, `column "${path[0]}" has another number of rows than its group`);
  }
  return rows;
}

export function readColumn(file: string, pages: Pages, field: SchemaTree, leaves: readonly Leaf[]): TypedColumn {
  const { name } = field.element;
  const leaf = leafOf(field);
  if (leaf.converted_type === "INTERVAL" || leaf.converted_type === "BSON")
    refuseColumn({ file, name }, leaf.converted_type);
  const parsers = parsersFor({ file, name });
  const parts = new Map(leaves.map((one) => [one.path.join("."), readLeaf(pages, one, parsers)]));
  assembleNested(parts, field, parsers);
  const rows = parts.get(name) as (unknown[] | null)[];
  if (field.children.length > 0) for (const [i, row] of rows.entries()) rows[i] = row ?? null;
  const typed = (entries: unknown[]): Column => valuesOf({ file, name }, leaf, entries);
  const holdsLists = field.children.length > 0 && rows.every((row) => row === null || Array.isArray(row));
  return { name, unit: unitOf(leaf), ...(holdsLists ? listColumn(rows, typed) : { values: typed(rows) }) };
}
