import { z } from "zod";
import { InputError, mapRecord } from "../../base/index.ts";
import { LONG_COLUMNS, longBatches, longDoubts, readRun, upgradeRun } from "../../formats/carbokitten/index.ts";
import { batchWriter, hasHdf5Ending } from "../../formats/table/index.ts";
import type { Run } from "../../platform/index.ts";
import { originField, runPath } from "../platform/record-values.ts";
import { operation } from "../runtime/operation.ts";
import { outputPath } from "../values/common.ts";

export const convertRun = operation({
  name: "platform.convert_run",
  summary: "Write a CarboKitten run of any generation in the layout of 0.6, or as one long table.",
  description: "Memory does not grow with the length of the run. platform.data_export writes the CSV exports.",
  cites: ["carbokitten"],
  params: z.strictObject({
    path: runPath,
    to: outputPath.describe("Ends in .h5 for the layout of 0.6, or in .arrow, .arrows or .parquet for a long table."),
    group: z.string().nullish().describe("The one data set that a long table is to hold. By default all."),
    ...originField,
  }),
  result: z.object({ path: z.string() }),
  example: { path: "data/platform.h5", to: "platform.parquet" },
  async run({ path, to, group, subsidence_from }, context) {
    const source = context.files.input(path);
    if (hasHdf5Ending(to)) {
      if (group) throw new InputError("group", "is for a long table; an HDF5 file keeps every data set");
      await upgradeRun(source, context.files.output(to), context, subsidence_from);
      return { path: to };
    }
    const write = await batchWriter(to);
    if (!write)
      throw new InputError(to, "must end in .h5, .arrow, .arrows or .parquet. platform.data_export writes CSV.");
    const target = context.files.output(to);
    const units = mapRecord(LONG_COLUMNS, ({ unit }) => unit);
    const writeTable = (run: Run): void =>
      write(target, longBatches(run, group, context), { units, warnings: longDoubts(run, group).join("\n") });
    await readRun(source, writeTable, { subsidence_from });
    return { path: to };
  },
});
