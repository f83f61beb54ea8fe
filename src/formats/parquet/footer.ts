/** A file's footer, checked against itself, and sorted by column. */
import { type ColumnMetaData, type FileMetaData, parquetMetadata, parquetSchema, type SchemaTree } from "hyparquet";
import { markGeoColumns } from "hyparquet/src/geoparquet.js";
import { Damage, ensure, isCount, partOf } from "../table/damage.ts";
import { checkTableSize } from "../table/format.ts";
import { checkSeal, endOfSeal } from "../table/seal.ts";
import { structLength } from "./thrift.ts";

/** A column as it is stored. A field has several if it is nested. */
export interface Leaf {
  readonly path: string[];
  /** From the root of the schema to the leaf. */
  readonly schemaPath: SchemaTree[];
  /** One for each row group. */
  readonly chunks: { readonly chunk: ColumnMetaData; readonly rowCount: number }[];
}

export interface Footer {
  readonly fields: readonly { readonly field: SchemaTree; readonly leaves: readonly Leaf[] }[];
  readonly notes: Readonly<Record<string, string | undefined>>;
}

/** Follows the footer of a file in which some columns are encrypted. */
const SIGNATURE_LENGTH = 28;

/** Our seal ends the writer's name, and only a list of empty column orders follows. Elsewhere the same text is a user's. */
function sealIn(footer: Buffer): number | undefined {
  const end = endOfSeal(footer);
  return end && footer.subarray(end + 5).every((byte) => byte === 0 || byte === 0x1c) ? end : undefined;
}

function metadataOf(file: string, bytes: Buffer): FileMetaData {
  ensure(bytes.length >= 12 && bytes.toString("latin1", 0, 4) === "PAR1", "its first bytes are wrong");
  const length = bytes.readUInt32LE(bytes.length - 8);
  const start = bytes.length - 8 - length;
  const footer = partOf(bytes, start, length, "its footer");
  const sealEnd = sealIn(footer);
  checkSeal(file, bytes, sealEnd && start + sealEnd);
  ensure([0, SIGNATURE_LENGTH].includes(length - structLength(footer)), "its footer ends early");
  // Looking for columns of shapes never ends if a group has a negative number of members, so that comes last.
  const metadata = parquetMetadata(new Uint8Array(bytes.subarray(start)).buffer, { geoparquet: false });
  const { schema } = metadata;
  ensure(
    schema.every(({ num_children }) => isCount(num_children ?? 0, schema.length)),
    "its schema is no tree",
  );
  markGeoColumns(schema, metadata.key_value_metadata);
  return metadata;
}

function leavesOf(schemaPath: SchemaTree[]): Leaf[] {
  const { children, path, element } = schemaPath[schemaPath.length - 1];
  ensure(typeof element.name === "string", "a column has no name");
  if (children.length === 0) return [{ path, schemaPath, chunks: [] }];
  return children.flatMap((child) => leavesOf([...schemaPath, child]));
}

function isChunkOf({ path, schemaPath }: Leaf, chunk: ColumnMetaData, rowCount: number): boolean {
  const repeats = schemaPath.slice(1).some(({ element }) => element.repetition_type === "REPEATED");
  return (
    chunk.type === schemaPath[schemaPath.length - 1].element.type &&
    chunk.path_in_schema.join(".") === path.join(".") &&
    (repeats ? chunk.num_values >= rowCount : Number(chunk.num_values) === rowCount)
  );
}

export function readFooter(file: string, bytes: Buffer): Footer {
  const metadata = metadataOf(file, bytes);
  const root = parquetSchema(metadata);
  ensure(root.count === metadata.schema.length, "its schema leaves out columns");
  const fields = root.children.map((field) => ({ field, leaves: leavesOf([root, field]) }));
  const leaves = fields.flatMap((field) => field.leaves);
  let [rows, entries] = [0, 0];
  for (const { columns, num_rows } of metadata.row_groups) {
    const rowCount = Number(num_rows);
    ensure(rowCount >= 0 && columns.length === leaves.length, "a row group does not fit the schema");
    rows += rowCount;
    if (rowCount === 0) continue;
    for (const [i, { meta_data: chunk, file_path }] of columns.entries()) {
      ensure(!file_path, "its data is said to lie in another file");
      if (!chunk || !isChunkOf(leaves[i], chunk, rowCount))
        throw new Damage(`column "${leaves[i].path[0]}" does not fit the schema or its row group`);
      leaves[i].chunks.push({ chunk, rowCount });
      entries += Number(chunk.num_values);
    }
  }
  ensure(rows === Number(metadata.num_rows), "its row groups do not add up to its number of rows");
  checkTableSize(file, Math.ceil(entries / fields.length), fields.length);
  return {
    fields,
    notes: Object.fromEntries((metadata.key_value_metadata ?? []).map(({ key, value }) => [key, value])),
  };
}
