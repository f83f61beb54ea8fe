import { field } from "../../input/field.ts";
import { series } from "../../input/series.ts";
import { quantity } from "../../parameters/index.ts";
import { defineProcess } from "../process.ts";

/** The sea rises and falls over ground that sinks, which gives the water depth at the start of a step. */
export const flooding = defineProcess({
  name: "flooding",
  parameters: {
    sea_level: {
      type: series("m", ({ steps }) => steps + 1),
      default: 0,
      help: "A constant, a list with a value for the start and for each step, or a curve.",
    },
    initial_topography: {
      type: field,
      default: 0,
      help: "The ground at the start, positive upwards: a constant, a matrix with a row for each x, or a shape.",
    },
    subsidence_rate: { type: quantity("m/Myr"), default: 0, help: "How fast the ground sinks." },
  },
  facies: {},
  resolve: (values, { time }) => ({ ...values, sea_level: values.sea_level.slice(0, time.steps + 1) }),
  start({ setup, kernels, relief, depth }, { sea_level, initial_topography, subsidence_rate }) {
    const { t0, dt } = setup.time;
    relief.topography.set(initial_topography);
    return {
      stage(step) {
        relief.sea_level = sea_level[step];
        relief.subsidence = subsidence_rate * (t0 + step * dt - t0);
        kernels.waterDepth(relief, 0, depth);
      },
    };
  },
});
