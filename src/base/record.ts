/** An object of named values, as opposed to a list, a typed array or null. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !ArrayBuffer.isView(value);
}

/**
 * `Object.fromEntries` for names that are users' data. JavaScript lists keys such as "12" first and in
 * rising order, which would shuffle numbered species; this keeps the order given. A spread loses it again.
 */
export function orderedRecord<T>(entries: Iterable<readonly [string, T]>): Record<string, T> {
  const list: (readonly [string, T])[] = Array.isArray(entries) ? entries : [...entries];
  const record: Record<string, T> = {};
  for (const [name, value] of list) {
    if (!isOrdinary(name)) return recordOfAnyNames(new Map(list));
    record[name] = value;
  }
  return record;
}

/** Whether assigning to this name adds a key at the end. */
const isOrdinary = (name: string): boolean => name[0] > "9" && name !== "__proto__";

function recordOfAnyNames<T>(byName: ReadonlyMap<string, T>): Record<string, T> {
  const names = [...byName.keys()];
  const record = Object.fromEntries(byName);
  if (Object.keys(record).every((name, i) => name === names[i])) return record;
  return new Proxy(record, {
    ownKeys: (target) => [
      ...names.filter((name) => Object.hasOwn(target, name)),
      ...Reflect.ownKeys(target).filter((name) => typeof name !== "string" || !byName.has(name)),
    ],
  });
}

export function mapRecord<T, U>(
  record: Readonly<Record<string, T>>,
  f: (value: T, name: string) => U,
): Record<string, U> {
  return orderedRecord(Object.entries(record).map(([name, value]) => [name, f(value, name)]));
}

/** A number, a text, a boolean or nothing. */
export const isScalar = (value: unknown): boolean => typeof value !== "object" || value === null;
