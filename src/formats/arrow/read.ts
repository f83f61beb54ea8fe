import { InputError, messageOf } from "../../base/index.ts";
import { ensure, refusalOf } from "../table/damage.ts";
import { typedSheet } from "../table/format.ts";
import { checkSeal, endOfSeal } from "../table/seal.ts";
import type { ReadOptions, Sheet } from "../table/sheet.ts";
import { passOver } from "../table/stored-types.ts";
import { loadColumns } from "./batches.ts";
import { columnOf, unitOf } from "./column.ts";
import { fileContents, MAGIC, messageAt, SEAL_REACH, streamContents } from "./messages.ts";

const END_OF_STREAM = "\xff\xff\xff\xff\0\0\0\0";

const isOfUnknownType = (error: unknown): boolean => messageOf(error).startsWith("Unrecognized type");

/** Each column's name and unit, from a schema message. There are none if it has a type that apache-arrow lacks. */
export function unitsInSchema(bytes: Buffer): [string, string | null][] {
  try {
    const message = messageAt(bytes, 0)?.message;
    ensure(message?.isSchema(), "its copy of Arrow's schema is none");
    return message.header().fields.map((field) => [field.name, unitOf(field)]);
  } catch (error) {
    if (isOfUnknownType(error)) return [];
    throw error;
  }
}

/** Reads an IPC file or stream, plain or compressed. A null among numbers becomes NaN. */
export async function readIpc(file: string, bytes: Buffer, options: ReadOptions = {}): Promise<Sheet> {
  const endsWith = (mark: string): boolean =>
    bytes.length >= 2 * mark.length && bytes.toString("latin1", bytes.length - mark.length) === mark;
  const isFile = bytes.toString("latin1", 0, MAGIC.length) === MAGIC || endsWith(MAGIC);
  if (!endsWith(isFile ? MAGIC : END_OF_STREAM)) throw new InputError(file, "is an Arrow file that was cut short.");
  checkSeal(file, bytes, endOfSeal(bytes.subarray(0, SEAL_REACH)));
  try {
    const contents = isFile ? fileContents(bytes) : streamContents(bytes);
    if (contents.isBigEndian) {
      throw new InputError(
        file,
        "is a big-endian Arrow file, which cannot be read. Read it with pyarrow or R's arrow, and save it again.",
      );
    }
    const batches = await loadColumns(file, bytes.length, contents);
    const columns = contents.schema.fields.flatMap((field, i) => {
      // An empty name may be left out of the file.
      const name = field.name ?? "";
      try {
        return columnOf(file, field.clone({ name }), batches[i]);
      } catch (error) {
        passOver(error, name, options);
        return [];
      }
    });
    return typedSheet(file, columns, Object.fromEntries(contents.schema.metadata), options);
  } catch (error) {
    if (!isOfUnknownType(error)) throw refusalOf(file, "Arrow file", error);
    throw new InputError(
      file,
      "has a column of a type that cannot be read, such as a list view or run-end encoding. Cast it to a plain type.",
    );
  }
}
