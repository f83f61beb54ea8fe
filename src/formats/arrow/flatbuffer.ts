/** Checks Arrow's metadata before apache-arrow decodes it, which follows any offset and loops over any length. */
import { ensure } from "../table/damage.ts";

/** What a field points to: a vector of entries of so many bytes, a table, or a vector of tables. */
type Pointee = number | Layout | readonly [Layout];

/** The fields of a table that point elsewhere, by their position in Arrow's Schema.fbs, Message.fbs and File.fbs. */
interface Layout {
  readonly [field: number]: Pointee | Union;
}

/** Its kind is the byte in the field before. */
type Union = (kind: number) => Layout;

const TEXT = 1;
const NOTES = [{ 0: TEXT, 1: TEXT }] as const;
const [TIMESTAMP, UNION] = [10, 14];

const FIELD: Layout = {
  0: TEXT,
  3: (type): Layout => (type === TIMESTAMP ? { 1: TEXT } : type === UNION ? { 1: 4 } : {}),
  4: { 1: {} },
  get 5(): Pointee {
    return [FIELD];
  },
  6: NOTES,
};
const SCHEMA: Layout = { 1: [FIELD], 2: NOTES };
const BATCH: Layout = { 1: 16, 2: 16, 3: {}, 4: 8 };

export const MESSAGE: Layout = { 2: (kind) => [SCHEMA, { 1: BATCH }, BATCH][kind - 1] ?? {}, 4: NOTES };
export const FOOTER: Layout = { 1: SCHEMA, 2: 24, 3: 24, 4: NOTES };

const CAUSE = "its metadata points beyond its own end";

/** Where a field of the table that `at` points to lies; undefined if it has its default. */
function fieldOf(bytes: Buffer, at: number, field: number): number | undefined {
  const start = at + bytes.readUInt32LE(at);
  const index = start - bytes.readInt32LE(start);
  const offset = 4 + 2 * field < bytes.readInt16LE(index) ? bytes.readInt16LE(index + 4 + 2 * field) : 0;
  return offset ? start + offset : undefined;
}

/** Whether the schema in a checked message or footer says so. apache-arrow does not look. */
export function isBigEndian(bytes: Buffer, root: Layout): boolean {
  const schema = fieldOf(bytes, 0, root === FOOTER ? 1 : 2);
  const order = schema && fieldOf(bytes, schema, 0);
  return !!order && bytes[order] === 1;
}

export function checkFlatbuffer(bytes: Buffer, root: Layout): void {
  // Tables may be shared, so without a limit a few bytes could stand for any number of them.
  let tablesLeft = bytes.length;

  function follow(at: number, pointee: Pointee): void {
    ensure(at + 4 <= bytes.length, CAUSE);
    const start = at + bytes.readUInt32LE(at);
    ensure(start > at && start + 4 <= bytes.length, CAUSE);
    const size = typeof pointee === "number" ? pointee : Array.isArray(pointee) ? 4 : undefined;
    if (size === undefined) {
      checkTable(start, pointee as Layout);
      return;
    }
    const length = bytes.readUInt32LE(start);
    ensure(start + 4 + length * size <= bytes.length, CAUSE);
    if (Array.isArray(pointee)) for (let i = 1; i <= length; i++) follow(start + 4 * i, pointee[0]);
  }

  function checkTable(start: number, layout: Layout): void {
    const index = start - bytes.readInt32LE(start);
    ensure(tablesLeft-- > 0 && index >= 0 && index + 4 <= bytes.length, CAUSE);
    const indexLength = bytes.readInt16LE(index);
    ensure(indexLength >= 4 && indexLength % 2 === 0 && index + indexLength <= bytes.length, CAUSE);
    let before = 0;
    for (let field = 0; 4 + 2 * field < indexLength; field++) {
      const offset = bytes.readInt16LE(index + 4 + 2 * field);
      ensure(offset >= 0 && start + offset < bytes.length, CAUSE);
      const pointee = layout[field];
      if (offset && pointee)
        follow(start + offset, typeof pointee === "function" ? pointee(before && bytes[start + before]) : pointee);
      before = offset;
    }
  }

  follow(0, root);
}
