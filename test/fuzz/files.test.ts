// The quick round. `npm run fuzz` runs a long one.
import { expect, it } from "vitest";
import { round } from "./harness/round.ts";
import { FAMILIES } from "./harness/target.ts";

it.each(FAMILIES)("reads or plainly refuses damaged files: %s", async (family) => {
  const faults: string[] = [];
  let refused = 0;
  for await (const tally of round(family, { count: 48 })) {
    faults.push(...tally.faults);
    refused += tally.refused;
  }
  expect(faults).toEqual([]);
  expect(refused).toBeGreaterThan(0);
});
