/** Calibration curves: at a calendar age θ, the radiocarbon age μ(θ) and its error s(θ), linear between knots. */
import { checkAllFinite, checkNoneNegative, InputError, type Vector } from "../base/index.ts";

export interface CurveTable<Values extends Vector = Float64Array> {
  readonly cal_bp: Values;
  readonly age: Values;
  readonly error: Values;
}

export interface CalibrationCurve extends CurveTable {
  readonly name: string;
  readonly youngest: number;
  readonly oldest: number;
  /** The lowest radiocarbon age on it. */
  readonly lowest: number;
  /** The knot at or below the start of each of many even cells, which spares a sampler the search. */
  readonly cells: Int32Array;
  readonly cellsPerYear: number;
}

export interface CurveOptions {
  /** The post-bomb curve to join on: 1 to 3 for the northern zones, 4 for the southern zones 1–2, and 5 for zone 3. */
  readonly postbomb?: number | null;
  /** The curve of the dates with `cc` 4. */
  readonly curve?: CurveTable<Vector> | null;
}

/** By `cc`. A calendar age has none. */
export type Curves = ReadonlyMap<number, CalibrationCurve>;

const SHIPPED = {
  IntCal20: () => import("./data/intcal20.ts"),
  Marine20: () => import("./data/marine20.ts"),
  SHCal20: () => import("./data/shcal20.ts"),
  NH1: () => import("./data/nh1.ts"),
  NH2: () => import("./data/nh2.ts"),
  NH3: () => import("./data/nh3.ts"),
  "SH1-2": () => import("./data/sh1-2.ts"),
  SH3: () => import("./data/sh3.ts"),
};
type Shipped = keyof typeof SHIPPED;

const BY_CC: readonly Shipped[] = ["IntCal20", "Marine20", "SHCal20"];
const BY_POSTBOMB: readonly Shipped[] = ["NH1", "NH2", "NH3", "SH1-2", "SH3"];
const CELLS = 2 ** 16;
const LONGEST_CURVE = 1e6;

export function checkCc(name: string, cc: number): void {
  if (Number.isInteger(cc) && cc >= 0 && cc <= 4) return;
  throw new InputError(
    name,
    `must be 0 (a calendar age), 1 (IntCal20), 2 (Marine20), 3 (SHCal20) or 4 (your own curve), but is ${cc}`,
  );
}

function indexed(name: string, { cal_bp, age, error }: CurveTable): CalibrationCurve {
  const [youngest, oldest] = [cal_bp[0], cal_bp[cal_bp.length - 1]];
  const cellsPerYear = CELLS / (oldest - youngest);
  const cells = new Int32Array(CELLS + 1);
  for (let cell = 0, knot = 0; cell <= CELLS; cell++) {
    while (knot < cal_bp.length - 2 && cal_bp[knot + 1] < youngest + cell / cellsPerYear) knot++;
    cells[cell] = knot;
  }
  const lowest = age.reduce((least, value) => Math.min(least, value));
  return { name, cal_bp, age, error, youngest, oldest, lowest, cells, cellsPerYear };
}

async function readShipped(name: Shipped, bomb?: Shipped): Promise<CalibrationCurve> {
  const linesOf = async (part: Shipped): Promise<string[]> => (await SHIPPED[part]()).knots.split("\n");
  const after1950 = bomb ? (await linesOf(bomb)).filter((line) => line.startsWith("-")) : [];
  const cells = [...after1950, ...(await linesOf(name))].join(" ").split(" ");
  const [cal_bp, age, error] = [0, 1, 2].map((k) =>
    new Float64Array(cells.length / 3).map((_, i) => Number(cells[3 * i + k])),
  );
  return indexed(bomb ? `${name} with ${bomb}` : name, { cal_bp, age, error });
}

function ownCurve(curve: CurveOptions["curve"]): CalibrationCurve {
  if (!curve) throw new InputError("curve", "cc is 4, so give your own curve: a table of cal_bp, age and error.");
  const count = curve.cal_bp.length;
  if (count < 2 || curve.age.length !== count || curve.error.length !== count) {
    throw new InputError("curve", "needs equally long columns cal_bp, age and error, with two rows or more.");
  }
  const order = Array.from({ length: count }, (_, i) => i).sort((a, b) => curve.cal_bp[a] - curve.cal_bp[b]);
  const [cal_bp, age, error] = (["cal_bp", "age", "error"] as const).map((column) => {
    checkAllFinite(`curve.${column}`, curve[column]);
    return Float64Array.from(order, (i) => curve[column][i]);
  });
  checkNoneNegative("curve.error", curve.error);
  const twice = cal_bp.find((value, i) => value === cal_bp[i - 1]);
  if (twice !== undefined) throw new InputError("curve.cal_bp", `holds ${twice} twice. Give each age once.`);
  const span = cal_bp[count - 1] - cal_bp[0];
  if (span < 2 || span > LONGEST_CURVE) {
    throw new InputError("curve.cal_bp", `spans ${span} years, but must span from 2 to a million. Give it in years.`);
  }
  return indexed("your curve", { cal_bp, age, error });
}

