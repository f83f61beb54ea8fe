import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { benthic, matrix, platforms, run, start } from "./runs.ts";

const LENGTH = 1000;

/** A periodic strip of `cells` under 100 m of water. */
function strip(cells, steps, duration, shape, facies, options) {
  return {
    physics: "corrected",
    box: { boundary: "periodic", grid_size: [cells, 1], phys_scale: LENGTH / cells },
    time: { dt: duration / steps, steps },
    initial_topography: -100,
    facies: [{ ...facies, initial_sediment: matrix(cells, 1, (i) => shape((i * LENGTH) / cells)) }],
    ...options,
  };
}

/** The mean error over the strip in all the sediment, loose and settled. */
function meanError(input, exact) {
  const { sediment_height: height, active_layer: loose } = run("without_ca", input).state;
  const errors = height.data.map((h, i) => Math.abs(h + loose.data[i] - exact(i * input.box.phys_scale)));
  return errors.reduce((sum, error) => sum + error) / errors.length;
}

describe("the corrected physics", () => {
  it("closes the budget to 1e-9, keeps the active layer positive, and records every change of height", () => {
    fc.assert(
      fc.property(platforms, (platform) => {
        const { model, warnings } = start("with_denudation", { ...platform, physics: "corrected" });
        const [nx, ny] = platform.box.grid_size;
        const facies = platform.facies.length;
        const [laid, taken] = [0, 1].map(() => new Float64Array(nx * ny * facies));
        model.addTo("deposition", { x0: 0, y0: 0, nx, ny }, laid);
        while (model.steps_done < platform.time.steps) {
          model.step();
          model.addTo("deposition", { x0: 0, y0: 0, nx, ny }, laid);
          model.addTo("disintegration", { x0: 0, y0: 0, nx, ny }, taken);
          expect(Math.min(...model.state.active_layer.data)).toBeGreaterThanOrEqual(0);
        }
        const { initial, produced, unexplained } = model.budget;
        expect(Math.abs(unexplained)).toBeLessThan(1e-9 * (produced || initial));
        expect(warnings.join()).not.toMatch(/budget/);
        const height = new Float64Array(nx * ny);
        model.addTo("sediment_thickness", { x0: 0, y0: 0, nx, ny }, height);
        for (let k = 0; k < laid.length; k++) height[Math.floor(k / facies)] -= laid[k] - taken[k];
        expect(Math.max(...height.map(Math.abs))).toBeLessThan(1e-10);
      }),
    );
  });

  it.each(["forward_euler", "rk4"])(
    "moves a mound with constant waves, to first order in the cell size (%s)",
    (solver) => {
      const mound = (x) => Math.exp(-(((x - 350) / 80) ** 2));
      const options = { disintegration_rate: 1e9, transport_solver: solver };
      const errors = [200, 400, 800].map((cells) =>
        meanError(strip(cells, 1, 0.001, mound, { wave_velocity: [203_000, 0] }, options), (x) => mound(x - 203)),
      );
      expect(errors[1]).toBeLessThan(errors[0] / 1.8);
      expect(errors[2]).toBeLessThan(errors[1] / 1.8);
      // Upwinding spreads the mound by at most a variance of distance × Δx, which displaces about 0.48·δσ²/σ² of it.
      const volume = 80 * Math.sqrt(Math.PI);
      expect(errors[2]).toBeLessThan(((0.484 * 203 * 1.25) / 3200) * (volume / LENGTH));
    },
  );

  it("lets a ridge decay as the diffusion equation says, to second order in the cell size", () => {
    // Each step sets a thickness h loose and settles it again, so the bed diffuses with the coefficient ν·h.
    const [nu, h, duration, wavenumber] = [1e6, 0.01, 1, (2 * Math.PI) / LENGTH];
    const ridge = (time) => (x) => 5 + Math.exp(-nu * h * wavenumber ** 2 * time) * Math.cos(wavenumber * x);
    const errors = [10, 20, 40].map((cells) => {
      const steps = 5 * cells ** 2;
      const options = { disintegration_rate: (h * steps) / duration };
      return meanError(
        strip(cells, steps, duration, ridge(0), { transport_coefficient: nu }, options),
        ridge(duration),
      );
    });
    expect(errors[0] / errors[1]).toBeCloseTo(4, 0);
    expect(errors[1] / errors[2]).toBeCloseTo(4, 0);
    expect(errors[2]).toBeLessThan(5e-4);
  });

  it("takes as many sub-steps as are asked for, and more if the waves need them", () => {
    // Upwinding hands on the share c = v·τ/Δx in each sub-step, so one full cell spreads binomially.
    const spread = (cellsMoved, transport_substeps) => {
      const options = { disintegration_rate: 1e9, transport_solver: "forward_euler", transport_substeps };
      const input = strip(5, 1, 1, (x) => Number(x === 0), { wave_velocity: [200 * cellsMoved, 0] }, options);
      return [...run("without_ca", input).state.sediment_height.data];
    };
    const near = (...shares) => shares.map((share) => expect.closeTo(share, 12));
    expect(spread(0.5, 2)).toEqual(near(9 / 16, 6 / 16, 1 / 16, 0, 0));
    expect(spread(1.5, 1)).toEqual(near(1 / 16, 6 / 16, 9 / 16, 0, 0));
  });

  const pool = (physics, facies) =>
    run("bs92", {
      physics,
      box: { boundary: "coast", grid_size: [1, 1], phys_scale: 1 },
      time: { dt: 1, steps: 1 },
      initial_topography: -2,
      facies: facies.map((production) => ({ production })),
    }).state.sediment_height.data[0];

  it("stops all facies together at sea level", () => {
    expect(pool("carbokitten", [30, 10])).toBe(4);
    expect(pool("corrected", [30, 10])).toBe(2);
  });

  it("differs in nothing where a pelagic facies alone would outgrow the water", () => {
    const bloom = { ...benthic(100, 0.1), kind: "pelagic_production" };
    expect(["carbokitten", "corrected"].map((physics) => pool(physics, [bloom]))).toEqual([2, 2]);
  });

  it("grows most in clear water", () => {
    expect(pool("carbokitten", [benthic(1, 0)])).toBe(0);
    expect(pool("corrected", [benthic(1, 0)])).toBeCloseTo(Math.tanh(400 / 60), 14);
  });
});
