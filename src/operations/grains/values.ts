import { z } from "zod";
import { asFloat64, mapRecord, rowCount } from "../../base/index.ts";
import type { Sample } from "../../grains/index.ts";
import { provenance, table } from "../values/common.ts";

export const sample = z
  .strictObject({
    kind: z.literal("sample").optional(),
    n: z.int().nullish().describe("The number of grains. On input it is taken from the columns."),
    columns: table.describe("A row a grain."),
    constants: z.record(z.string(), z.number()).nullish().describe("Kinetic parameters that all grains share."),
    ...provenance,
  })
  .transform(({ columns, constants }, context): Sample => {
    const refuse = (name: string, message: string): never => {
      context.issues.push({ code: "custom", input: columns, path: ["columns", name], message });
      return z.NEVER;
    };
    const numbers = mapRecord(columns, (column, name) => {
      if (constants && Object.hasOwn(constants, name))
        return refuse(name, "is also one of the constants; drop one of the two");
      return Array.isArray(column) ? refuse(name, "must hold numbers") : asFloat64(column);
    });
    return { kind: "sample", n: rowCount(columns), columns: numbers, ...(constants && { constants }) };
  })
  .meta({ id: "Sample", description: "A sample of grains." });
