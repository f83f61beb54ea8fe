import { isDeepStrictEqual } from "node:util";

const ARRAY_TYPES = {
  float64: Float64Array,
  float32: Float32Array,
  int32: Int32Array,
  uint8: Uint8Array,
  bool: Uint8Array,
};

interface Packed {
  readonly dtype: keyof typeof ARRAY_TYPES;
  readonly shape: number[];
  readonly data: Uint8Array;
}

export interface Tolerance {
  readonly rtol: number;
  readonly atol: number;
}

export const isObject = (value: unknown): value is Record<string, unknown> =>
  value !== null && typeof value === "object" && !Array.isArray(value);

const isPacked = (value: unknown): value is Packed =>
  isObject(value) && value.data instanceof Uint8Array && typeof value.dtype === "string";

/** Written from the wire contract and not with the hub's codec, so that a fault there cannot cancel out. */
function unpack({ dtype, shape, data }: Packed): unknown[] {
  const numbers = Array.from(new ARRAY_TYPES[dtype](new Uint8Array(data).buffer));
  const flat = dtype === "bool" ? numbers.map(Boolean) : numbers;
  const nest = (start: number, [n, ...rest]: number[]): unknown[] => {
    if (rest.length === 0) return flat.slice(start, start + n);
    const stride = rest.reduce((a, b) => a * b);
    return Array.from({ length: n }, (_, i) => nest(start + i * stride, rest));
  };
  return nest(0, shape);
}

/** Turns packed arrays into nested lists, NaN into null and spelt infinities into numbers. */
export function plain(value: unknown): unknown {
  if (typeof value === "number") return Number.isNaN(value) ? null : value;
  if (typeof value === "bigint" || value === "Infinity" || value === "-Infinity") return Number(value);
  if (Array.isArray(value)) return value.map(plain);
  if (isPacked(value)) return plain(unpack(value));
  if (!isObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, entry]) => [key, plain(entry)]));
}

/** The part at a dotted path, made plain. `*` maps over a list, and a number is a 0-based position in one. */
export function pick(value: unknown, dotted?: string): unknown {
  const walk = (given: unknown, [key, ...rest]: string[]): unknown => {
    if (key === undefined) return plain(given);
    const at = isPacked(given) ? unpack(given) : given;
    if (key === "*" && Array.isArray(at)) return at.map((item) => walk(item, rest));
    const next = (at as Record<string, unknown> | null)?.[key];
    if (next === undefined) throw new Error(`no "${key}" on the path "${dotted}"`);
    return walk(next, rest);
  };
  return walk(value, dotted ? dotted.split(".") : []);
}

/** The first difference between two plain values. An object may have more fields than `want` names. */
export function difference(got: unknown, want: unknown, tolerance: Tolerance): string | undefined {
  const differs = () => `: got ${JSON.stringify(got)?.slice(0, 80)}, expected ${JSON.stringify(want).slice(0, 80)}`;
  if (typeof want === "number" && typeof got === "number") {
    const close = Number.isFinite(want) && Math.abs(got - want) <= tolerance.atol + tolerance.rtol * Math.abs(want);
    return got === want || close ? undefined : `: got ${got}, expected ${want}`;
  }
  if (Array.isArray(want)) {
    if (!Array.isArray(got)) return differs();
    if (got.length !== want.length) return `: ${got.length} items, expected ${want.length}`;
  } else if (!isObject(want)) return isDeepStrictEqual(got ?? null, want) ? undefined : differs();
  else if (!isObject(got)) return differs();
  for (const [key, wanted] of Array.isArray(want) ? want.entries() : Object.entries(want)) {
    const found = difference((got as Record<string, unknown>)[key], wanted, tolerance);
    if (found) return `.${key}${found}`;
  }
  return undefined;
}
