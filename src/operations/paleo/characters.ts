import { z } from "zod";
import { createCharMat } from "../../paleo/index.ts";
import { operation } from "../runtime/operation.ts";
import { charMat, charMatFields } from "./values.ts";

const example = {
  mat: [
    [0, 1, 1],
    [1, 1, 0],
  ],
  taxa: ["a", "b"],
  pos: [0.5, 1.5],
};

export const asCharMat = operation({
  name: "paleo.as_char_mat",
  summary: "Make a character matrix, whose taxa can be lost to taphonomy.",
  cites: ["stratpal"],
  params: z.strictObject(charMatFields),
  result: charMat,
  example,
  run: createCharMat,
});

export const isCharMat = operation({
  name: "paleo.is_char_mat",
  summary: "True for a valid character matrix; anything else is refused with the reason.",
  cites: ["stratpal"],
  params: z.strictObject({ x: charMat.describe("Character matrix.") }),
  result: z.boolean(),
  example: { x: { kind: "char_mat", ...example } },
  run: () => true,
});
