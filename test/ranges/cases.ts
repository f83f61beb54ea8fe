import { call } from "../../src/operations/runtime/call.ts";
import { operations } from "../../src/operations/runtime/registry.ts";

/** What to change in an operation's example, by dotted paths. */
export type Change = Record<string, unknown>;

export const table = (x: number[], y: number[], more = {}) => ({ kind: "table", x, y, ...more });

export function exampleWith(name: string, change: Change) {
  const params = JSON.parse(JSON.stringify(operations.get(name).example));
  for (const [path, value] of Object.entries(change)) {
    const keys = path.split(".");
    keys.slice(0, -1).reduce((part, key) => part[key], params)[keys.at(-1)] = value;
  }
  return params;
}

export async function warningsOf(name: string, change: Change): Promise<string[]> {
  const warnings: string[] = [];
  await call(name, exampleWith(name, change), { warn: (text) => warnings.push(text) });
  return warnings;
}
