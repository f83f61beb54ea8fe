import { call } from "../../src/index.ts";

/** An operation of the area, with the warnings that it gave. */
export async function heard(name: string, params: object) {
  const warnings: string[] = [];
  const result = await call(`chronology.${name}`, params, { warn: (message) => warnings.push(message) });
  return { result, warnings };
}

export const run = async (name: string, params: object) => (await heard(name, params)).result;