const loaded = new Map<string, Promise<CalibrationCurve>>();

/** Those of the curves `ccs` that exist, each read on first use. A post-bomb curve joins that of its hemisphere. */
export async function loadCurves(ccs: Iterable<number>, options: CurveOptions): Promise<Curves> {
  const postbomb = options.postbomb ?? 0;
  const bomb = BY_POSTBOMB[postbomb - 1];
  if (postbomb !== 0 && !bomb)
    throw new InputError("postbomb", `must be a whole number from 0 to 5, but is ${postbomb}`);
  const joined = postbomb <= 3 ? 1 : 3;
  const wanted = new Set(ccs);
  if (bomb && !wanted.has(joined) && [1, 2, 3].some((cc) => wanted.has(cc))) {
    throw new InputError(
      "postbomb",
      `${postbomb} (${bomb}) joins ${BY_CC[joined - 1]}, cc ${joined}, which is not in use here. ` +
        "Use 1 to 3 with cc 1, and 4 or 5 with cc 3; Marine20 has no post-bomb curve.",
    );
  }
  const curves = new Map<number, CalibrationCurve>();
  for (const cc of wanted) {
    if (cc === 4) curves.set(cc, ownCurve(options.curve));
    const name = BY_CC[cc - 1];
    if (!name) continue;
    const key = `${name} ${cc === joined ? postbomb : 0}`;
    const reading = loaded.get(key) ?? readShipped(name, cc === joined ? bomb : undefined);
    loaded.set(key, reading);
    curves.set(cc, await reading);
  }
  return curves;
}

/** The knot that begins the piece which holds θ. θ must lie on the curve. */
export function knotBelow({ cal_bp, cells, cellsPerYear, youngest }: CalibrationCurve, theta: number): number {
  let knot = cells[((theta - youngest) * cellsPerYear) | 0];
  while (cal_bp[knot + 1] < theta) knot++;
  return knot;
}

/** μ(θ) and s(θ), or NaN beyond the curve. */
export function curveAt(curve: CalibrationCurve, theta: number): { age: number; error: number } {
  if (!(theta >= curve.youngest && theta <= curve.oldest)) return { age: Number.NaN, error: Number.NaN };
  const { cal_bp, age, error } = curve;
  const k = knotBelow(curve, theta);
  const share = (theta - cal_bp[k]) / (cal_bp[k + 1] - cal_bp[k]);
  return { age: age[k] + share * (age[k + 1] - age[k]), error: error[k] + share * (error[k + 1] - error[k]) };
}

export interface CurveQuery extends CurveOptions {
  readonly cc?: number | null;
  /** By default the knots. */
  readonly cal_bp?: Vector | null;
}

/** A curve's knots, or its values at `cal_bp`. With `cc` 0, μ = θ and s = 0. */
export async function calibrationCurve(query: CurveQuery = {}): Promise<CurveTable> {
  const cc = query.cc ?? 1;
  checkCc("cc", cc);
  const curve = (await loadCurves([cc], query)).get(cc);
  const at = query.cal_bp ?? curve?.cal_bp;
  if (!at) throw new InputError("cal_bp", "cc 0 is a calendar age and has no knots. Give cal_bp, or another cc.");
  const cal_bp = new Float64Array(at);
  checkAllFinite("cal_bp", cal_bp);
  if (!curve) return { cal_bp, age: cal_bp.slice(), error: new Float64Array(cal_bp.length) };
  const beyond = cal_bp.findIndex((theta) => theta < curve.youngest || theta > curve.oldest);
  if (beyond >= 0) {
    const span = `${curve.name} spans ${curve.youngest} to ${curve.oldest} cal BP`;
    throw new InputError(`cal_bp[${beyond + 1}]`, `is ${cal_bp[beyond]}, but ${span}.`);
  }
  return {
    cal_bp,
    age: cal_bp.map((theta) => curveAt(curve, theta).age),
    error: cal_bp.map((theta) => curveAt(curve, theta).error),
  };
}
