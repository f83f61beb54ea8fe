import type { CompressionCodec } from "hyparquet";
import { InputError } from "../../base/index.ts";
import { brotli, gzip, lz4Blocks, stored, type Unpack, zstd } from "../table/codecs.ts";
import { refusalOf } from "../table/damage.ts";
import { typedSheet } from "../table/format.ts";
import type { ReadOptions, Sheet } from "../table/sheet.ts";
import { passOver } from "../table/stored-types.ts";
import { readColumn } from "./column.ts";
import { type Footer, readFooter } from "./footer.ts";
import type { Pages } from "./pages.ts";
import { snappy } from "./snappy.ts";

const CODECS: Partial<Record<CompressionCodec, (file: string) => Unpack | Promise<Unpack>>> = {
  UNCOMPRESSED: () => stored,
  SNAPPY: () => snappy,
  GZIP: () => gzip,
  BROTLI: () => brotli,
  ZSTD: zstd,
  LZ4_RAW: lz4Blocks,
};

async function codecsOf(file: string, { fields }: Footer): Promise<Pages["codecs"]> {
  const chunks = fields.flatMap(({ leaves }) => leaves.flatMap((leaf) => leaf.chunks));
  const codecs = new Map<CompressionCodec, Unpack>();
  for (const name of new Set(chunks.map(({ chunk }) => chunk.codec))) {
    const load = CODECS[name];
    if (!load)
      throw new InputError(
        file,
        `is packed with ${name ?? "an unknown codec"}, which cannot be read. Save it with Snappy or zstd.`,
      );
    codecs.set(name, await load(file));
  }
  return codecs;
}

/** We note units ourselves. Arrow's writers keep them in a copy of their schema, which alone marks a duration. */
async function unitsIn(notes: Footer["notes"]): Promise<Map<string, unknown>> {
  const schema = notes["ARROW:schema"];
  const inSchema = schema ? (await import("../arrow/read.ts")).unitsInSchema(Buffer.from(schema, "base64")) : [];
  return new Map([...inSchema, ...Object.entries(JSON.parse(notes.format ? (notes.units ?? "{}") : "{}"))]);
}

async function readColumns(file: string, bytes: Buffer, options: ReadOptions): Promise<Sheet> {
  const footer = readFooter(file, bytes);
  const pages = { bytes, codecs: await codecsOf(file, footer) };
  const units = await unitsIn(footer.notes);
  const columns = [];
  for (const { field, leaves } of footer.fields) {
    try {
      const column = readColumn(file, pages, field, leaves);
      const noted = units.get(column.name);
      columns.push({ ...column, unit: column.unit ?? (typeof noted === "string" ? noted : null) });
    } catch (error) {
      passOver(error, field.element.name, options);
    }
  }
  return typedSheet(file, columns, footer.notes, options);
}

export async function readParquet(file: string, bytes: Buffer, options: ReadOptions = {}): Promise<Sheet> {
  if (bytes.toString("latin1", bytes.length - 4) !== "PAR1")
    throw new InputError(file, "is a Parquet file that was cut short.");
  try {
    return await readColumns(file, bytes, options);
  } catch (error) {
    throw refusalOf(file, "Parquet file", error);
  }
}
