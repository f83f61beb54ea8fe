import type { NestedField } from "../../../src/operations/runtime/nested-fields.ts";
import type { Wrapper } from "../shared/wrappers.ts";

/** A function or data set of the R package, as its export and its help page need it. */
export interface Definition {
  readonly name: string;
  /** Each argument with its default. A data set has none. */
  readonly formals?: readonly string[];
  readonly exported: boolean;
  /** The generic and the class, if it is an S3 method. */
  readonly method?: readonly [string, string];
  /** The name of the help page that it joins, if not its own. */
  readonly page?: string;
  readonly title?: string;
  readonly description?: string;
  readonly params: Readonly<Record<string, string>>;
  /** The fields within an argument. */
  readonly nested?: Readonly<Record<string, readonly NestedField[]>>;
  /** Other parts of the page, by their names in Rd: value, format, source, references, note, examples. */
  readonly sections: Readonly<Record<string, string | undefined>>;
}

const letters = (name: string): string => name.toLowerCase().replace(/[^a-z0-9]/g, "");

/** The parameter that an argument spells in its own way, as `T_unit` does `t_unit`. */
export function parameterFor(wrapper: Wrapper, argument: string): Wrapper["parameters"][number] | undefined {
  return wrapper.parameters.find(({ name }) => letters(name) === letters(argument));
}

export function findWrapper(wrappers: readonly Wrapper[], operation: string, user: string): Wrapper {
  const wrapper = wrappers.find((candidate) => candidate.operation === operation);
  if (!wrapper) throw new Error(`The R function ${user} names the unknown operation ${operation}.`);
  return wrapper;
}
