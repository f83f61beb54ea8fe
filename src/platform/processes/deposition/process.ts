import { defineProcess } from "../process.ts";

/** In the models without transport, what is produced becomes rock where it grew. */
export const deposition = defineProcess({
  name: "deposition",
  parameters: {},
  facies: {},
  start: ({ kernels, relief, production: { planes } }) => ({
    stage() {
      for (let f = 0; f < planes.length; f++) kernels.addScaled(relief.height, planes[f], 1);
    },
  }),
});
