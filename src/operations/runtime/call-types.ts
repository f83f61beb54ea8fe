/**
 * The types of `call`, read off the declarations. The compiler refuses only what it can see to be wrong: a name that
 * is just a `string`, or a value that is just an `object` or `unknown`, is left to be checked when the call runs.
 * So is a parameter that seems to be missing, since a spread of such a value may hold it.
 */
import type { z } from "zod";
import type { NdArray } from "../../base/index.ts";
import type { Seed } from "../../numerics/index.ts";
import type { Registry } from "./registry.ts";

declare global {
  /** zod's types name this, and a program may have the types of neither Node nor a browser. */
  interface URL {}
}

export type OperationName = keyof Registry;

export type ParamsOf<Name extends OperationName> = z.input<Registry[Name]["params"]>;

/** As `execute` does it: the seed that was used joins a result that is an object, but not a table. */
type WithSeed<Result> = Result extends ArrayLike<unknown> | NdArray | Record<string, ArrayLike<unknown>>
  ? Result
  : Result extends object
    ? Result & { seed: Seed }
    : Result;

export type ResultOf<Name extends string> = Name extends OperationName
  ? "seed" extends keyof ParamsOf<Name>
    ? WithSeed<z.output<Registry[Name]["result"]>>
    : z.output<Registry[Name]["result"]>
  : unknown;

/** Just `Result`, except that `as Cast` compiles however little the two have in common. */
export type Castable<Result, Cast> = Result | (Result & Cast);

/** True of `string`, and of patterns such as `adm.${string}`. */
type IsOpen<Text extends string> = Record<never, never> extends Record<Text, true> ? true : false;

export type CheckedName<Name extends string> = Name extends OperationName
  ? Name
  : IsOpen<Name> extends true
    ? Name
    : OperationName;

type Scalar = string | number | boolean | null | undefined;
type Objects<Wanted> = Exclude<Wanted, Scalar | readonly unknown[] | ArrayBufferView>;
type Keys<Wanted> = Wanted extends unknown ? keyof Wanted : never;
type Field<Wanted, Key> = Wanted extends unknown ? (Key extends keyof Wanted ? Wanted[Key] : never) : never;
type Entry<Wanted> = Wanted extends readonly (infer Inner)[] ? Inner : never;

/** `true` if `Given`, at any depth, has a name that `Wanted` lacks, or a value of another sort. */
type Misfit<Given, Wanted> = unknown extends Given | Wanted
  ? never
  : Given extends null | undefined
    ? never
    : Given extends Scalar
      ? ScalarMisfit<Given, Wanted>
      : Given extends readonly unknown[]
        ? Misfit<Given[number], Entry<Wanted>>
        : Given extends ArrayLike<unknown>
          ? never
          : FieldMisfit<Given, Objects<Wanted>>;

/** `string` fits where only certain words do, since it may be one of them. */
type ScalarMisfit<Given, Wanted> = [Given & Extract<Wanted, Scalar>] extends [never] ? true : never;

type FieldMisfit<Given, Wanted> = string extends keyof Given
  ? never
  : {
      [Key in keyof Given & string]: Key extends Keys<Wanted> ? Misfit<Given[Key], Field<Wanted, Key>> : true;
    }[keyof Given & string];

/** What was given, or else what was wanted, so that the compiler's message names the difference. */
export type CheckedParams<Name extends string, Given> = Name extends OperationName
  ? true extends Misfit<Given, ParamsOf<Name>>
    ? ParamsOf<Name>
    : Given
  : Given;
