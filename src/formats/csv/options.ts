export const SEPARATORS = ["\t", ";", ",", "|", " "] as const;

/** A space stands for any run of spaces and tabs. */
export type Separator = (typeof SEPARATORS)[number];

export type DecimalMark = "." | ",";

/** Each setting is found from the file unless it is given. */
export interface TextOptions {
  readonly separator?: Separator | null;
  readonly decimal?: DecimalMark | null;
  readonly encoding?: string | null;
  /** The number of lines above the table. */
  readonly skip?: number | null;
  /** Whether the table's first row holds the names. */
  readonly header?: boolean | null;
  /** The number of rows that the names take. They are joined from the top down. */
  readonly header_rows?: number | null;
  /** The number of the table's last row, as messages count rows. */
  readonly last_row?: number | null;
  /** Numbers and texts that stand for a missing value, beside the usual ones and those that the file declares. */
  readonly missing?: readonly (string | number)[] | null;
  /** If set, any other column is let pass where it has no name, and left out where its type cannot be read. */
  readonly needed?: readonly string[] | null;
  /** Hears of each guess that the file does not prove. */
  readonly warn?: (message: string) => void;
}
