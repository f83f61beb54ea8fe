import { asFloat64, InputError, type NdArray, type Vector, zeros } from "../base/index.ts";

/** The states of characters, a row for each taxon. */
export interface CharMat {
  readonly kind: "char_mat";
  readonly mat: NdArray;
  readonly taxa: string[];
  /** The time or height of each taxon. */
  readonly pos?: Float64Array;
}

export interface CharMatInput {
  readonly mat: NdArray;
  readonly taxa: readonly string[];
  readonly pos?: Vector | null;
}

export function createCharMat({ mat, taxa, pos }: CharMatInput): CharMat {
  if (mat.shape.length !== 2)
    throw new InputError("mat", `must have rows and columns, but has ${mat.shape.length} axes`);
  const [rows] = mat.shape;
  for (const [name, list] of Object.entries({ taxa, pos })) {
    if (list && list.length !== rows) {
      throw new InputError(name, `must hold one entry for each of the ${rows} rows of mat, but has ${list.length}`);
    }
  }
  return { kind: "char_mat", mat, taxa: [...taxa], ...(pos && { pos: asFloat64(pos) }) };
}

/** The taxa for whose row, counted from 0, `keep` is true. It is asked once for each, in order. */
export function filterTaxa({ mat, taxa, pos }: CharMat, keep: (row: number) => boolean): CharMat {
  const rows = [...taxa.keys()].filter(keep);
  const [, characters] = mat.shape;
  const kept = zeros(rows.length, characters);
  for (const [i, row] of rows.entries()) {
    kept.data.set(mat.data.subarray(row * characters, (row + 1) * characters), i * characters);
  }
  return createCharMat({ mat: kept, taxa: rows.map((row) => taxa[row]), pos: pos && rows.map((row) => pos[row]) });
}
