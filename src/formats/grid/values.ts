/** From a grid's stored numbers to its values. */
import { InputError } from "../../base/index.ts";
import type { Patch } from "../../platform/index.ts";
import { type GridSource, MOST_VALUES } from "./source.ts";

/** Numbers that programs write for no value, often without saying so. */
const MARKS = new Set(
  [999, 999.9, 999.25, 999.99, 9999, 9999.9, 9999.99, 99999, 999999, 9999999, 32767, 32768, 65535, 2 ** 31 - 1, 2 ** 31]
    .flatMap((mark) => [mark, Math.fround(mark)])
    .flatMap((mark) => [mark, -mark]),
);
const HUGE = 1e10;
/** A mark may be a true depth if other values come this near to it. */
const NEAR = 1000;

export const wholeOf = ({ x, y }: GridSource): Patch => ({ column: 0, row: 0, columns: x.length, rows: y.length });

/** The least and the greatest of those values that count. */
export function rangeOf(values: Float64Array, counts = (_: number) => true): [least: number, greatest: number] {
  let [least, greatest] = [Infinity, -Infinity];
  for (const value of values) {
    if (!counts(value)) continue;
    if (value < least) least = value;
    if (value > greatest) greatest = value;
  }
  return [least, greatest];
}

/** The marks among `stored` that lie far from all other numbers. */
function strayMarks(stored: Float64Array): number[] {
  const marks = new Set<number>();
  const [least, greatest] = rangeOf(stored, (value) => {
    const isMark = Math.abs(value) >= 999 && (MARKS.has(value) || Math.abs(value) > HUGE);
    if (isMark && marks.size < 5) marks.add(value);
    return !isMark;
  });
  const near = Math.min(NEAR, greatest - least);
  return [...marks].filter((mark) => !(mark >= least - near && mark <= greatest + near));
}

/** A header may give a mark of 32 bits with too few digits, or with too many. */
function matcher(marks: readonly number[]): (value: number) => boolean {
  const known = marks.filter((mark) => !Number.isNaN(mark));
  const exact = known.flatMap((mark) =>
    Number.isInteger(mark) && Math.abs(mark) < HUGE ? mark : [mark, Math.fround(mark)],
  );
  const huge = known.filter((mark) => Math.abs(mark) > HUGE);
  return (value) =>
    exact.includes(value) || (Math.abs(value) > HUGE && huge.some((mark) => Math.abs(value / mark - 1) < 1e-5));
}

/** The values of a patch in the file's unit, with NaN for holes, and the marks that nobody declared. */
export async function readValues(
  file: string,
  source: GridSource,
  patch: Patch,
  missing: readonly number[] = [],
): Promise<{ values: Float64Array; strays: number[] }> {
  if (patch.columns * patch.rows > MOST_VALUES) {
    throw new InputError(
      file,
      `${patch.columns} × ${patch.rows} of its values are needed, but at most ${MOST_VALUES / 1e6} million are read at once. Give a box that covers less of it, or coarsen it with GDAL: gdal_translate -r average -outsize 4000 0 IN OUT.tif`,
    );
  }
  const { scale = 1, offset = 0 } = source;
  const values = await source.read(patch);
  const isHole = matcher([...source.missing, ...missing]);
  for (let at = 0; at < values.length; at++) {
    const stored = values[at];
    if (!Number.isFinite(stored) || isHole(stored) || missing.includes(offset + scale * stored))
      values[at] = Number.NaN;
  }
  const strays = strayMarks(values);
  for (let at = 0; at < values.length; at++) values[at] = offset + scale * values[at];
  return { values, strays };
}
