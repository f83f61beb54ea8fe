import { lookupCurve } from "../../numerics/index.ts";
import { levels } from "../paleo/values.ts";
import { functionKind } from "./function-kind.ts";

export const lookupKind = functionKind(
  "lookup",
  "A value for each point; either may be a category. Another number has the value of the point below it. Has no integral.",
  { x: levels.describe("Numbers or categories."), y: levels.describe("The value at each.") },
  ({ x, y }) => lookupCurve(x, y),
);
