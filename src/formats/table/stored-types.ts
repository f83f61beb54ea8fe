/** What the column types of Arrow and Parquet become, so that a table reads the same from either. */
import { isUtf8 } from "node:buffer";
import { type Column, InputError } from "../../base/index.ts";
import { parseHeading } from "../csv/heading.ts";
import { numberColumn } from "./format.ts";
import { nameKey, type ReadOptions } from "./sheet.ts";

export interface ColumnPlace {
  readonly file: string;
  readonly name: string;
}

class UnreadableColumn extends InputError {
  constructor({ file, name }: ColumnPlace, content: string) {
    super(
      file,
      `column "${name}" holds ${content}; a table takes numbers, text, booleans, dates and lists of them. ` +
        "Remove it, or name the others in the columns of table.read.",
    );
  }
}

export function refuseColumn(place: ColumnPlace, content: string): never {
  throw new UnreadableColumn(place, content);
}

/** Throws `error` again, unless it only refuses a column that nobody asked for. */
export function passOver(error: unknown, name: string, { needed }: ReadOptions): void {
  const keys = [name, parseHeading(name).name].map(nameKey);
  const isNeeded = needed?.some((wanted) => keys.includes(nameKey(wanted))) ?? true;
  if (isNeeded || !(error instanceof UnreadableColumn)) throw error;
}

const decoder = new TextDecoder();

/** Older programs store text as plain bytes. */
export function textOfBytes(place: ColumnPlace, bytes: Uint8Array): string {
  return isUtf8(bytes) ? decoder.decode(bytes) : refuseColumn(place, "bytes that are not UTF-8 text");
}

/** Each entry is `digits` · 10^−scale, which is rounded once, to the nearest double. */
export function decimalColumn(entries: readonly (bigint | null)[], scale: number): Column {
  return numberColumn(
    scale === 0 ? entries : entries.map((digits) => (digits === null ? null : Number(`${digits}e${-scale}`))),
  );
}

export const NANOSECONDS = { day: 86_400_000_000_000n, s: 1_000_000_000n, ms: 1_000_000n, us: 1000n, ns: 1n };

/** ISO text in UTC for nanoseconds since 1970, with three decimals, or six or nine where they are needed. */
export function textOfInstant(place: ColumnPlace, nanoseconds: bigint): string {
  const rest = ((nanoseconds % NANOSECONDS.ms) + NANOSECONDS.ms) % NANOSECONDS.ms;
  const date = new Date(Number((nanoseconds - rest) / NANOSECONDS.ms));
  if (Number.isNaN(date.getTime())) refuseColumn(place, "a date more than 270,000 years away");
  const digits = String(rest).padStart(6, "0");
  return date.toISOString().replace("Z", `${digits.replace(/(000)+$/, "")}Z`);
}
