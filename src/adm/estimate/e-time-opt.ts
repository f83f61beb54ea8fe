import { InputError, isNumericArray, type NdArray, type Table, type Vector, zeros } from "../../base/index.ts";

/** What `sedRateFromMatrix` needs. `results` has a row for each rate and a column for each height. */
export interface RateSupport {
  readonly sed_rate: Float64Array;
  readonly heights: Float64Array;
  readonly results: NdArray;
}

/** R writes both a minus sign and a decimal point as a dot, so a dot straight after the letter is not read. */
const HEIGHT_NAME = /^[a-z](-?\d+(?:\.\d+)?(?:e[-+]?\d+)?)$/i;

export const E_TIME_OPT_DEFAULTS = { index: 1 } as const;

/** Takes apart table `index` (from 1) of the results of astrochron's `eTimeOpt`. */
export function dataFromETimeOpt(res: readonly Table[], index: number = E_TIME_OPT_DEFAULTS.index): RateSupport {
  if (!Number.isInteger(index) || index < 1 || index > res.length) {
    throw new InputError(
      "index",
      `must be a whole number from 1 to ${res.length}, the number of tables, but is ${index}.`,
    );
  }
  const table = res[index - 1];
  const place = `res[${index}]`;
  const names = Object.keys(table).filter((name) => name !== "sedrates");
  if (!table.sedrates || names.length === 0) {
    throw new InputError(place, 'needs a column "sedrates", and one for each height with a name such as "X12.5".');
  }
  const rowCount = table.sedrates.length;
  const numbers = (name: string): Vector => {
    const column: ArrayLike<unknown> = table[name];
    const numeric = isNumericArray(column) || Array.from(column).every((entry) => typeof entry === "number");
    if (numeric && column.length === rowCount) return column as Vector;
    throw new InputError(`${place}.${name}`, `must hold ${rowCount} numbers.`);
  };
  const results = zeros(rowCount, names.length);
  const heights = Float64Array.from(names, (name, column) => {
    const height = HEIGHT_NAME.exec(name)?.[1];
    if (height === undefined) {
      throw new InputError(`${place}.${name}`, 'must be named by a letter and its height, as "X12.5" or "X-3".');
    }
    const values = numbers(name);
    for (let row = 0; row < rowCount; row++) results.data[row * names.length + column] = values[row];
    return Number(height);
  });
  return { sed_rate: new Float64Array(numbers("sedrates")), heights, results };
}
