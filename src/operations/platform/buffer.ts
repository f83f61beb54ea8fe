import { z } from "zod";
import { InputError } from "../../base/index.ts";
import { checkAmounts, checkBuffer, single } from "../../platform/index.ts";
import { operation } from "../runtime/operation.ts";
import { matrix, vector } from "../values/common.ts";

const buffer = matrix.describe(
  "A row for each layer from the top, and a column for each facies. A full layer sums to 1.",
);

const BUFFER = [
  [0.2, 0.1],
  [0.5, 0.5],
  [0, 0],
  [0, 0],
];

export const pushSediment = operation({
  name: "platform.push_sediment",
  summary: "Lays a parcel of sediment on a cell's stack of layers.",
  cites: ["carbokitten"],
  params: z.strictObject({ buffer, parcel: vector.describe("The amount of each facies, in layers.") }),
  result: z.object({ buffer: matrix }),
  example: { buffer: BUFFER, parcel: [1, 0] },
  run({ buffer, parcel }, context) {
    checkBuffer(buffer);
    checkAmounts(parcel, "parcel");
    if (parcel.length !== buffer.shape[1]) {
      throw new InputError("parcel", `has ${parcel.length} entries, but the buffer has ${buffer.shape[1]} facies`);
    }
    return { buffer: single.pushSediment(buffer, parcel, context) };
  },
});

export const popSediment = operation({
  name: "platform.pop_sediment",
  summary: "Takes sediment off the top of a cell's stack of layers.",
  cites: ["carbokitten"],
  params: z.strictObject({ buffer, amount: z.number().min(0).describe("How much to take, in layers.") }),
  result: z.object({ buffer: matrix, parcel: vector }),
  example: { buffer: BUFFER, amount: 0.5 },
  run({ buffer, amount }) {
    checkBuffer(buffer);
    return single.popSediment(buffer, amount);
  },
});
