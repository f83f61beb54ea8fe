import { defaultMonitor, type Monitor } from "../../base/index.ts";
import { commitAfter, expandHome, Files } from "../../disk/index.ts";
import type { Castable, CheckedName, CheckedParams, ResultOf } from "./call-types.ts";
import { execute, prepare } from "./execute.ts";

export interface CallOptions extends Partial<Monitor> {
  /** Relative paths start here; by default in the working directory. */
  readonly directory?: string;
}

/** Runs an operation on this thread. Vectors come back as typed arrays, and matrices as `{shape, data}`. */
export function call<Name extends string, const Given extends object = object, Cast = never>(
  name: CheckedName<Name>,
  params?: CheckedParams<Name, Given>,
  options?: CallOptions,
): Promise<Castable<ResultOf<Name>, Cast>>;
export async function call(name: string, params: object = {}, options: CallOptions = {}): Promise<unknown> {
  const { directory = process.cwd(), progress = defaultMonitor.progress, warn = defaultMonitor.warn } = options;
  const files = new Files({ directory: expandHome(directory) });
  return (await commitAfter(files.staged, () => execute(prepare(name, params), files, { progress, warn }))).result;
}
