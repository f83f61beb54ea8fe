/** A curve between two neighbouring corners. Limits come in order, a < b, and may be infinite. */
export interface Piece {
  /** At a corner, the limit from inside the piece. */
  at(x: number): number;
  integral(a: number, b: number): number;
  /** The integral of 1 ÷ curve; NaN unless the curve is positive throughout. */
  reciprocalIntegral(a: number, b: number): number;
  /** Where the curve crosses 0 strictly between a and b, rising. */
  zeros(a: number, b: number): readonly number[];
  /** How far from `from` lies the x whose integral from there is `amount`, if the curve keeps its sign on the way. */
  distance?(from: number, amount: number): number;
}

/** What a niche may take and a gradient may give: a number (NaN if missing) or the name of a category. */
export type Level = number | string;

/** A function of one variable that can tell its shape, so that its integrals are exact. */
export interface Curve {
  /** NaN where the curve is undefined. */
  at(x: number): number;
  /** Where the formula changes; never falling. Between corners the curve is smooth. */
  readonly corners?: Float64Array;
  /** Whether the corners are those of a table, beyond which the curve only holds its last values. */
  readonly tabulated?: boolean;
  /** The closed form above the first `i` corners and below the rest. Without it, `at` is integrated numerically. */
  piece?(i: number): Piece;
  /** Only for a function that takes or gives text. */
  level?(x: Level): Level;
}

/** A category is no number, so it counts as missing where one is needed. */
export const numberOf = (level: Level): number => (typeof level === "number" ? level : Number.NaN);

/** The value at a number or a text. A function of numbers alone has none at a text. */
export function levelAt(curve: Curve, x: Level): Level {
  if (curve.level) return curve.level(x);
  return typeof x === "number" ? curve.at(x) : Number.NaN;
}
