import fc from "fast-check";
import { afterEach, describe, expect, it, vi } from "vitest";
import { plainEngine } from "../../../src/platform/kernels/kernels.ts";
import { benthic, largestGap, matrix, platforms, run } from "../model/runs.ts";

const physics = fc.constantFrom("carbokitten", "corrected");

describe("the tuned kernels and their plain twins", () => {
  afterEach(() => vi.unstubAllGlobals());

  it("agree to the last bit where no exponential is taken", () => {
    fc.assert(
      fc.property(platforms, physics, (platform, physics) => {
        const facies = platform.facies.map((one, f) => ({
          ...one,
          production: 90 + f,
          wave_velocity: one.wave_velocity.kind === "v_prof" ? [0, 0] : one.wave_velocity,
        }));
        const input = { ...platform, physics, facies };
        const tuned = run("with_denudation", input);
        expect(tuned.warnings.join()).not.toMatch(/WebAssembly/);
        expect(tuned.state).toEqual(run("with_denudation", input, plainEngine).state);
      }),
    );
  });

  it("agree to the last bit with three facies in layers of a power of two, which have loops of their own", () => {
    fc.assert(
      fc.property(platforms, physics, fc.constantFrom(2 ** -8, 0.5), (platform, physics, depositional_resolution) => {
        const facies = [0, 1, 2].map((f) => ({
          ...platform.facies[f % platform.facies.length],
          production: 90 + f,
          wave_velocity: [0, 0],
        }));
        const input = { ...platform, physics, facies, depositional_resolution, disintegration_transfer: null };
        expect(run("with_denudation", input).state).toEqual(run("with_denudation", input, plainEngine).state);
      }),
      { seed: 16, numRuns: 20 },
    );
  });

  it("agree to rounding with light curves and wave profiles", () => {
    fc.assert(
      fc.property(platforms, physics, (platform, physics) => {
        const input = { ...platform, physics, time: { dt: 2e-4, steps: 4 }, sediment_buffer_size: 999 };
        const [tuned, plain] = [undefined, plainEngine].map((engine) => run("with_denudation", input, engine).state);
        expect(largestGap(tuned.sediment_height.data, plain.sediment_height.data)).toBeLessThan(1e-13);
        expect(largestGap(tuned.active_layer.data, plain.active_layer.data)).toBeLessThan(1e-13);
      }),
    );
  });

  it("grow within a few units in the last place of the formula, from the shallows to where light underflows", () => {
    const depth = (i) => 0.02 * 1.03 ** i;
    const { state } = run("bs92", {
      box: { boundary: "coast", grid_size: [401, 1], phys_scale: 1 },
      time: { dt: 2 ** -20, steps: 1 },
      initial_topography: matrix(401, 1, (i) => -depth(i)),
      facies: [{ production: benthic(512, 0.8) }],
    });
    for (const [i, grown] of state.sediment_height.data.entries()) {
      const exact = Math.tanh((400 / 60) * Math.exp(-0.8 * depth(i))) / 2048;
      expect(Math.abs(grown - exact)).toBeLessThanOrEqual(1.5e-15 * exact + 1e-307);
    }
  });

  it("run the same automaton on any grid and boundary", () => {
    const range = fc.tuple(fc.integer({ min: 0, max: 7 }), fc.integer({ min: 7, max: 300 }));
    const rules = fc.record({ viability_range: range, activation_range: range, active: fc.boolean() });
    const boundary = fc.constantFrom("periodic", "reflected", "coast", { kind: "constant", value: 1 });
    const size = fc.tuple(fc.integer({ min: 1, max: 40 }), fc.integer({ min: 1, max: 9 }));
    fc.assert(
      fc.property(boundary, size, fc.array(rules, { maxLength: 4 }), (boundary, grid_size, others) => {
        const box = { boundary, grid_size, phys_scale: 1 };
        const input = { box, time: { dt: 1, steps: 2 }, facies: [{}, ...others] };
        expect(run("cap", input).state).toEqual(run("cap", input, plainEngine).state);
      }),
    );
  });

  it("fall back on the plain ones, with a warning, where there is no WebAssembly", () => {
    vi.stubGlobal("WebAssembly", undefined);
    const [input] = fc.sample(platforms, 1);
    const { state, warnings } = run("with_denudation", input);
    expect(warnings[0]).toMatch(/slower here, without its WebAssembly kernels/);
    expect(state).toEqual(run("with_denudation", input, plainEngine).state);
  });
});
