import { loadData } from "./data.ts";
import { difference, isObject, pick, type Tolerance } from "./values.ts";

/** The README of this folder explains each field. */
export interface Case extends Partial<Tolerance> {
  readonly name: string;
  readonly op: string;
  readonly params?: object;
  readonly select?: string;
  readonly expect?: unknown;
  readonly error?: true;
  readonly stats?: Partial<Record<"mean" | "sd", [number, number]>>;
  readonly repeat?: number;
}

/** Rejects with the `code` and `message` of JSON-RPC. */
export type Call = (op: string, params: object) => Promise<unknown>;

const BAD_PARAMETERS = -32602;

/** Replaces every `$file` and `$call` by the value that it stands for. */
async function resolve(value: unknown, call: Call): Promise<unknown> {
  if (Array.isArray(value)) {
    const isNested = value.some((item) => typeof item === "object");
    return isNested ? Promise.all(value.map((item) => resolve(item, call))) : value;
  }
  if (!isObject(value)) return value;
  const key = value.key as string | undefined;
  if (typeof value.$file === "string") return pick(loadData(value.$file), key);
  if (typeof value.$call === "string") {
    return pick(await call(value.$call, (await resolve(value.params ?? {}, call)) as object), key);
  }
  const entries = Object.entries(value).map(async ([name, entry]) => [name, await resolve(entry, call)]);
  return Object.fromEntries(await Promise.all(entries));
}

async function faultOfStats({ op, select, stats, repeat = 1 }: Case, params: object, call: Call) {
  const selected: unknown[] = [];
  for (let seed = 1; seed <= repeat; seed++) selected.push(pick(await call(op, { ...params, seed }), select));
  const numbers = selected
    .flat(Infinity)
    .filter((x) => x !== null)
    .map(Number);
  const mean = numbers.reduce((sum, x) => sum + x, 0) / numbers.length;
  const sd = Math.sqrt(numbers.reduce((sum, x) => sum + (x - mean) ** 2, 0) / (numbers.length - 1));
  for (const [name, [low, high]] of Object.entries(stats ?? {})) {
    const figure = { mean, sd }[name] ?? Number.NaN;
    if (!(figure >= low && figure <= high)) return `${name} ${figure} is outside [${low}, ${high}]`;
  }
  return undefined;
}

async function faultOfOneDraw({ op, select }: Case, params: object, call: Call, twin: Call) {
  const draw = async (by: Call) => pick(await by(op, { ...params, seed: 1 }), select);
  const found = difference(await draw(call), await draw(twin), { rtol: 0, atol: 0 });
  return found && `with seed 1, result${found}`;
}

/**
 * Why a case fails, if it does. `twin` is a client whose statistics are checked elsewhere: in place of thousands of
 * repeats, one draw must then be the very same as the twin's.
 */
export async function faultOf(test: Case, call: Call, twin?: Call): Promise<string | undefined> {
  const params = (await resolve(test.params ?? {}, call)) as object;
  if (test.stats && test.repeat && twin) return faultOfOneDraw(test, params, call, twin);
  if (test.stats) return faultOfStats(test, params, call);
  if (test.error) {
    return call(test.op, params).then(
      () => "accepted, but must be refused",
      ({ code, message }) => (code === BAD_PARAMETERS ? undefined : `must be refused, but failed: ${code} ${message}`),
    );
  }
  if (test.expect === undefined) return "the case expects nothing";
  const { rtol = 1e-9, atol = 1e-12 } = test;
  const got = pick(await call(test.op, params), test.select);
  const found = difference(got, await resolve(test.expect, call), { rtol, atol });
  return found && `result${found}`;
}
