import fs from "node:fs";
import { type Column, orderedRecord, type Table } from "../../base/index.ts";
import { listsOf, tableFrom } from "../../formats/table/index.ts";

export interface SweepTable {
  /** The columns that any operation on tables can take. */
  readonly plain: Table;
  /** With the columns of lists too. */
  readonly whole: Record<string, Column | (Column | null)[]>;
}

/** Unlike a user's table, this one may be of any size. */
export async function readSweepTable(file: string): Promise<SweepTable> {
  const { readIpc } = await import("../../formats/arrow/index.ts");
  const { columns } = await readIpc(file, fs.readFileSync(file));
  return {
    plain: tableFrom(columns.filter(({ lengths }) => !lengths)),
    whole: orderedRecord(
      columns.map(({ name, values, lengths }) => [name, lengths ? listsOf(values, lengths) : values]),
    ),
  };
}
