// Only compiled: the ways in which programs used `call` when it took any name and gave `unknown`.
import { type adm, type CallOptions, call } from "stratahub";

const options: CallOptions = { directory: "." };
const model = (await call("adm.read", { path: "a.csv", columns: ["2km"] }, options)) as adm.Adm;
export const listed = (await call("adm.get_height", { x: model, t: [1] })) as number[];
export const own = (await call("table.read", { path: "a.csv" })) as { table: { depth: number[] }; note: string };
export const part = (await call("adm.tp_to_adm", { t: [0, 1], h: [0, 1] })) as { t: Float64Array };
await call("adm.get_completeness", { x: part });

export async function byName(name: string, params: object, fields: Record<string, unknown>): Promise<unknown> {
  const x: unknown = await call(name, params);
  await call(name);
  await call(name, { anything: 1 });
  await call(`adm.${name}`, fields);
  await call(`adm.${name}` as `adm.${string}`, fields);
  await call("adm.get_height", params);
  await call("adm.get_height", fields);
  await call("adm.get_height", { ...fields, t: 1 });
  await call("adm.get_height", { x: params, t: [1] });
  await call("adm.merge_adm_to_multiadm", { adms: [x, model] });
  return call("adm.get_height", { x, t: [1] });
}

for (const name of ["adm.get_completeness", "adm.get_hiat_no"] as const) await call(name, { x: model });

const widened = { kind: "adm", t: [0, 1], h: Float64Array.of(0, 1), t_unit: null };
await call("adm.get_height", { x: widened, t: 0.5, destructive: undefined });
await call("adm.get_height", JSON.parse("{}"));

export const plain: (name: string, params?: object) => Promise<unknown> = call;
export const forwarded = (...args: Parameters<typeof call>): Promise<unknown> => call(...args);
