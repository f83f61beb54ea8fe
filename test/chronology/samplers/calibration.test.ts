import { expect, it } from "vitest";
import { baconWithMemory, calibration, TRIALS } from "./calibration.ts";

/** With nine degrees of freedom, chance exceeds this once in 2000 times. */
const LIMIT = 29.7;

it.each(Object.keys(TRIALS))("ranks the truth evenly among the members of %s", async (name) => {
  const { chiSquares } = await calibration(TRIALS[name], 30);
  expect(Math.max(...chiSquares)).toBeLessThan(LIMIT);
});

it("finds out a sampler with the wrong memory", async () => {
  const { chiSquares } = await calibration(baconWithMemory(0.2), 15);
  expect(Math.max(...chiSquares)).toBeGreaterThan(LIMIT);
});
