import { expect, it } from "vitest";
import { readCore } from "../../../src/chronology/core.ts";
import { CHAINS, converge } from "../../../src/chronology/mcmc/converge.ts";
import { diagnose } from "../../../src/chronology/mcmc/diagnostics.ts";
import { mixingOf } from "../../../src/chronology/mcmc/mixing.ts";
import { Steps } from "../../../src/chronology/mcmc/steps.ts";
import { drawNormal, randomStream } from "../../../src/numerics/index.ts";
import { silent } from "./calibration.ts";

/** x′ = φ·x + noise, whose effective size is n·(1 − φ)/(1 + φ). */
function autoregression(phi: number, chain: number, mean = 0) {
  const random = randomStream(1, "chain", chain);
  let x = drawNormal(random);
  return {
    sweep: () => {
      x = phi * x + Math.sqrt(1 - phi * phi) * drawNormal(random);
    },
    record: () => Float64Array.of(mean + x),
  };
}

const drawsOf = (phi: number, means: number[], each: number): number[] =>
  means.flatMap((mean, c) => {
    const chain = autoregression(phi, c, mean);
    return Array.from({ length: each }, () => {
      chain.sweep();
      return chain.record()[0];
    });
  });

it.each([0, 0.5, 0.9])("gives the effective size of an autoregression with φ = %f", (phi) => {
  const { ess, rhat } = mixingOf(drawsOf(phi, [1e9, 1e9, 1e9, 1e9], 10_000), 4);
  expect(Math.abs(ess / ((40_000 * (1 - phi)) / (1 + phi)) - 1)).toBeLessThan(0.15);
  expect(rhat).toBeLessThan(1.01);
});

it("sees a chain that stays apart, and one that drifts", () => {
  // Two of the eight halves lie 2 off, so their means have the variance 6/7.
  const apart = mixingOf(drawsOf(0, [0, 0, 0, 2], 2000), 4);
  expect(apart.rhat).toBeCloseTo(Math.sqrt(1 + 6 / 7), 1);
  expect(apart.ess).toBeLessThan(20);
  expect(mixingOf(drawsOf(0, [0, 2], 2000), 1).rhat).toBeCloseTo(Math.sqrt(3), 1);
});

it("thins a slow chain until its draws are enough, with progress that only rises", () => {
  const chains = Array.from({ length: CHAINS }, (_, c) => autoregression(0.98, c));
  const shares: number[] = [];
  const monitor = { ...silent, progress: (done: number, total: number) => shares.push(done / total) };
  const { rows, mixing } = converge(
    { chains, steps: new Steps(0), watched: [0], parameters: [], sweepCost: 1 },
    1001,
    monitor,
  );
  expect(rows).toHaveLength(1001);
  expect(mixing[0].ess).toBeGreaterThan(400);
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  expect(shares.at(-1)).toBe(1);
});

it("gives up on chains that never meet, and warns", async () => {
  const chains = Array.from({ length: CHAINS }, (_, c) => autoregression(0, c, 10 * c));
  const { mixing } = converge(
    { chains, steps: new Steps(0), watched: [0], parameters: [], sweepCost: 1000 },
    400,
    silent,
  );
  const core = await readCore({ dates: { age: [1], error: [1], depth: [7] }, cc: 0 }, 400, silent);
  const warnings: string[] = [];
  diagnose(core, [], mixing, "wait", { ...silent, warn: (message) => warnings.push(message) });
  expect(warnings).toEqual([expect.stringContaining("not converged: at depth 7 the 400 members are worth 4 ")]);
});
