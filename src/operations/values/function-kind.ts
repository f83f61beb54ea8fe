import { z } from "zod";
import { constructed } from "./common.ts";

type Fields<Kind extends string, Shape extends z.ZodRawShape> = z.ZodObject<
  { kind: z.ZodLiteral<Kind> } & Shape,
  z.core.$strict
>;

/** A value `{kind, …fields}` that stands for a function or a sampler, read as what `create` makes of it. */
export function functionKind<Kind extends string, Shape extends z.ZodRawShape, Made>(
  kind: Kind,
  description: string,
  fields: Shape,
  create: (fields: z.output<Fields<Kind, Shape>>) => Made,
): z.ZodType<Made, z.input<Fields<Kind, Shape>>> & z.core.$ZodTypeDiscriminable {
  const object: Fields<Kind, Shape> = z.strictObject({ kind: z.literal(kind), ...fields });
  return object.transform(constructed(create)).describe(description);
}
